// @ts-check
// Many sweeps on all cores.
import { availableParallelism } from "node:os";
import { generateGraph, init, sweep } from "cache-playground";
import { Tinypool } from "tinypool";

/** @typedef {{ spec: import("cache-playground").SweepOptions, graph: object | undefined }} Job */
/** @typedef {import("cache-playground").SweepRow[]} Rows */

/**
 * The rows of each job, in the order of its algorithms. Jobs that differ only in their algorithms become one sweep, which
 * makes its workloads once.
 * @param {Job[]} jobs @returns {Promise<Rows[]>}
 */
export async function sweepAll(jobs) {
  /** @param {Job} job */
  const keyOf = ({ spec, graph }) => JSON.stringify({ spec: { ...spec, algorithms: undefined }, graph });
  /** @type {Map<string, Job>} */
  const merged = new Map();
  for (const job of jobs) {
    const earlier = merged.get(keyOf(job))?.spec.algorithms ?? [];
    const algorithms = [...new Set([...earlier, ...(job.spec.algorithms ?? [])])];
    merged.set(keyOf(job), { ...job, spec: { ...job.spec, algorithms } });
  }
  const pool = new Tinypool({ filename: import.meta.url, minThreads: availableParallelism() });
  /** @type {Map<string, Rows>} */
  const done = new Map();
  await Promise.all([...merged].map(async ([key, job]) => done.set(key, await pool.run(job))));
  await pool.destroy();
  return jobs.map((job) => {
    const rows = done.get(keyOf(job)) ?? [];
    return (job.spec.algorithms ?? []).flatMap((name) => rows.filter(({ algorithm }) => algorithm === name));
  });
}

/** @type {Map<string, import("cache-playground").Graph>} */
const graphs = new Map();

/** What a worker of the pool does with a job. @param {Job} job */
export default async function run({ spec, graph }) {
  await init();
  const key = JSON.stringify(graph);
  if (graph && !graphs.has(key)) graphs.set(key, generateGraph(graph));
  return sweep({ graph: graphs.get(key) }, spec);
}
