// How the schedule algorithms scale, and how soon a plan is handed over and audited.
import { clocked, race } from "./lib/common.mjs";
import { planTrace } from "./lib/files.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { row, slower } from "./lib/rows.mjs";

async function optimalOn(requests) {
  const { api, bytes } = await freshApi();
  const trace = api.generateTrace("zipf", { requests, servers: 50, items: 100 });
  return { solve: clocked(() => api.schedule(trace)), bytes };
}

function* plans(api) {
  const trace = planTrace(api);
  const plan = api.schedule(trace).plan();
  const json = JSON.stringify(plan);
  const [parsed, planned, audited] = race(
    [() => JSON.parse(json), () => api.schedule(trace).plan(), () => api.audit(trace, plan)].map((work) =>
      clocked(() => void work()),
    ),
  );
  yield slower(
    "`schedule` with `plan()`, 200,000 requests",
    "`JSON.parse` of that plan",
    1.5,
    planned.time,
    parsed.time,
  );
  yield slower("`audit` of that plan", "the same", 2, audited.time, parsed.time);
}

export default async function* () {
  const { api } = await freshApi();
  yield* plans(api);

  const traces = [await optimalOn(1e6), await optimalOn(1e7)];
  const [[base, long], bytes] = [race(traces.map(({ solve }) => solve)), traces[1].bytes() / 1e7];
  yield slower("`optimal`, 10M requests", "1M requests", 12, long.time, base.time);
  yield row("`optimal`, 10M requests", "", "≤ 64 bytes a request", { value: bytes }, bytes <= 64);

  const taxis = api.generateTrace("taxis", { requests: 1e6 });
  const zipf = api.generateTrace("zipf", { requests: 1e6, items: 10_000 });
  for (const [name, trace] of Object.entries({ taxis, zipf })) {
    const [learned, packcache] = race(
      ["learned", "packcache"].map((algorithm) =>
        clocked(() => api.schedule(trace, { algorithm, storageRate: 0.1 })),
      ),
    );
    yield slower(`\`learned\`, 1M \`${name}\` requests`, "`packcache`", 3, learned.time, packcache.time);
  }
}
