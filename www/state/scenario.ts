// What the user has asked a lab for.
import type { SweepAxis } from "../api/sweep.js";
import type { Values } from "../engine/protocol.js";

/** Files, or pasted text as a file. */
export interface FileSource {
  kind: "file";
  /** Stands for the names and the bytes, which are too large to compare. sources.ts makes it. */
  id: string;
  file: File;
  /** A trace may have further files, such as one for each vehicle. */
  more?: File[];
  /** Whether it was made on the page. */
  isEdited?: boolean;
  /** Whether it is a file that the user opened, or was made from one. No address holds it, and Share renames what is in it. */
  isPrivate?: boolean | undefined;
  /** Whether it is a trace as Share writes it. Its options can then only cut and group it. */
  isShared?: boolean | undefined;
  options: Values;
}

export interface WorkloadSource {
  kind: "workload";
  workload: string;
  options: Values;
}

/** All that a worker needs to make the data again, should it have been stopped. */
export type Source = FileSource | WorkloadSource;

/** It is plain data, apart from files. */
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
  /** The text of the user's own algorithm, which `algorithms` calls "own". With it, the editor is open. */
  code?: string | undefined;
  /** In the eviction lab, while the visitor picks the victims: those picked so far. */
  victims?: readonly string[] | undefined;
  /** In the schedule lab, a plan from outside, to audit and draw. */
  plan?: FileSource | undefined;
  /** With one, the data and the settings are locked. */
  exercise?: Exercise | undefined;
  /** Whether the student has asked for an exercise's answers. */
  isRevealed?: boolean | undefined;
}

/** What a lecturer asks of a scenario. */
export interface Exercise {
  title: string;
  task: string;
  asks: "plan" | "victims" | "code";
  /** The score to reach. By default, the optimum. */
  target?: number | undefined;
  /** The algorithms that are shown as the answers. */
  answers: readonly string[];
}

/** How one attempt at an exercise has done. */
export interface Score {
  /** Undefined if the attempt is not finished, or not valid. */
  value: number | undefined;
  /** Why there is no value. */
  remark?: string | undefined;
  /** Whether no attempt could have one, as when the trace is too long to work on by hand. */
  isOutOfReach?: boolean | undefined;
  /** The optimum, or a bound on it. */
  best: number;
  isExact: boolean;
}

export type { LabName } from "../pkg/types.js";

export interface SweepPlan {
  axes: readonly { name: string; values: SweepAxis }[];
  measure: string;
  seeds: number;
  /** The gallery entry that this began as. */
  experiment?: string | undefined;
}
