// URB's experiments, on its own workload: the closest authors are the most read.
import type { Experiment } from "./experiment.js";
import { amount, numeric, share } from "./wording.js";

/** At 0.9, a fifth of the pages draw four fifths of the requests, as the paper has it. */
const skew = numeric("the Zipf skew", "workloadOptions", "skew", [0.8, 0.9, 1], 1);
const hops = numeric("the most hops", "options", "maxHops", [2, 3]);

export const social = {
  setting:
    "19,148 people with 2.3 million edges (the paper has 2.4), 100,000 requests for about 100,000 pages, and a cache of 100.",
  open: [skew, hops],
  lab: "eviction",
  workload: "social",
  workloadOptions: { requests: 100_000, pages: 5, correlation: 1 },
  graph: { people: 19_148, follows: 100 },
  options: { capacity: 100 },
  algorithms: ["urb", "lru", "belady"],
  measure: "hitRatio",
  seeds: 3,
} as const;

const figure3 = {
  ...social,
  paper: "URB",
  where: "figure 3",
  axis: "closenessWeight",
  values: { from: 0, to: 1, steps: 11 },
};

export const urb: Experiment[] = [
  {
    ...figure3,
    name: "urb-lead",
    title: "URB against LRU",
    claim: "Whenever closeness counts, URB hits more often than LRU.",
    test: (curves) => curves.xs.every((x) => x === 0 || curves.ratio("urb", "lru", x) > 1),
    magnitudes: [
      share("URB hits, at σ = 0.7", undefined, (curves) => curves.at("urb", 0.7)),
      share("LRU hits", undefined, (curves) => curves.at("lru", 0.7)),
    ],
  },
  {
    ...figure3,
    name: "urb-weight",
    title: "the closeness weight σ",
    claim: "URB's hit ratio peaks at σ = 0.7, and is lower on both sides.",
    // A peak near 0.7 will do, if it stands out by a tenth of a percentage point.
    test: (curves) =>
      Math.max(...[0.6, 0.7, 0.8].map((x) => curves.at("urb", x))) >
      Math.max(curves.at("urb", 0.3), curves.at("urb", 1)) + 0.001,
    magnitudes: [0.3, 1].map((x) =>
      amount(
        `Hit ratio at σ = 0.7 over that at ${x}`,
        "above 1",
        (curves) => curves.at("urb", 0.7) / curves.at("urb", x),
      ),
    ),
  },
  {
    ...social,
    paper: "URB",
    name: "urb-users",
    where: "figure 4",
    title: "the number of users",
    claim: "The mean hit ratio falls as more users are counted.",
    setting: `${social.setting} We stop at 30 of the paper's 1,000 users.`,
    open: [],
    axis: "owners",
    values: [1, 3, 10, 30],
    ownAxis: { name: "requests", values: { from: 100, to: 100_000, steps: 7, log: true } },
    seeds: 1,
    test: "The fall depends on who the paper's users were, and in what order it counted them. Ours are drawn at random and share one law, so their mean cannot move.",
    magnitudes: [amount("Last hit ratio over first", "below 1", (curves) => curves.growth("urb"))],
  },
];
