// What passes between the page and its workers.
import type { PlaygroundError } from "../api/errors.js";
import type { Fault } from "../pkg/types.js";

/** Options by their dotted names. A missing one has its default. */
export type Values = Readonly<Record<string, unknown>>;

export interface Progress {
  label: string;
  /** From 0 to 1, if known. */
  fraction?: number;
}

/** An error as plain data, since a thrown one would lose its fields on the way. */
export interface Failure extends Partial<Omit<Fault, "code">> {
  code: PlaygroundError["code"] | "worker" | "cancelled";
  message: string;
  request?: number | undefined;
  /** Whether the same work could succeed at a second try, although its code says otherwise. */
  mayPass?: boolean | undefined;
}

export const CANCELLED: Failure = { code: "cancelled", message: "Cancelled." };

/** A worker that `isSpent` must be replaced. `log` is what the user's code wrote, if it ran. */
export type Outcome<T> = ({ value: T } | { failure: Failure; isSpent?: boolean }) & {
  log?: string[] | undefined;
};

/** The user's code, and the engine that is to run it. */
export interface Guest {
  code: string;
  engine: WebAssembly.Module;
}

/** The user's code, if a job's input is or holds a scenario that uses it. */
export function codeIn(input: unknown): string | undefined {
  const { problem, request, scenario } = Object(input);
  const { code, algorithms } = Object(problem ?? request?.scenario ?? scenario ?? input);
  return typeof code === "string" && algorithms?.includes("own") ? code : undefined;
}

export function toFailure(error: unknown): Failure {
  const { code, message, field, line, column, mayPass, request } = Object(error) as Partial<Failure>;
  return {
    code: typeof code === "string" ? code : "worker",
    message: message ?? String(error),
    field,
    line,
    column,
    ...(mayPass && { mayPass }),
    ...(request && { request }),
  };
}
