// How the schedule algorithms scale.
import { figure, row, slower, timed } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";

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
}
