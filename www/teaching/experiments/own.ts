// Our own experiments. No paper makes these claims.
import { catalog } from "../../pkg/catalog.js";
import { movesOverGpa, sweeps } from "./cposcu.js";
import type { Curves } from "./curves.js";
import type { Experiment } from "./experiment.js";
import { bySize, draw } from "./handheld.js";
import { social } from "./urb.js";
import { share } from "./wording.js";

const placers = ["cposcu", "tabu", "exact", "local", "gpa", "nvcp"];
const leads = (curves: Curves): number => curves.leads("demand", placers, "lowest");
const nearlyAlwaysLeads = (curves: Curves): boolean => leads(curves) >= 0.9;
const margin = (curves: Curves): number =>
  Math.min(...curves.xs.flatMap((x) => placers.map((other) => curves.saving("demand", other, x))));

const demand = sweeps.map(
  ({ phrase, sweep }): Experiment => ({
    ...sweep,
    name: `demand-${sweep.axis}`.toLowerCase(),
    where: "placement",
    title: `Demand against ${phrase}`,
    claim:
      "While moves are free, Demand has the lowest response time of all algorithms, at nine in ten points or more.",
    algorithms: ["demand", ...placers],
    measure: "responseTime",
    // Tabu search takes longer than all the others together.
    seeds: 1,
    test: nearlyAlwaysLeads,
    otherReading: {
      lead: "With every move charged, even over the quickest link",
      test: (curves) => nearlyAlwaysLeads(curves.plus("moveTime")),
    },
    magnitudes: [
      share("Points where it leads", undefined, leads),
      share("Its least lead over the next best", undefined, margin),
      share("The same with moves charged", undefined, (curves) => margin(curves.plus("moveTime"))),
      movesOverGpa("demand"),
    ],
  }),
);

/** Every policy that needs neither a graph nor the future. */
const online = catalog.eviction
  .flatMap(({ name, choices }) => (name === "policy" ? choices : []))
  .map(({ name }) => name)
  .filter((name) => name !== "urb" && name !== "belady");
const shortfall = (curves: Curves): number =>
  Math.max(...curves.xs.map((x) => curves.saving("threshold", "exact", x)));

export const own: Experiment[] = [
  ...demand,
  {
    ...social,
    name: "urb-curves",
    where: "eviction",
    title: "URB against modern policies",
    claim: "On its own workload, URB misses less than every general online policy, at most capacities.",
    algorithms: ["urb", ...online, "belady"],
    axis: "capacity",
    values: [10, 30, 100, 300, 1000, 3000],
    measure: "missRatio",
    test: (curves) => curves.leads("urb", online, "lowest") > 0.5,
    magnitudes: [
      share("URB misses, at 100", undefined, (curves) => curves.at("urb", 100)),
      share("The best of the others", undefined, (curves) =>
        Math.min(...online.map((policy) => curves.at(policy, 100))),
      ),
      share("Belady", undefined, (curves) => curves.at("belady", 100)),
    ],
  },
  {
    ...bySize,
    name: "handheld-fill",
    where: "preload",
    title: "how a small cache is filled",
    claim:
      "Filling by A − U, which is our own reading, saves less than the knapsack's optimum at some cache size.",
    open: [draw],
    measure: "saving",
    test: (curves) => shortfall(curves) > 1e-9,
    magnitudes: [share("Its greatest shortfall", undefined, shortfall)],
  },
];
