// What a worker can do. A job depends only on its argument: what it keeps is a cache.
import type { Context } from "./context.js";

/** The engine knows no job. Each file of jobs adds its own to this interface, and a worker's entry point hands them over. */
// biome-ignore lint/suspicious/noEmptyInterface: other modules fill it.
export interface Jobs {}

export type JobTable = Record<string, (context: Context, input: never) => unknown>;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[1];
export type JobOutput<Name extends JobName> = ReturnType<Jobs[Name]>;
