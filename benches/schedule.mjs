// How the schedule algorithms scale.
import { clocked, figure, race, row, slower } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";

async function optimalOn(workload) {
  const { api, bytes } = await freshApi();
  const trace = api.generateTrace("zipf", workload);
  return { solve: clocked(() => api.schedule(trace)), bytes };
}

export default async function* () {
  for (const items of [100, 1]) {
    const on = (requests, servers) => optimalOn({ requests, servers, items });
    const traces = [await on(1e6, 50), await on(1e6, 5000), await on(1e7, 50)];
    const [base, wide, long] = race(traces.map(({ solve }) => solve));
    const work = `\`optimal\`, ${items === 1 ? "one item" : `${items} items`}`;
    const bytes = traces[2].bytes() / 1e7;
    yield slower(`${work}, 5,000 servers`, "50 servers", 1.5, wide.time, base.time);
    yield slower(`${work}, 10M requests`, "1M requests", 12, long.time, base.time);
    yield row(`${work}, 10M requests`, "", "≤ 64 bytes a request", figure(bytes), bytes <= 64);
  }

  const { api } = await freshApi();
  const taxis = api.generateTrace("taxis", { requests: 1e6 });
  // A trace remembers its pairs, so each round has another threshold.
  const solve = (algorithm) =>
    clocked((round) => api.schedule(taxis, { algorithm, minSimilarity: 0.3 + round / 1e6 }));
  const zipf = api.generateTrace("zipf", { requests: 1e6, items: 10_000 });
  for (const [name, trace] of Object.entries({ taxis, zipf })) {
    const [learned, packcache] = race(
      ["learned", "packcache"].map((algorithm) =>
        clocked(() => api.schedule(trace, { algorithm, storageRate: 0.1 })),
      ),
    );
    yield slower(`\`learned\`, 1M \`${name}\` requests`, "`packcache`", 3, learned.time, packcache.time);
  }
  const algorithms = ["dp-greedy", "packcache"];
  const [optimal, ...others] = race(["optimal", ...algorithms].map(solve));
  for (const [place, algorithm] of algorithms.entries())
    yield slower(`\`${algorithm}\`, 1M requests`, "`optimal`", 4, others[place].time, optimal.time);
}
