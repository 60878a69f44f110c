// PackCache's experiments, in its setting: 10 taxis, 50 zones, λ = μ = 3, α = 0.8 and γ = 0.01.
import { type Curves, type Experiment, figure, isNear, percent } from "./experiment.js";

const common = {
  paper: "PackCache",
  lab: "schedule",
  workload: "taxis",
  workloadOptions: {},
  options: { storageRate: 3, transferPrice: 3, discount: 0.8, minSupport: 0.01 },
  algorithms: ["packcache", "anticipatory"],
  measure: "transferPerAccess",
  seeds: 10,
} as const;

const saving = (curves: Curves, x: number): number => curves.saving("packcache", "anticipatory", x);
const rises = (curves: Curves): boolean => curves.ends("packcache")[1] > curves.ends("packcache")[0];
const course = (curves: Curves): string =>
  `The cost goes from ${curves.ends("packcache").map(figure).join(" to ")}.`;

export const packCache: Experiment[] = [
  {
    ...common,
    name: "packcache-ratio",
    parts: ["the trend", "the saving at every ρ", "its size"],
    where: "figure 2a",
    title: "the price ratio ρ",
    claim: "The transfer cost rises with ρ. Packing lowers it at every ρ, by 4.6% at ρ = 1.",
    axis: "priceRatio",
    values: [0.2, 0.5, 1, 2, 3, 4, 5],
    judge: (curves) => [
      `${course(curves)} Packing saves ${percent(saving(curves, 1))} at ρ = 1.`,
      rises(curves),
      curves.xs.every((x) => saving(curves, x) > 0),
      isNear(saving(curves, 1), 0.046),
    ],
  },
  {
    ...common,
    name: "packcache-support",
    parts: ["the size of the saving", "the trend", "its end at 0.1"],
    where: "figure 2b",
    title: "the minimum support γ",
    claim: "Packing saves 3.8% at γ = 0.01. The saving shrinks as γ grows, and is nearly gone at 0.1.",
    axis: "minSupport",
    values: [0.01, 0.05, 0.1, 0.15, 0.2, 0.3],
    judge(curves) {
      const [low, high] = [saving(curves, 0.01), saving(curves, 0.1)];
      return [
        `Packing saves ${percent(low)} at 0.01, ${percent(high)} at 0.1 and ${percent(saving(curves, 0.3))} at 0.3.`,
        isNear(low, 0.038),
        rises(curves),
        high < low / 4,
      ];
    },
  },
  {
    ...common,
    name: "packcache-discount",
    parts: ["the trend", "the saving at 0.6", "the saving at 0.8"],
    where: "figure 2c",
    title: "the discount α",
    claim: "The transfer cost rises with α. Packing saves 10.7% at 0.6 and 4.6% at 0.8.",
    axis: "discount",
    values: [0.2, 0.4, 0.6, 0.8],
    judge(curves) {
      const [low, high] = [saving(curves, 0.6), saving(curves, 0.8)];
      return [
        `Packing saves ${percent(low)} at 0.6 and ${percent(high)} at 0.8.`,
        rises(curves),
        isNear(low, 0.107),
        isNear(high, 0.046),
      ];
    },
  },
  {
    ...common,
    name: "packcache-servers",
    parts: ["the trend", "the size of the saving"],
    where: "figure 2d",
    title: "the number of servers",
    claim: "The transfer cost rises with the number of servers, and packing saves about 4.3% throughout.",
    axis: "servers",
    values: [10, 20, 30, 40, 50],
    judge(curves) {
      const savings = curves.xs.map((x) => saving(curves, x));
      return [
        `${course(curves)} Packing saves ${percent(Math.min(...savings))} to ${percent(Math.max(...savings))}.`,
        rises(curves),
        savings.every((share) => isNear(share, 0.043)),
      ];
    },
  },
  {
    ...common,
    name: "packcache-items",
    parts: ["the trend", "the shrinking", "the size of the saving"],
    where: "figure 2e",
    title: "the number of items",
    claim:
      "The transfer cost rises with the number of items, and the saving shrinks: 5.7% at 2 items and 3.8% at 10.",
    axis: "items",
    values: [2, 4, 6, 8, 10],
    judge(curves) {
      const [few, many] = [saving(curves, 2), saving(curves, 10)];
      return [
        `${course(curves)} Packing saves ${percent(few)} at 2 items and ${percent(many)} at 10.`,
        rises(curves),
        many < few,
        isNear(few, 0.057) && isNear(many, 0.038),
      ];
    },
  },
  {
    ...common,
    name: "packcache-requests",
    parts: ["the trend", "the size of the saving"],
    where: "figure 3",
    title: "the number of requests",
    claim:
      "More requests come more densely, so each costs less to transfer. Packing saves 4.7% at 500 requests and 4.2% at 2,000.",
    reading: "The requests always span 100 units of time.",
    workloadOptions: { duration: 100 },
    axis: "requests",
    values: [200, 500, 1000, 2000, 5000, 10_000],
    judge(curves) {
      const [few, many] = [saving(curves, 500), saving(curves, 2000)];
      return [
        `${course(curves)} Packing saves ${percent(few)} at 500 and ${percent(many)} at 2,000.`,
        !rises(curves),
        isNear(few, 0.047) && isNear(many, 0.042),
      ];
    },
  },
  {
    ...common,
    name: "packcache-offline",
    parts: ["the range", "the bound"],
    where: "section 5.5",
    title: "the ratio to offline",
    claim:
      "For ρ from 0.5 to 2, PackCache pays 1.04 to 1.41 times as much as its offline counterpart, which is well within 2/α.",
    reading: "The offline counterpart is DP_Greedy.",
    algorithms: ["packcache", "dp-greedy"],
    axis: "priceRatio",
    values: [0.5, 1, 2],
    measure: "total",
    judge(curves) {
      const ratios = curves.xs.map((x) => curves.at("packcache", x) / curves.at("dp-greedy", x));
      const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
      return [
        `It pays ${figure(least)} to ${figure(most)} times as much.`,
        least >= 1.04 && most <= 1.41,
        most <= 2 / 0.8,
      ];
    },
  },
  {
    ...common,
    name: "packcache-bill",
    parts: ["the saving at 0.6", "the saving at 0.8"],
    where: "section 5.6",
    title: "a yearly bill",
    claim:
      "At $0.04 to store a GB and $0.08 to move one, and 1,000 requests a day, packing saves 11.4% of the yearly bill at α = 0.6 and 3.7% at 0.8.",
    reading:
      "The paper gives no time unit. Here time is in days, the storage rate is in dollars a GB a day, each item is 1 GB, and the trace is one year long.",
    workloadOptions: { requests: 365_000, duration: 365 },
    options: { storageRate: 0.04, transferPrice: 0.08 },
    axis: "discount",
    values: [0.6, 0.7, 0.8, 0.9],
    measure: "total",
    seeds: 2,
    judge(curves) {
      const [bill, low, high] = [curves.at("anticipatory", 0.6), saving(curves, 0.6), saving(curves, 0.8)];
      return [
        `Of a bill of $${figure(bill)}, packing saves $${figure(bill * low)} (${percent(low)}) at 0.6 and $${figure(bill * high)} (${percent(high)}) at 0.8.`,
        isNear(low, 0.114),
        isNear(high, 0.037),
      ];
    },
  },
];
