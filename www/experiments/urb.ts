// URB's experiments, on its own workload: the closest authors are the most read, and the cache holds 100 pages.
import { type Experiment, percent } from "./experiment.js";

const common = {
  paper: "URB",
  lab: "eviction",
  workload: "social",
  workloadOptions: {},
  options: { capacity: 100 },
  algorithms: ["urb", "lru", "belady"],
  measure: "hitRatio",
  seeds: 5,
} as const;
const online = ["lru", "fifo", "lfu", "clock", "arc", "sieve", "s3-fifo"];

export const urb: Experiment[] = [
  {
    ...common,
    name: "urb-weight",
    parts: ["the lead", "the peak"],
    where: "figure 3",
    title: "the closeness weight σ",
    claim: "URB beats LRU. Its hit ratio peaks at σ = 0.7, and is lower on both sides.",
    axis: "closenessWeight",
    values: { from: 0, to: 1, steps: 11 },
    judge(curves) {
      const at = (x: number): number => curves.at("urb", x);
      return [
        `URB hits ${percent(at(0.3))} at σ = 0.3, ${percent(at(0.7))} at 0.7 and ${percent(at(1))} at 1. LRU hits ${percent(curves.at("lru", 0.7))}.`,
        at(0.7) > curves.at("lru", 0.7),
        // A peak needs to stand out by more than a tenth of a percentage point.
        curves.peak("urb") === 0.7 && at(0.7) > Math.max(at(0.3), at(1)) + 0.001,
      ];
    },
  },
  {
    ...common,
    name: "urb-users",
    parts: ["the fall", "the lead"],
    where: "figure 4",
    title: "the number of users",
    claim: "The mean hit ratio falls as more users are counted, and URB stays ahead of LRU.",
    reading: "Each user has their own cache. The paper goes up to 1,000 users.",
    workloadOptions: { requests: 10_000 },
    axis: "owners",
    values: [1, 3, 10, 30, 100],
    ownAxis: { name: "requests", values: { from: 100, to: 100_000, steps: 7, log: true } },
    seeds: 3,
    judge(curves) {
      const [first, last] = curves.ends("urb");
      return [
        `URB goes from ${percent(first)} to ${percent(last)}, and LRU from ${curves.ends("lru").map(percent).join(" to ")}.`,
        last < first - 0.005,
        curves.xs.every((x) => curves.at("urb", x) > curves.at("lru", x)),
      ];
    },
  },
  {
    ...common,
    name: "urb-curves",
    parts: ["the lead"],
    where: "beyond the paper",
    title: "miss-ratio curves of all policies",
    claim: "URB misses less than LRU. The paper compares it with no other policy.",
    algorithms: ["urb", ...online, "belady"],
    axis: "capacity",
    values: [10, 30, 100, 300, 1000, 3000],
    measure: "missRatio",
    seeds: 3,
    judge(curves) {
      const best = online.reduce((best, other) =>
        curves.at(other, 100) < curves.at(best, 100) ? other : best,
      );
      const [own, rival, least] = ["urb", best, "belady"].map((policy) => percent(curves.at(policy, 100)));
      return [
        `At capacity 100, URB misses ${own}, the best other online policy (${best}) ${rival}, and Belady ${least}.`,
        curves.xs.every((x) => curves.at("urb", x) <= curves.at("lru", x)),
      ];
    },
  },
];
