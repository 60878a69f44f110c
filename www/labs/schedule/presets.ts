// The schedule lab's examples.

import { textSource } from "../../state/sources.js";
import type { Preset } from "../preset.js";
import type { Problem } from "./jobs.js";

const paperSettings = { discount: 0.8, minSimilarity: 0.4, origin: "s1", start: 0 };

/** s1 is asked just after its copy would have expired, and another server just after that. */
const lingering = Array.from({ length: 9 }, (_, turn) => [
  `${(turn * 1.02 + 0.01).toFixed(2)},s${2 + (turn % 3)},d1\n`,
  `${(turn * 1.02 + 1.02).toFixed(2)},s1,d1\n`,
]);

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  {
    name: "running-example",
    label: "DP_Greedy's running example",
    source: textSource(
      "running-example.csv",
      "time,server,items\n0.5,s2,d1\n0.8,s3,d1;d2\n1.1,s4,d2\n1.4,s1,d1;d2\n2.6,s2,d1\n3.2,s2,d2\n4.0,s3,d1;d2\n",
    ),
    options: paperSettings,
    algorithms: ["dp-greedy", "optimal", "packcache"],
  },
  {
    name: "counterexample",
    label: "Against PackCache's bound of 2/α",
    source: textSource("counterexample.csv", `time,server,item\n${lingering.flat().join("")}`),
    options: { ...paperSettings, discount: 1 },
    algorithms: ["packcache", "packcache-tight", "optimal"],
  },
  {
    name: "rent-or-buy",
    label: "Rent or buy: one page on one edge",
    source: textSource(
      "rent-or-buy.csv",
      `time,server,item\n${[0, 0.3, 0.5, 3.2, 3.6, 3.8, 7, 7.3, 8.5].map((time) => `${time},edge,page\n`).join("")}`,
    ),
    options: { originKeeps: true, discount: 1 },
    algorithms: ["ttl", "optimal"],
  },
  {
    name: "edges",
    label: "Synthetic: a site behind 8 edges",
    source: { kind: "workload", workload: "zipf", options: { requests: 20_000, items: 300, servers: 8 } },
    options: { originKeeps: true, discount: 1, storageRate: 0.02 },
    algorithms: ["learned", "ttl", "optimal"],
  },
  {
    name: "few-taxis",
    label: "Synthetic: 4 taxis in 6 zones",
    source: {
      kind: "workload",
      workload: "taxis",
      options: { requests: 24, servers: 6, items: 4, meanGap: 0.3, correlation: 0.6 },
    },
    options: {},
    algorithms: ["dp-greedy", "optimal", "packcache"],
  },
  {
    name: "taxis",
    label: "Synthetic: 10 taxis in 50 zones",
    source: { kind: "workload", workload: "taxis", options: {} },
    options: {},
    algorithms: ["dp-greedy", "optimal"],
  },
  {
    name: "pages",
    label: "Synthetic: pages with their assets",
    source: {
      kind: "workload",
      workload: "pages",
      options: { requests: 30, pages: 2, assets: 2, servers: 4, meanGap: 0.4 },
    },
    options: { maxPackage: 3 },
    algorithms: ["packed-search", "packcache", "optimal"],
  },
  {
    name: "zipf",
    label: "Synthetic: Zipf requests",
    source: { kind: "workload", workload: "zipf", options: { requests: 120, items: 6, servers: 5 } },
    options: {},
    algorithms: ["anticipatory", "optimal"],
  },
];
