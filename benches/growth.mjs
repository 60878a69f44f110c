// Work that could easily grow with the square of its input, and the memory of the expiry curve.
import { clocked, race, seeded } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { row, slower } from "./lib/rows.mjs";

/** Requests for a thousand keys, the first ones more often, of which every tenth is a delete. */
function withDeletes(rows) {
  const next = seeded(1);
  const line = (_, time) =>
    `${time},${time % 10 === 9 ? "delete" : "get"},k${Math.floor(1000 * next() ** 2)}\n`;
  return `time,op,key\n${Array.from({ length: rows }, line).join("")}`;
}

/** `run` gives the work at a scale of 1 or 10. */
function tenfold(work, beside, run) {
  const [one, ten] = race([1, 10].map((scale) => clocked(run(scale)))).map(({ time }) => time);
  return slower(work, beside, 12, ten, one);
}

export default async function* () {
  const { api } = await freshApi();
  yield tenfold("`belady` with `expireAfter`, 3M requests", "300,000 requests", (scale) => {
    const trace = api.generateTrace("zipf", { requests: 3e5 * scale, items: 10_000, meanGap: 1 });
    return () => api.evict(trace, { policy: "belady", capacity: 1000, expireAfter: 2000 });
  });
  yield tenfold("`belady` with deletes, 3M rows", "300,000 rows", (scale) => {
    const trace = api.readTrace(withDeletes(3e5 * scale));
    return () => api.evict(trace, { policy: "belady", capacity: 500 });
  });
  yield tenfold("`predicted`, one item on 20,000 servers, 1M requests", "a tenth of each", (scale) => {
    const servers = 2000 * scale;
    const trace = api.generateTrace("zipf", { requests: 1e5 * scale, items: 1, servers, meanGap: 1 });
    return () => api.schedule(trace, { algorithm: "predicted", transferPrice: servers });
  });

  const alone = await freshApi();
  const long = alone.api.generateTrace("zipf", { requests: 1e7, items: 100_000, servers: 8 });
  const before = process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  const curve = alone.api.expiryCurve(long, { originKeeps: true });
  const outside = process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers - before;
  const gigabytes = (alone.bytes() + outside) / 1e9;
  yield row(
    "`expiryCurve`, 10M requests, without reading `pieces`",
    "",
    "≤ 1.2 GB",
    { value: gigabytes, unit: " GB" },
    gigabytes <= 1.2 && curve.cheapest.cost > 0,
  );
}
