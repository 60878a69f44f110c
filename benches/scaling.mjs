// @ts-check
// How the time and memory of `optimal` depend on the number of servers. It expects a finished build.
import { bestTime, freshApi } from "./isolated.mjs";

/** @param {number} servers */
async function measure(servers) {
  const { api, bytes } = await freshApi();
  const trace = api.generateTrace("zipf", { requests: 1e6, servers });
  return { time: bestTime(() => api.schedule(trace)), memory: bytes() };
}

const [few, many] = [await measure(50), await measure(5000)];
console.log("optimal on 1,000,000 requests, 5,000 servers beside 50:");
console.log(
  `  time   ${(many.time / few.time).toFixed(2)}× (${many.time.toFixed(0)} ms, ${few.time.toFixed(0)} ms)`,
);
console.log(
  `  memory ${(many.memory / few.memory).toFixed(2)}× (${(many.memory / 1e6).toFixed(0)} MB, ${(few.memory / 1e6).toFixed(0)} MB)`,
);
