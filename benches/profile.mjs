// Where the time goes, by Node's sampling profiler: `npm run profile -- csv lru`. It needs a quick build, whose wasm
// keeps its functions' names.
import { Session } from "node:inspector/promises";
import * as api from "cache-playground";
import { fail } from "../scripts/lib/shell.mjs";
import { figure, table, timed } from "./lib/common.mjs";
import { combinedLog, oracleGeneral, planTrace, requestLog, zipfIds } from "./lib/files.mjs";

const replay = (policy) => {
  const trace = api.readTrace(oracleGeneral(zipfIds(5e6, 1e5)));
  return () => api.evict(trace, { policy, capacity: 1e4 });
};

/** Each prepares its data, and gives the work. */
const WORKS = {
  csv:
    (file = requestLog()) =>
    () =>
      api.readTrace(file).free(),
  log:
    (file = combinedLog()) =>
    () =>
      api.readTrace(file).free(),
  "oracle-general":
    (file = oracleGeneral(zipfIds(5e6, 1e5))) =>
    () => {
      const trace = api.readTrace(file);
      api.evict(trace, { policy: "lru", capacity: 1e4 });
      trace.free();
    },
  plan:
    (trace = planTrace(api)) =>
    () =>
      api.schedule(trace).plan(),
  audit:
    (trace = planTrace(api), plan = api.schedule(trace).plan()) =>
    () =>
      api.audit(trace, plan),
  ...Object.fromEntries(["lru", "sieve", "arc", "slru"].map((policy) => [policy, () => replay(policy)])),
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKS);
if (!chosen.every((name) => name in WORKS)) fail(`The profiles are ${Object.keys(WORKS).join(", ")}.`);

await api.init();
const session = new Session();
session.connect();
await session.post("Profiler.enable");
for (const name of chosen) {
  const work = WORKS[name]();
  const { time } = timed(work);
  await session.post("Profiler.start");
  timed(work);
  const { nodes, samples } = (await session.post("Profiler.stop")).profile;
  const shares = new Map();
  for (const { callFrame, hitCount } of nodes) {
    const where = callFrame.functionName.replace(/::h\w{16}$|cache_playground::/g, "") || "(anonymous)";
    shares.set(where, (shares.get(where) ?? 0) + hitCount / samples.length);
  }
  const top = [...shares].sort((a, b) => b[1] - a[1]).filter(([, share]) => share >= 0.015);
  table(
    [`${name}, ${figure(time)} ms`, "Share"],
    top.map(([where, share]) => [where, `${Math.round(100 * share)}%`]),
  );
}
