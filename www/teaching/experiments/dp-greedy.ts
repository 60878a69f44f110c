// DP_Greedy's experiments.
import type { Curves } from "./curves.js";
import type { Experiment } from "./experiment.js";
import { correlation, meanGap, mixing, mobility } from "./taxis.js";
import { theorem } from "./theorems.js";
import { amount, numeric, share } from "./wording.js";

const options = { storageRate: 3, transferPrice: 3, discount: 0.8, minSimilarity: 0.3 };
const setting = "10 taxis in 50 zones, λ + μ = 6, and unless varied θ = 0.3 and α = 0.8.";
const requests = numeric("the number of requests", "workloadOptions", "requests", [1000, 5000]);
const common = {
  paper: "DP_Greedy",
  setting,
  lab: "schedule",
  workload: "taxis",
  workloadOptions: { items: 10, servers: 50 },
  options,
  measure: "perAccess",
  seeds: 10,
} as const;
const three = ["dp-greedy", "optimal", "package-served"];

/** Without chance pairs, the pair correlation is the Jaccard similarity. */
const bySimilarity = {
  ...common,
  workloadOptions: { ...common.workloadOptions, mixing: 0 },
  open: [meanGap, requests, mobility],
  axis: "correlation",
  ownAxis: { name: "minSimilarity", values: { from: 0, to: 0.9, steps: 10 } },
};

const isOrdered = (curves: Curves, order: string[]): boolean =>
  order
    .slice(0, -1)
    .every((algorithm, place) => curves.leads(algorithm, order.slice(place + 1), "lowest") === 1);

/** As shares of the points. */
const isBest = (curves: Curves): number => curves.leads("dp-greedy", ["optimal", "package-served"], "lowest");
const isWorst = (curves: Curves): number =>
  curves.leads("package-served", ["dp-greedy", "optimal"], "highest");

const figure13 = (discount: number) => ({
  ...bySimilarity,
  where: "figure 13",
  title: `similarity at α = ${discount}`,
  setting: `${setting} The similarities are those above θ, since no other pair is packed.`,
  options: { ...options, discount },
  algorithms: three,
  values: [0.35, 0.45, 0.55, 0.65, 0.75],
});

export const dpGreedy: Experiment[] = [
  {
    ...bySimilarity,
    name: "dp-greedy-similarity",
    where: "figure 11",
    title: "Jaccard similarity",
    claim: "The more similar a pair, the better DP_Greedy does, until it beats the optimum without packing.",
    setting: `${setting} Every pair is packed (θ = 0), as in the figure.`,
    options: { ...options, minSimilarity: 0 },
    algorithms: ["dp-greedy", "optimal"],
    values: { from: 0.1, to: 0.9, steps: 9 },
    test(curves) {
      const [first, last] = curves.ends("dp-greedy", "ratio");
      return last < first && last < 1;
    },
    magnitudes: [
      amount(
        "Similarity at which it draws level",
        "about 0.3",
        (curves) => curves.xs.find((x) => curves.ratio("dp-greedy", "optimal", x) <= 1) ?? Number.NaN,
      ),
    ],
  },
  {
    ...common,
    name: "dp-greedy-ratio",
    where: "figure 12",
    title: "the price ratio ρ",
    claim: "With λ + μ fixed, the cost first rises with ρ = λ/μ and then falls.",
    open: [meanGap, correlation, mixing, requests, mobility],
    algorithms: ["dp-greedy", "optimal"],
    axis: "priceRatio",
    values: [0.2, 0.5, 1, 1.5, 2, 3, 4, 5],
    test: (curves) =>
      curves.at("dp-greedy", curves.peak("dp-greedy")) > Math.max(...curves.ends("dp-greedy")),
    magnitudes: [amount("ρ at the peak", "about 2", (curves) => curves.peak("dp-greedy"))],
  },
  {
    ...common,
    name: "dp-greedy-discount",
    where: "figure 13",
    title: "the discount α",
    claim: "As α rises, always packing loses ground to never packing.",
    setting: `${setting} The pairs are similar enough to be packed.`,
    open: [meanGap, { ...correlation, choices: correlation.choices.slice(2), usual: 0 }, requests, mobility],
    algorithms: three,
    axis: "discount",
    values: [0.2, 0.4, 0.6, 0.8],
    test: (curves) => curves.growth("package-served") > curves.growth("optimal"),
    magnitudes: [0.2, 0.8].map((x) =>
      share(`Always packing saves, at ${x}`, undefined, (curves) =>
        curves.saving("package-served", "optimal", x),
      ),
    ),
  },
  ...[0.2, 0.4].map(
    (discount): Experiment => ({
      ...figure13(discount),
      name: `dp-greedy-similarity-${discount}`,
      claim: `At α = ${discount} and every similarity, always packing is best and never packing is worst.`,
      test: (curves) => isOrdered(curves, ["package-served", "dp-greedy", "optimal"]),
      magnitudes: [
        share("DP_Greedy saves, at a similarity of 0.55", undefined, (curves) =>
          curves.saving("dp-greedy", "optimal", 0.55),
        ),
      ],
    }),
  ),
  {
    ...figure13(0.8),
    name: "dp-greedy-similarity-0.8",
    title: "the best at α = 0.8",
    claim: "At α = 0.8 and most similarities, DP_Greedy is the best of the three.",
    test: (curves) => isBest(curves) > 0.5,
    magnitudes: [share("Points where DP_Greedy is best", undefined, isBest)],
  },
  {
    ...figure13(0.8),
    name: "dp-greedy-similarity-0.8-worst",
    title: "the worst at α = 0.8",
    claim: "At α = 0.8 and most similarities, always packing is the worst of the three.",
    test: (curves) => isWorst(curves) > 0.5,
    magnitudes: [share("Points where always packing is worst", undefined, isWorst)],
  },
  {
    ...theorem("dp-greedy"),
    paper: common.paper,
    name: "dp-greedy-theorem-1",
    where: "Theorem 1",
    title: "DP_Greedy's worst case",
    claim: "On no trace does DP_Greedy pay more than 2/α times the optimum.",
  },
];
