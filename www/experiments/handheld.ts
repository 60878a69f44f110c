// The handheld paper's experiments, with the settings of its Table 2 and prices for 1 GB.
import { type Experiment, figure, percent } from "./experiment.js";

const common = {
  paper: "Handheld caching",
  lab: "preload",
  workload: "items",
  workloadOptions: {},
  algorithms: ["threshold", "exact", "saiu"],
  seeds: 10,
} as const;

export const handheld: Experiment[] = [
  {
    ...common,
    name: "handheld-size",
    parts: ["the trend", "the least cost"],
    where: "section 4.2",
    title: "the cache size",
    claim:
      "A larger cache takes more items, until it has all that are read more than they change. The threshold rule gives the least cost.",
    options: { priceUnit: 1e9 },
    axis: "capacity",
    values: { from: 32e3, to: 32e9, steps: 13, log: true },
    measure: "saving",
    judge(curves) {
      const [few, many] = curves.ends("threshold", "taken");
      const shortfall = Math.max(...curves.xs.map((x) => curves.saving("threshold", "exact", x)));
      return [
        `The rule takes ${figure(few)} items at first and ${figure(many)} in the end. It saves up to ${percent(shortfall)} less than the optimum.`,
        many > few,
        shortfall < 1e-9,
      ];
    },
  },
  {
    ...common,
    name: "handheld-price",
    parts: ["the trend"],
    where: "section 4.3",
    title: "the transmission price",
    claim: "On a very cheap link the threshold rises, so fewer items are worth taking along.",
    options: { priceUnit: 1e9, capacity: 32e9 },
    axis: "mobile.price",
    values: { from: 0.01, to: 10, steps: 10, log: true },
    measure: "taken",
    judge(curves) {
      const [cheap, dear] = curves.ends("threshold");
      return [
        `The rule takes ${figure(cheap)} items on the cheapest link and ${figure(dear)} on the dearest.`,
        cheap < dear,
      ];
    },
  },
];
