// Everything that a worker can do. A job depends only on its argument: what it keeps is a cache.
import { evictionJobs } from "../labs/eviction/jobs.js";
import { placementJobs } from "../labs/placement/jobs.js";
import { preloadJobs } from "../labs/preload/jobs.js";
import { explorerJobs } from "../labs/schedule/explorer-jobs.js";
import { scheduleJobs } from "../labs/schedule/jobs.js";
import { sweepJobs } from "../sweep/jobs.js";
import { traceJobs } from "./trace-jobs.js";

export const jobs = {
  ...traceJobs,
  ...scheduleJobs,
  ...explorerJobs,
  ...placementJobs,
  ...evictionJobs,
  ...preloadJobs,
  ...sweepJobs,
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobOutput<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;
