// DP_Greedy's experiments, in its setting: 10 taxis, 50 zones, θ = 0.3, α = 0.8 and λ + μ = 6.
import { type Experiment, figure, isNear, percent } from "./experiment.js";

const options = { storageRate: 3, transferPrice: 3, discount: 0.8, minSimilarity: 0.3 };
const common = {
  paper: "DP_Greedy",
  lab: "schedule",
  workload: "taxis",
  workloadOptions: {},
  options,
  measure: "perAccess",
  seeds: 10,
} as const;

export const dpGreedy: Experiment[] = [
  {
    ...common,
    name: "dp-greedy-similarity",
    parts: ["the trend", "the crossing"],
    where: "figure 11",
    title: "Jaccard similarity",
    claim:
      "The more similar a pair, the better DP_Greedy does. It draws level with the optimum without packing at about 0.3.",
    reading: "Every pair is packed (θ = 0), and the pair correlation is its similarity.",
    workloadOptions: { mixing: 0 },
    options: { ...options, minSimilarity: 0 },
    algorithms: ["dp-greedy", "optimal"],
    axis: "correlation",
    values: { from: 0.1, to: 0.9, steps: 9 },
    ownAxis: { name: "minSimilarity", values: { from: 0, to: 0.9, steps: 10 } },
    judge(curves) {
      const [first, last] = curves.ends("dp-greedy", "ratio");
      const level = curves.xs.find((x) => curves.at("dp-greedy", x) <= curves.at("optimal", x));
      return [
        `Its ratio to that optimum goes from ${figure(first)} to ${figure(last)}. It is first ahead at ${level ?? "no similarity"}.`,
        last < first,
        isNear(level ?? 0, 0.3),
      ];
    },
  },
  {
    ...common,
    name: "dp-greedy-ratio",
    parts: ["the shape", "the peak"],
    where: "figure 12",
    title: "the price ratio ρ",
    claim: "With λ + μ = 6, the cost rises with ρ = λ/μ, peaks near ρ = 2, and then falls.",
    algorithms: ["dp-greedy", "optimal"],
    axis: "priceRatio",
    values: [0.2, 0.5, 1, 1.5, 2, 3, 4, 5],
    judge(curves) {
      const [peak, [first, last]] = [curves.peak("dp-greedy"), curves.ends("dp-greedy")];
      const top = curves.at("dp-greedy", peak);
      return [
        `The cost goes from ${figure(first)} to ${figure(last)}, and is highest at ρ = ${peak}.`,
        top > first && top > last,
        isNear(peak, 2),
      ];
    },
  },
  {
    ...common,
    name: "dp-greedy-discount",
    parts: ["the order at low α", "the order at 0.8"],
    where: "figure 13",
    title: "the discount α",
    claim:
      "At α = 0.2 and 0.4, always packing is best and never packing is worst. At 0.8, DP_Greedy is best and always packing is worst.",
    algorithms: ["dp-greedy", "optimal", "package-served"],
    axis: "discount",
    values: [0.2, 0.4, 0.6, 0.8],
    judge(curves) {
      const order = (x: number): string =>
        this.algorithms.toSorted((a, b) => curves.at(a, x) - curves.at(b, x)).join(" < ");
      const saving = curves.saving("dp-greedy", "optimal", 0.8);
      return [
        `At 0.2: ${order(0.2)}. At 0.8: ${order(0.8)}, with DP_Greedy ${percent(Math.abs(saving))} ${saving > 0 ? "below" : "above"} the optimum without packing.`,
        [0.2, 0.4].every((x) => order(x) === "package-served < dp-greedy < optimal"),
        order(0.8) === "dp-greedy < optimal < package-served",
      ];
    },
  },
];
