import type { JobTable } from "../engine/jobs.js";
import type { LabName } from "../state/scenario.js";
import type { DataLoader } from "../sweep/jobs.js";

/** A lab's part in a worker. */
export interface LabWorker {
  name: LabName;
  jobs: JobTable;
  sweepData: DataLoader;
}
