// PackCache's experiments.
import type { Curves } from "./curves.js";
import type { Experiment, Magnitude, OpenSetting } from "./experiment.js";
import { correlation, meanGap, mixing } from "./taxis.js";
import { theorem } from "./theorems.js";
import { amount, dollars, numeric, share } from "./wording.js";

const setting = "Unless varied: 10 taxis in 50 zones, 1,000 requests, λ = μ = 3, α = 0.8 and γ = 0.01.";
const common = {
  paper: "PackCache",
  setting,
  open: [correlation, mixing, meanGap],
  lab: "schedule",
  workload: "taxis",
  workloadOptions: { items: 10, servers: 50, requests: 1000 },
  options: { storageRate: 3, transferPrice: 3, discount: 0.8, minSupport: 0.01 },
  algorithms: ["packcache", "anticipatory"],
  measure: "transferPerAccess",
  seeds: 10,
} as const;

const saving = (curves: Curves, x: number | undefined): number =>
  curves.saving("packcache", "anticipatory", x);
const alwaysSaves = (curves: Curves): boolean => curves.leads("packcache", ["anticipatory"], "lowest") === 1;
const saves = (where: string, x: number, paper: string): Magnitude =>
  share(`Saving ${where}`, paper, (curves) => saving(curves, x));
const growth = (paper: string): Magnitude =>
  amount("Last cost over first", paper, (curves) => curves.growth("packcache"));

/** More requests come more densely, so they span the same time: that of 1,000 at each mean gap. */
const duration = numeric("the length of the trace", "workloadOptions", "duration", [10, 100, 1000], 1);

const figures: Experiment[] = [
  {
    ...common,
    name: "packcache-ratio",
    where: "figure 2a",
    title: "the price ratio ρ",
    claim: "Packing lowers the transfer cost at every ρ = λ/μ.",
    axis: "priceRatio",
    values: [0.2, 0.5, 1, 2, 3, 4, 5],
    test: alwaysSaves,
    magnitudes: [saves("at ρ = 1", 1, "4.6%"), growth("above 1")],
  },
  {
    ...common,
    name: "packcache-support",
    where: "figure 2b",
    title: "the minimum support γ",
    claim: "The saving from packing shrinks as γ grows, and at γ = 0.1 it has nearly gone.",
    setting: `${setting} We read "nearly gone" as at most a quarter of the saving at γ = 0.01.`,
    axis: "minSupport",
    values: [0.01, 0.025, 0.05, 0.075, 0.1],
    test: (curves) => saving(curves, 0.1) <= saving(curves, 0.01) / 4,
    otherReading: {
      lead: "If any fall from γ = 0.01 to 0.1 will do",
      test: (curves) => saving(curves, 0.1) < saving(curves, 0.01),
    },
    magnitudes: [saves("at γ = 0.01", 0.01, "3.8%"), saves("at γ = 0.1", 0.1, "nearly none")],
  },
  {
    ...common,
    name: "packcache-discount",
    where: "figure 2c",
    title: "the discount α",
    claim: "Packing lowers the transfer cost at every α, and by less as α rises.",
    axis: "discount",
    values: [0.2, 0.4, 0.6, 0.8],
    test: (curves) => alwaysSaves(curves) && curves.growth("packcache") > 1,
    magnitudes: [saves("at α = 0.6", 0.6, "10.7%"), saves("at α = 0.8", 0.8, "4.6%")],
  },
  {
    ...common,
    name: "packcache-servers",
    where: "figure 2d",
    title: "the number of servers",
    claim: "Packing lowers the transfer cost with any number of servers.",
    axis: "servers",
    values: [10, 20, 30, 40, 50],
    test: alwaysSaves,
    magnitudes: [saves("with 30 servers", 30, "about 4.3%"), growth("above 1")],
  },
  {
    ...common,
    name: "packcache-items",
    where: "figure 2e",
    title: "the number of items",
    claim: "Packing lowers the transfer cost with any number of items.",
    axis: "items",
    values: [2, 4, 5, 6, 8, 10],
    test: alwaysSaves,
    magnitudes: [saves("with 2 items", 2, "5.7%"), saves("with 5", 5, "5.1%"), saves("with 10", 10, "3.8%")],
  },
  {
    ...common,
    name: "packcache-requests",
    where: "figure 3",
    title: "the number of requests",
    claim: "More requests come more densely, so each costs less to transfer, and packing still saves.",
    open: [correlation, mixing, duration],
    axis: "requests",
    values: [200, 500, 1000, 2000, 5000, 10_000],
    test: (curves) => alwaysSaves(curves) && curves.growth("packcache") < 1,
    magnitudes: [saves("at 500 requests", 500, "4.7%"), saves("at 2,000", 2000, "4.2%")],
  },
];

