// What passes between the page and its workers.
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
  code: Fault["code"] | "worker" | "cancelled";
  message: string;
  /** Whether the same work could succeed at a second try, although its code says otherwise. */
  mayPass?: boolean | undefined;
}

/** A worker that `isSpent` must be replaced. */
export type Outcome<T> = { value: T } | { failure: Failure; isSpent?: boolean };

export function toFailure(error: unknown): Failure {
  const { code, message, field, line, column, mayPass } = Object(error) as Partial<Failure>;
  return {
    code: typeof code === "string" ? code : "worker",
    message: message ?? String(error),
    field,
    line,
    column,
    ...(mayPass && { mayPass }),
  };
}
