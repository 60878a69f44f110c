// The handheld paper's experiments.
import type { Experiment, OpenSetting } from "./experiment.js";
import { amount, numeric } from "./wording.js";

export const table2 = {
  setting: "Table 2: 28 items from its ranges, its two links, and its prices for 1 GB.",
  lab: "preload",
  workload: "items",
  workloadOptions: { items: 28 },
  algorithms: ["threshold", "exact"],
  seeds: 10,
} as const;

/** The company's items are not published. Each choice is ten other draws. */
export const draw = numeric("the first seed of the items", "workloadOptions", "seed", [1, 11, 21]);

/** The paper says which items pay, but not which of them go into a small cache. */
const fillOrder: OpenSetting = {
  name: "the way a small cache is filled",
  choices: [
    { label: "by A − U", algorithms: ["threshold", "exact"] },
    { label: "for the most saving", algorithms: ["exact", "threshold"] },
  ],
};

export const bySize = {
  ...table2,
  options: { priceUnit: 1e9 },
  axis: "capacity",
  values: { from: 32e3, to: 32e9, steps: 13, log: true },
};

const common = { paper: "Handheld caching", open: [fillOrder, draw], measure: "taken" };
const taken = (first: string, last: string): Experiment["magnitudes"] =>
  [first, last].map((label, end) =>
    amount(label, undefined, (curves) => curves.ends(curves.algorithms[0])[end] ?? Number.NaN),
  );
const takesMore: Experiment["test"] = (curves) => {
  const [first, last] = curves.ends(curves.algorithms[0]);
  return last > first;
};

export const handheld: Experiment[] = [
  {
    ...bySize,
    ...common,
    name: "handheld-size",
    where: "section 4.2",
    title: "the cache size",
    claim: "A small cache has no room for some items that would pay, and a large one takes them.",
    test: takesMore,
    magnitudes: taken("Items taken at 32 KB", "At 32 GB"),
  },
  {
    ...table2,
    ...common,
    name: "handheld-price",
    where: "section 4.3",
    title: "the transmission price",
    claim: "On a very cheap link the threshold rises, so fewer items are worth taking along.",
    options: { priceUnit: 1e9, capacity: 32e9 },
    axis: "mobile.price",
    values: { from: 0.01, to: 10, steps: 10, log: true },
    test: takesMore,
    magnitudes: taken("Items taken at $0.01 a GB", "At $10"),
  },
];
