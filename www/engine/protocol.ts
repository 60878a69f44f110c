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

/** What the user has asked a lab for. It is plain data, apart from files. */
export interface Scenario {
  /** The example that the data came from, if any. */
  preset?: string | undefined;
  source: Source;
  options: Values;
  /** The first leads the headline and the pictures. */
  algorithms: readonly string[];
  /** The eviction lab's people. */
  graph?: Source | undefined;
  /** The placement lab's servers. Without a table they are synthetic. */
  servers?: FileSource | undefined;
  /** What the placement lab's source holds. */
  kind?: "trace" | "blocks" | "assignments" | undefined;
}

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
