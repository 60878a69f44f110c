// @ts-check
// Many sweeps on all cores. Equal sweeps are run once.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { generateGraph, init, sweep } from "cache-playground";

/** @typedef {{ spec: import("cache-playground").SweepOptions, graph: object | undefined }} Job */
/** @typedef {import("cache-playground").SweepRow[]} Rows */

/** The rows of each group of jobs. @param {Job[][]} groups @returns {Promise<Rows[]>} */
export async function sweepAll(groups) {
  const parts = groups.map((jobs) => jobs.map((job) => JSON.stringify(job)));
  const waiting = [...new Set(parts.flat())];
  /** @type {Map<string, Rows>} */
  const done = new Map();
  const work = async () => {
    const worker = new Worker(new URL(import.meta.url));
    for (let part = waiting.pop(); part; part = waiting.pop()) {
      worker.postMessage(part);
      done.set(part, (await once(worker, "message"))[0]);
    }
    await worker.terminate();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return parts.map((own) => own.flatMap((part) => done.get(part) ?? []));
}

if (!isMainThread) {
  await init();
  /** @type {Map<string, import("cache-playground").Graph>} */
  const graphs = new Map();
  parentPort?.on("message", (/** @type {string} */ part) => {
    const { spec, graph } = JSON.parse(part);
    const key = JSON.stringify(graph);
    if (graph && !graphs.has(key)) graphs.set(key, generateGraph(graph));
    parentPort?.postMessage(sweep({ graph: graphs.get(key) }, spec));
  });
}
