// Each algorithm in wasm beside the same code, native. benches/native.rs is the other side.
import { execFileSync } from "node:child_process";
import { root } from "../scripts/lib/shell.mjs";
import { agree, figure, geometricMean, race, row, timed } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";

const each = (kind, data, names, options) =>
  names.split(" ").map((name) => ({ kind, name, data, options: options(name) }));
const scheduling = (data, names) => each("schedule", data, names, (algorithm) => ({ algorithm }));
const jobs = [
  ...scheduling(
    { requests: 500_000 },
    "optimal greedy dp-greedy package-served anticipatory packcache packcache-tight",
  ),
  ...scheduling({ requests: 20_000 }, "packed-search"),
  ...scheduling({ requests: 1000, items: 2, servers: 6 }, "packed-exact"),
  ...each(
    "evict",
    { requests: 2e6, items: 1e5 },
    "lru fifo lfu clock arc sieve s3-fifo belady",
    (policy) => ({ policy, capacity: 1e4 }),
  ),
  ...each("urb", { requests: 500_000 }, "urb", (policy) => ({ policy, capacity: 1000 })),
  ...each("place", { blocks: 1000 }, "cposcu tabu exact gpa nvcp local", (algorithm) => ({
    setting: { servers: 20, capacity: 30 },
    solving: { algorithm },
  })),
  ...each(
    "preload",
    { items: 10_000 },
    "exact threshold saiu min-saud yin luv-mi r-lpv irp dimokas",
    (algorithm) => ({ algorithm, capacity: 1e9 }),
  ),
];

/** Makes the data, and returns the work to time. */
function prepare(api, { kind, data, options }) {
  if (kind === "place") {
    const { blocks } = api.generateBlocks(data);
    return () => api.place({ blocks }, { ...options.setting, ...options.solving }).utility;
  }
  if (kind === "preload") {
    const { items } = api.generateItems(data);
    return () => api.preload(items, options).saving;
  }
  const graph = kind === "urb" ? api.generateGraph() : undefined;
  const trace = graph
    ? api.socialTrace(graph, data)
    : api.generateTrace(kind === "evict" ? "zipf" : "taxis", data);
  return () =>
    kind === "schedule"
      ? api.schedule(trace, options).cost.total
      : api.evict(trace, { ...options, graph }).misses;
}

export default async function* () {
  const cargo = ["build", "--quiet", "--release", "--example", "native", "--message-format=json"];
  const built = execFileSync("cargo", cargo, { cwd: root, encoding: "utf8" }).trim().split("\n");
  const { executable } = built.map((line) => JSON.parse(line)).findLast(({ executable }) => executable);
  const { api } = await freshApi();
  const ratios = jobs.map((job) => {
    const [native, work] = [
      () => JSON.parse(execFileSync(executable, [JSON.stringify(job)])),
      prepare(api, job),
    ];
    const [{ time, answer }, ours] = race([native, () => timed(work, 3)], 5);
    agree(job.name, ours.answer, answer, 0);
    if (process.env.VERBOSE) console.error(job.kind, job.name, figure(ours.time), figure(time));
    return { ...job, ratio: ours.time / time };
  });
  for (const [lab, ...kinds] of [
    ["Schedule", "schedule"],
    ["Eviction", "evict", "urb"],
    ["Placement", "place"],
    ["Preload", "preload"],
  ]) {
    const own = ratios.filter(({ kind }) => kinds.includes(kind)).sort((a, b) => b.ratio - a.ratio);
    const over = own.filter(({ ratio }) => ratio > 1.5).length;
    const measured = `mean ${figure(geometricMean(own.map(({ ratio }) => ratio)))}×, worst ${figure(own[0].ratio)}× (\`${own[0].name}\`), ${over} of ${own.length} over`;
    yield row(`${lab} algorithms in wasm`, "native", "each ≤ 1.5× the time", measured, over === 0);
  }
}
