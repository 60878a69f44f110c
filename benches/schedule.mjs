// How the schedule algorithms scale, and how soon a plan is handed over and audited.
import { clocked, race } from "./lib/common.mjs";
import { planTrace } from "./lib/files.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { row, slower } from "./lib/rows.mjs";

const RATES = 16;

/** Sixteen rates, dealt out to the servers in turn. They are spread evenly, by ratio, from a quarter of `usual` to four times it. */
const ratesAround = (usual, servers) =>
  Object.fromEntries(
    Array.from({ length: servers }, (_, place) => [
      `s${place + 1}`,
      (usual / 4) * 16 ** ((place % RATES) / (RATES - 1)),
    ]),
  );

/** A trace in a wasm instance of its own, and sides for a race on it, with one rate and with sixteen. */
async function zipfTrace(requests, servers = 50) {
  const { api, bytes } = await freshApi();
  const trace = api.generateTrace("zipf", { requests, servers, items: 100 });
  // At the suggested rate, about half of the copies are worth keeping.
  const storageRates = ratesAround(api.suggestPrices(trace).storageRate, servers);
  const unequal = { ...api.suggestPrices(trace), storageRates };
  return {
    bytes,
    equal: clocked(() => api.schedule(trace)),
    unequal: (algorithm) => clocked(() => api.schedule(trace, { ...unequal, algorithm })),
  };
}

async function* scaling() {
  const [base, wide, long] = [await zipfTrace(1e6), await zipfTrace(1e6, 5000), await zipfTrace(1e7)];
  const times = (sides) => race(sides).map(({ time }) => time);
  const [one, onMany, tenfold] = times([base.equal, wide.equal, long.equal]);
  const bytes = long.bytes() / 1e7;
  yield slower("`optimal`, 10M requests", "1M requests", 12, tenfold, one);
  yield row("`optimal`, 10M requests", "", "≤ 64 bytes a request", { value: bytes }, bytes <= 64);
  yield slower("`optimal`, 5,000 servers", "50 servers", 1.5, onMany, one);

  const [equal, unequal, unequalTenfold] = times([
    base.equal,
    base.unequal("optimal"),
    long.unequal("optimal"),
  ]);
  yield slower(`\`optimal\` with ${RATES} distinct rates, 1M requests`, "one rate", 6, unequal, equal);
  yield slower(
    `\`optimal\` with ${RATES} distinct rates, 10M requests`,
    "1M requests",
    12,
    unequalTenfold,
    unequal,
  );

  for (const [servers, trace] of Object.entries({ 50: base, "5,000": wide })) {
    // Each call also runs `optimal`, for the lower bound. That would hide a difference, so its time is taken off both sides.
    const [breakEven, ttl, bound] = times(["break-even", "ttl", "optimal"].map(trace.unequal));
    yield slower(
      `\`break-even\` with ${RATES} distinct rates, on ${servers} servers`,
      "`ttl`",
      1.5,
      breakEven - bound,
      ttl - bound,
    );
  }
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

  yield* scaling();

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

  // A trace remembers its pairs, so each round has another threshold.
  const solve = (algorithm) =>
    clocked((round) => api.schedule(taxis, { algorithm, minSimilarity: 0.3 + round / 1e6 }));
  const algorithms = ["dp-greedy", "packcache"];
  const [optimal, ...others] = race(["optimal", ...algorithms].map(solve));
  for (const [place, algorithm] of algorithms.entries())
    yield slower(`\`${algorithm}\`, 1M \`taxis\` requests`, "`optimal`", 4, others[place].time, optimal.time);
}
