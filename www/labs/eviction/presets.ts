// The eviction lab's examples.

import { textSource } from "../../state/sources.js";
import type { Preset } from "../holding.js";
import type { Problem } from "./jobs.js";

// The paper gives the edges from A to B, D and E, and those to G. The others are made up.
const smallGraph =
  "from,to,weight\nA,B,0.4\nA,D,0.8\nA,E,0.6\nD,G,0.5\nE,G,0.5\nB,C,0.7\nD,F,0.4\nE,H,0.3\nH,I,0.9\n";

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  {
    name: "small-graph",
    label: "Nine people, after the paper",
    source: { kind: "workload", workload: "social", options: { requests: 300, pages: 3 } },
    graph: textSource("nine-people.csv", smallGraph),
    options: { capacity: 7 },
    algorithms: ["urb", "lru", "belady"],
  },
  {
    name: "social",
    label: "Synthetic: 1,000 people",
    source: { kind: "workload", workload: "social", options: {} },
    graph: { kind: "workload", workload: "graph", options: {} },
    options: {},
    algorithms: ["urb", "lru", "lfu", "belady"],
  },
  {
    name: "zipf",
    label: "Synthetic: Zipf requests",
    source: { kind: "workload", workload: "zipf", options: { requests: 50_000, items: 5000, servers: 1 } },
    graph: undefined,
    options: {},
    algorithms: ["s3-fifo", "lru", "fifo", "arc", "sieve", "belady"],
  },
];
