import type { Code, Fault } from "../pkg/types.js";

/** What every function of the API throws. */
export interface PlaygroundError extends Error, Omit<Fault, "code"> {
  code: Code | "not-ready" | "internal";
}

export function fault(code: PlaygroundError["code"], message: string, field?: string): PlaygroundError {
  return Object.assign(new Error(message), { code, field });
}
