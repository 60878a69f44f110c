// What the user has asked a lab for.
import type { SweepAxis, SweepOptions } from "../api/sweep.js";
import type { Values } from "../engine/protocol.js";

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
}

export type LabName = NonNullable<SweepOptions["lab"]>;

export interface SweepPlan {
  axes: readonly { name: string; values: SweepAxis }[];
  measure: string;
  seeds: number;
  /** The gallery entry that this began as. */
  experiment?: string | undefined;
}
