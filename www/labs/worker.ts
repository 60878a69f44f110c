import type { Context } from "../engine/context.js";
import type { JobTable } from "../engine/jobs.js";
import type { Exercise, LabName, Scenario, Score } from "../state/scenario.js";
import type { DataLoader } from "../sweep/jobs.js";

/** Scores an attempt at an exercise, from nothing but the scenario. */
export type Scorer = (context: Context, scenario: Scenario, asks: Exercise["asks"]) => Score;

/** A lab's part in a worker. */
export interface LabWorker {
  name: LabName;
  jobs: JobTable;
  sweepData: DataLoader;
  score: Scorer;
  /** The names by which its other files refer to the trace. A shared trace keeps those. */
  otherNames?(context: Context, scenario: Scenario): string[];
}
