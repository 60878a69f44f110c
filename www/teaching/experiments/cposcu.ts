// CPOSCU's nine figures: three settings, each for three measures.
import type { Curves } from "./curves.js";
import type { Experiment, Magnitude, OpenSetting } from "./experiment.js";
import { amount, numeric, share } from "./wording.js";

const RIVALS = { local: "LOCAL", gpa: "GPA", nvcp: "NVCP" };
const rivals = Object.keys(RIVALS);

/**
 * HDFS keeps 3 by default, and equation 22 allows one on every server. At 3 nearly all copies fit, and at 10 there is no server
 * to choose, so the algorithms have most to decide in between. A run starts with the fewest that fill the servers.
 */
const replicas = numeric("the number of replicas", "options", "replicas", [3, 5, 7, 10], 1);
const losses: OpenSetting = {
  name: "what becomes of a copy at a loss",
  only: "cposcu",
  choices: [
    { label: "placed", options: { skipLosses: false } },
    { label: "left out", options: { skipLosses: true } },
  ],
};
/** A round of 200 requests takes 20 units of time. */
const lifetime: OpenSetting = {
  name: "the lifetime of a block",
  choices: [
    { label: "for ever", options: { lifetime: undefined } },
    { label: "20 rounds", options: { lifetime: 400 } },
    { label: "5 rounds", options: { lifetime: 100 } },
  ],
};
const skew = numeric("the Zipf skew", "workloadOptions", "skew", [0.8, 1.1]);
const capacity = numeric("the capacity", "options", "capacity", [30, 60]);

const common = {
  setting:
    "107 blocks (13.36 GB in blocks of 128 MB) on 10 servers, for 120 rounds of 200 reads, with at most 120 copies placed after each. Hit rates are measured. A point at which all the algorithms tie, as they must where every copy fits or has only one place, is not counted.",
  lab: "placement",
  workload: "zipf",
  workloadOptions: { requests: 120 * 256, items: 107, servers: 10 },
  options: { rounds: 120, roundLength: 200, roundCopies: 120, measureHitRates: true },
  ownOptions: { rounds: undefined },
  seeds: 3,
} as const;

/** The paper's three sweeps. `rises` says, for each measure, whether it has that rise along the axis. */
export const sweeps = [
  {
    phrase: "the capacity",
    rises: [true, false, false],
    sweep: {
      ...common,
      axis: "capacity",
      values: [30, 35, 40, 45, 50, 55, 60],
      open: [replicas, losses, lifetime, skew],
    },
  },
  {
    phrase: "the number of blocks requested",
    rises: [true, true, true],
    sweep: {
      ...common,
      setting: `${common.setting} The blocks requested are the reads of a round.`,
      axis: "roundLength",
      values: [16, 32, 64, 128, 256],
      open: [replicas, losses, lifetime, skew, capacity],
    },
  },
  {
    phrase: "the Zipf skew",
    rises: [true, false, false],
    sweep: {
      ...common,
      axis: "skew",
      values: [0.7, 0.8, 0.9, 1, 1.1, 1.2],
      ownAxis: { name: "items", values: { from: 100, to: 10_000, steps: 5, log: true } },
      open: [replicas, losses, lifetime, capacity],
    },
  },
];

const measures = [
  { measure: "serviceRate", noun: "service rate", best: "highest" },
  { measure: "responseTime", noun: "response time", best: "lowest" },
  { measure: "replacements", noun: "replacement count", best: "lowest" },
] as const;

/** A response time leaves out the moves that bought it. */
export const movesOverGpa = (algorithm: string): Magnitude =>
  amount("Its traffic of moves over GPA's", undefined, (curves) => {
    const traffic = (name: string): number =>
      curves.xs.reduce((sum, x) => sum + curves.at(name, x, "moveTraffic"), 0);
    return traffic(algorithm) / traffic("gpa");
  });

const below = (figures: string[]): Magnitude[] =>
  Object.entries(RIVALS).map(([rival, label], place) =>
    share(`Below ${label}, at 50`, figures[place], (curves) => curves.saving("cposcu", rival, 50)),
  );

/** The figures that the paper's text gives, by the number of its figure. */
const quoted: Record<number, Magnitude[]> = {
  4: [
    share(
      "Above LOCAL, at 30",
      "19.4%, at no stated capacity",
      (curves) => -curves.saving("cposcu", "local", 30),
    ),
  ],
  5: below(["14.4%", "10.4%", "8.6%"]),
  6: below(["8.3%", "27.0%", "4.6%"]),
};

export const cposcu: Experiment[] = sweeps.flatMap(({ phrase, rises, sweep }, row) =>
  measures.map(({ measure, noun, best }, column): Experiment => {
    const figure = 4 + 3 * row + column;
    const contested = (curves: Curves): Curves => curves.contested(["cposcu", ...rivals]);
    const leads = (curves: Curves): number => contested(curves).leads("cposcu", rivals, best);
    return {
      ...sweep,
      name: `cposcu-${sweep.axis}-${measure}`.toLowerCase(),
      paper: "CPOSCU",
      where: `figure ${figure}`,
      title: `${noun} against ${phrase}`,
      claim: `CPOSCU has the ${best} ${noun} beside LOCAL, GPA and NVCP, at most values of ${phrase}.`,
      algorithms: ["cposcu", ...rivals, "exact"],
      measure,
      test: (curves) => (contested(curves).xs.length > 0 ? leads(curves) > 0.5 : undefined),
      magnitudes: [
        share("Points where it leads", undefined, leads),
        share("Points where it ties for the lead", undefined, (curves) =>
          contested(curves).ties("cposcu", rivals, best),
        ),
        amount("Last value over first", rises[column] ? "above 1" : "below 1", (curves) =>
          curves.growth("cposcu"),
        ),
        ...(quoted[figure] ?? []),
        ...(measure === "responseTime" ? [movesOverGpa("cposcu")] : []),
      ],
    };
  }),
);
