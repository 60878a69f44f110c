import type { Code, Fault } from "../pkg/types.js";

/** What every function of the API throws. */
export interface PlaygroundError extends Error, Omit<Fault, "code"> {
  code: Code | "not-ready" | "internal" | "code-error" | "bad-decision" | "time-limit" | "memory-limit";
  /** For a fault of the user's own algorithm: the request, block or item that it was deciding on, from 1. */
  request?: number | undefined;
}

export function fault(code: PlaygroundError["code"], message: string, field?: string): PlaygroundError {
  return Object.assign(new Error(message), { code, field });
}
