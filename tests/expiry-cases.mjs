// The traces and prices on which `learned` is judged, for its test and for the table in docs/optima.md.
import { generateTrace, readTrace, schedule, suggestPrices } from "cache-playground";
import { dataFile } from "./data.mjs";

/** Times the suggested storage rate. */
const PRICES = [0.03, 0.1, 0.3, 1, 3, 10, 30];

/** Dollars for a GB-month and for a GB sent, from dear memory to cheap object storage. */
const TARIFFS = [
  [1000, 0.08],
  [100, 0.08],
  [10, 0.08],
  [1, 0.08],
  [0.1, 0.02],
  [0.02, 0.08],
];

/** An algorithm's excess over the optimum on the real bill of a real log at 8 edges, for each tariff. */
export function realBillExcesses(algorithm, more = {}, log = dataFile("web/nasa-1995-07.log")) {
  const trace = readTrace(log, { edgeServers: 8 });
  return TARIFFS.map(([perGbMonth, perGbSent]) => {
    const options = { originKeeps: true, billUntil: "end", discount: 1, perGbMonth, perGbSent, ...more };
    const total = (algorithm) => schedule(trace, { ...options, algorithm }).cost.total;
    return { tariff: `${perGbMonth} / ${perGbSent}`, excess: total(algorithm) / total("optimal") - 1 };
  });
}

/** That log as if every row had fetched its whole item. */
export function withWholeItems() {
  const [text, largest] = [dataFile("web/nasa-1995-07.log").toString("latin1"), new Map()];
  const request = /"\w+ (\S+?)( HTTP\S+)?" \d+ (\S+)/g;
  for (const [, url, , bytes] of text.matchAll(request))
    largest.set(url, Math.max(largest.get(url) ?? 0, Number(bytes) || 0));
  return text.replace(request, (_, url) => `"GET ${url} HTTP/1.0" 200 ${largest.get(url) || "-"}`);
}

export const meanExcess = (cases) => cases.reduce((sum, { excess }) => sum + excess, 0) / cases.length;

export function publicTraces() {
  const columns = { time: "tpep_pickup_datetime", server: "PULocationID", item: "DOLocationID" };
  const cabs = ["abboip", "aiwalb", "ugthfu"].map((cab) => `cabspotting-new_${cab}.txt`);
  return {
    "NYC taxis": readTrace(dataFile("taxi/nyc-tlc-2019-03.csv"), { columns }),
    Cabspotting: readTrace(cabs.map((name) => ({ name, data: dataFile(`taxi/${name}`) }))),
    "NASA, by client": readTrace(dataFile("web/nasa-1995-07.log")),
    "NASA, 8 edges": readTrace(dataFile("web/nasa-1995-07.log"), { edgeServers: 8 }),
  };
}

/** A trace's cases: the papers' bill with both kinds of origin, at each price. `excess(options)` is what some options pay above the optimum at α = 1, as a share. */
export const casesOf = (trace) =>
  [false, true].flatMap((originKeeps) =>
    PRICES.map((factor) => {
      const model = {
        originKeeps,
        billUntil: "last-request",
        discount: 1,
        storageRate: factor * suggestPrices(trace).storageRate,
      };
      const total = (options) => schedule(trace, { ...model, ...options }).cost.total;
      const optimal = total({});
      return { originKeeps, factor, excess: (options) => total(options) / optimal - 1 };
    }),
  );

/** For each trace, model and price, the excess of `packcache-tight` and of `learned`. */
export function excesses() {
  const synthetic = ["taxis", "zipf", "pages", "scan", "loop", "shift"].map((name) => [
    `Synthetic \`${name}\``,
    generateTrace(name),
  ]);
  return [...Object.entries(publicTraces()), ...synthetic].flatMap(([name, trace]) =>
    casesOf(trace).map(({ excess, ...model }) => ({
      name,
      ...model,
      tight: excess({ algorithm: "packcache-tight" }),
      learned: excess({ algorithm: "learned" }),
    })),
  );
}

const sum = (cases, name) => cases.reduce((sum, one) => sum + one[name], 0);

export const keptShare = (cases) => sum(cases, "learned") / sum(cases, "tight");

/** The most that `learned` pays over `packcache-tight` in one case. */
export const worstLoss = (cases) =>
  Math.max(...cases.map(({ tight, learned }) => (1 + learned) / (1 + tight) - 1));
