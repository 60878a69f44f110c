// How the schedule algorithms scale, and the CSV reader beside papaparse.
import { agree, faster, figure, row, seeded, slower, timed } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { peer } from "./lib/peers.mjs";

async function optimalOn(workload) {
  const { api, bytes } = await freshApi();
  const trace = api.generateTrace("zipf", workload);
  return { time: timed(() => api.schedule(trace)).time, perRequest: bytes() / workload.requests };
}

export default async function* () {
  for (const items of [100, 1]) {
    const on = (requests, servers) => optimalOn({ requests, servers, items });
    const [base, wide, long] = [await on(1e6, 50), await on(1e6, 5000), await on(1e7, 50)];
    const work = `\`optimal\`, ${items === 1 ? "one item" : `${items} items`}`;
    yield slower(`${work}, 5,000 servers`, "50 servers", 1.5, wide.time, base.time);
    yield slower(`${work}, 10M requests`, "1M requests", 12, long.time, base.time);
    yield row(
      `${work}, 10M requests`,
      "",
      "≤ 64 bytes a request",
      figure(long.perRequest),
      long.perRequest <= 64,
    );
  }

  const { api } = await freshApi();
  const taxis = api.generateTrace("taxis", { requests: 1e6 });
  // A trace remembers its pairs, so each run has another threshold.
  const solve = (algorithm) =>
    timed((run) => api.schedule(taxis, { algorithm, minSimilarity: 0.3 + run / 1e6 })).time;
  const optimal = solve("optimal");
  for (const algorithm of ["dp-greedy", "packcache"])
    yield slower(`\`${algorithm}\`, 1M requests`, "`optimal`", 4, solve(algorithm), optimal);

  const random = seeded(1);
  const line = (_, place) =>
    `${(place / 10 + random() / 10).toFixed(3)},s${Math.floor(random() * 50)},d${Math.floor(random() * 10_000)}`;
  const file = Buffer.from(`time,server,item\n${Array.from({ length: 1e6 }, line).join("\n")}`);
  const Papa = peer("papaparse");
  const theirs = timed(() => Papa.parse(file.toString()).data.length - 1);
  const ours = timed(() => {
    const trace = api.readTrace(file);
    const { rows } = trace.summary;
    trace.free();
    return rows;
  });
  agree("rows", ours.answer, theirs.answer);
  yield faster("Reading a 1M-row CSV", "papaparse", 2, ours.time, theirs.time);
}
