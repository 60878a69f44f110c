// @ts-check
// Many sweeps on all cores.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { generateGraph, init, sweep } from "cache-playground";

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
  const waiting = [...merged.values()];
  /** @type {Map<string, Rows>} */
  const done = new Map();
  const work = async () => {
    const worker = new Worker(new URL(import.meta.url));
    for (let job = waiting.pop(); job; job = waiting.pop()) {
      worker.postMessage(job);
      done.set(keyOf(job), (await once(worker, "message"))[0]);
    }
    await worker.terminate();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return jobs.map((job) => {
    const rows = done.get(keyOf(job)) ?? [];
    return (job.spec.algorithms ?? []).flatMap((name) => rows.filter(({ algorithm }) => algorithm === name));
  });
}

if (!isMainThread) {
  await init();
  /** @type {Map<string, import("cache-playground").Graph>} */
  const graphs = new Map();
  parentPort?.on("message", (/** @type {Job} */ { spec, graph }) => {
    const key = JSON.stringify(graph);
    if (graph && !graphs.has(key)) graphs.set(key, generateGraph(graph));
    parentPort?.postMessage(sweep({ graph: graphs.get(key) }, spec));
  });
}