/** The paper does not name it. It builds on DP_Greedy, and packed search is the best that we have. */
const counterpart: OpenSetting = {
  name: "the offline counterpart",
  choices: [
    { label: "DP_Greedy", algorithms: ["packcache", "dp-greedy"] },
    { label: "packed search", algorithms: ["packcache", "packed-search"] },
  ],
};

/** Each axis of section 5.5, with the ratio that the paper gives at each of its values. */
const offline: [name: string, axis: string, title: string, ratios: [x: number, paper: string][]][] = [
  [
    "packcache-offline",
    "priceRatio",
    "ρ",
    [
      [0.5, "1.04"],
      [1, "1.41"],
      [2, "1.31"],
    ],
  ],
  [
    "packcache-offline-discount",
    "discount",
    "α",
    [
      [0.6, "1.13"],
      [0.8, "1.41"],
    ],
  ],
  [
    "packcache-offline-servers",
    "servers",
    "servers",
    [
      [10, "1.04"],
      [30, "1.27"],
      [50, "1.41"],
    ],
  ],
  [
    "packcache-offline-items",
    "items",
    "items",
    [
      [5, "1.12"],
      [10, "1.41"],
    ],
  ],
  [
    "packcache-offline-requests",
    "requests",
    "requests",
    [
      [500, "1.5"],
      [1000, "1.41"],
    ],
  ],
];

const againstOffline = offline.map(([name, axis, title, ratios]): Experiment => {
  const ratio = (curves: Curves, x: number): number =>
    curves.ratio(
      "packcache",
      curves.algorithms.find((other) => other !== "packcache"),
      x,
    );
  return {
    ...common,
    name,
    where: "section 5.5",
    title: `the ratio to offline, by ${title}`,
    claim: "In practice PackCache pays less than 2/α times as much as its offline counterpart.",
    setting: `${setting} At α = 0.8, 2/α is 2.5, where the paper's text has 1.6.`,
    open: [correlation, axis === "requests" ? duration : meanGap, counterpart],
    axis,
    values: ratios.map(([x]) => x),
    measure: "total",
    seeds: 3,
    test: (curves) => curves.xs.every((x) => ratio(curves, x) < 2 / (axis === "discount" ? x : 0.8)),
    otherReading: {
      lead: "Against 1.6, which the paper's text gives for that bound at α = 0.8",
      test: (curves) => (axis === "discount" ? [0.8] : curves.xs).every((x) => ratio(curves, x) < 1.6),
    },
    magnitudes: ratios.map(([x, paper]) =>
      amount(
        title.length === 1 ? `Ratio at ${title} = ${x}` : `Ratio with ${x.toLocaleString("en-US")} ${title}`,
        paper,
        (curves) => ratio(curves, x),
      ),
    ),
  };
});

/** Time is in days. */
const timeUnit: OpenSetting = {
  name: "the time that $0.04 pays for",
  usual: 1,
  choices: [
    { label: "an hour", options: { storageRate: 0.96 } },
    { label: "a day", options: { storageRate: 0.04 } },
    { label: "a month", options: { storageRate: 0.04 / 30 } },
  ],
};

const bill: Experiment = {
  ...common,
  name: "packcache-bill",
  where: "section 5.6",
  title: "a yearly bill",
  claim: "At a cloud's real prices, packing lowers the yearly bill.",
  setting:
    "$0.04 to store a GB and $0.08 to move one, 1,000 requests a day for a year, and items of 1 GB. Time is in days.",
  open: [timeUnit, correlation],
  workloadOptions: { ...common.workloadOptions, requests: 365_000, duration: 365 },
  options: { ...common.options, storageRate: 0.04, transferPrice: 0.08 },
  axis: "discount",
  values: [0.6, 0.8],
  measure: "total",
  seeds: 1,
  test: alwaysSaves,
  magnitudes: [
    saves("at α = 0.6", 0.6, "11.4%"),
    saves("at α = 0.8", 0.8, "3.7%"),
    dollars("The bill at α = 0.8", "$12,002", (curves) => curves.at("packcache", 0.8)),
  ],
};

const theorems: Experiment[] = [
  {
    ...theorem("packcache"),
    paper: common.paper,
    name: "packcache-theorem-1",
    where: "Theorem 1",
    title: "PackCache's worst case",
    claim: "On no trace does PackCache pay more than 2/α times the optimum.",
  },
  {
    ...theorem("packcache-tight"),
    paper: common.paper,
    name: "packcache-theorem-2",
    where: "Theorem 2",
    title: "the best possible worst case",
    claim: "Every deterministic online algorithm pays at least 2/α times the optimum on some trace.",
    test: "It speaks of all algorithms and all traces. We search for the worst case of one, the tight PackCache: a ratio below 2/α there is a hint against the theorem, and no proof.",
  },
];

export const packCache: Experiment[] = [...figures, ...againstOffline, bill, ...theorems];
