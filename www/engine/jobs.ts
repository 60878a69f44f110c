// Everything that a worker can do. A job depends only on its argument: what it keeps is a cache.
import { scheduleJobs } from "../labs/schedule/jobs.js";
import { traceJobs } from "./trace-jobs.js";

export const jobs = { ...traceJobs, ...scheduleJobs };

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type JobOutput<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;
