// What passes between the page and its workers.
import type { Fault } from "../pkg/types.js";

/** Options by their dotted names. A missing one has its default. */
export type Values = Readonly<Record<string, unknown>>;

/** Files, or pasted text as a file. `id` stands for the content, which is too large to compare. */
export interface FileSource {
  kind: "file";
  id: string;
  file: File;
  /** A trace may have further files, such as one for each vehicle. */
  more?: File[];
  options: Values;
}

export interface WorkloadSource {
  kind: "workload";
  workload: string;
  options: Values;
}

/** All that a worker needs to make the data again, should it have been stopped. */
export type Source = FileSource | WorkloadSource;

export interface Progress {
  label: string;
  /** From 0 to 1, if known. */
  fraction?: number;
}

/** An error as plain data, since a thrown one would lose its fields on the way. */
export interface Failure extends Partial<Omit<Fault, "code">> {
  code: Fault["code"] | "worker" | "cancelled";
  message: string;
}

export type Outcome<T> = { value: T } | { failure: Failure };

export function toFailure(error: unknown): Failure {
  const { code, message, field, line, column } = Object(error) as Partial<Failure>;
  return {
    code: typeof code === "string" ? code : "worker",
    message: message ?? String(error),
    field,
    line,
    column,
  };
}
