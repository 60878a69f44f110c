// The eviction lab's examples.

import { textSource } from "../../state/sources.js";
import { type Preset, synthetic } from "../preset.js";
import type { Problem } from "./jobs.js";

// The paper gives the edges from A to B, D and E, and those to G. The others are made up.
const smallGraph =
  "from,to,weight\nA,B,0.4\nA,D,0.8\nA,E,0.6\nD,G,0.5\nE,G,0.5\nB,C,0.7\nD,F,0.4\nE,H,0.3\nH,I,0.9\n";

const oneEach = (items: string): string => `item\n${items.replaceAll(" ", "\n")}\n`;

export const textbook: Preset<Problem> = {
  name: "textbook",
  label: "The textbook's reference string",
  source: textSource("reference string.txt", "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1\n"),
  options: { capacity: 3 },
  algorithms: ["fifo", "lru", "belady"],
};

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  {
    name: "small-graph",
    label: "Nine people, after the paper",
    source: { kind: "workload", workload: "social", options: { requests: 300, pages: 3 } },
    graph: textSource("nine-people.csv", smallGraph),
    options: { capacity: 7 },
    algorithms: ["urb", "lru", "belady"],
  },
  textbook,
  {
    name: "anomaly",
    label: "Belady's anomaly",
    source: textSource("anomaly.txt", "1 2 3 4 1 2 5 1 2 3 4 5\n"),
    options: { capacity: 4 },
    algorithms: ["fifo", "lru"],
  },
  {
    name: "photos",
    label: "Six photos, and room for three",
    // The textbook's string, with a name for each number.
    source: textSource(
      "photos.csv",
      oneEach("owl cat dog fox cat bee cat elk fox bee cat bee fox dog fox cat dog owl cat dog"),
    ),
    options: { capacity: 3 },
    algorithms: ["lru", "belady"],
  },
  {
    name: "backup",
    label: "Favourites and a backup",
    source: textSource(
      "backup.csv",
      oneEach("cat dog cat dog Jan Feb Mar Apr cat dog May Jun Jul Aug cat dog Sep Oct Nov Dec cat dog"),
    ),
    options: { capacity: 4 },
    algorithms: ["arc", "lru", "belady"],
  },
  {
    name: "friends",
    label: "Synthetic: posts by people you know",
    source: { kind: "workload", workload: "social", options: { requests: 30, pages: 2 } },
    graph: textSource(
      "friends.csv",
      "from,to,weight\nyou,sister,0.9\nyou,friend,0.6\nyou,uncle,0.3\nyou,boss,0.1\n",
    ),
    options: { capacity: 3 },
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
    name: "strangers",
    label: "Synthetic: friends are read no more than others",
    source: { kind: "workload", workload: "social", options: { correlation: 0 } },
    graph: { kind: "workload", workload: "graph", options: {} },
    options: {},
    algorithms: ["urb", "lru", "belady"],
  },
  {
    name: "zipf",
    label: "Synthetic: Zipf requests",
    source: synthetic("zipf", { requests: 50_000, items: 5000, servers: 1 }),
    graph: undefined,
    options: {},
    algorithms: ["s3-fifo", "lru", "fifo", "arc", "sieve", "belady"],
  },
  {
    name: "scan",
    label: "Synthetic: favourites and scans",
    source: synthetic("scan", {
      requests: 20_000,
      items: 300,
      skew: 1.1,
      servers: 1,
      scanEvery: 200,
      scanLength: 150,
    }),
    options: {},
    algorithms: ["s3-fifo", "arc", "lru"],
  },
  {
    name: "loop",
    label: "Synthetic: a loop",
    source: synthetic("loop", { requests: 6000, items: 120, servers: 1 }),
    options: {},
    algorithms: ["lirs", "mru", "lru"],
  },
  {
    name: "shift",
    label: "Synthetic: shifting popularity",
    source: synthetic("shift", { requests: 40_000, items: 2000, skew: 1.1, servers: 1 }),
    options: {},
    algorithms: ["w-tinylfu", "lfu", "lru"],
  },
  {
    name: "tiers",
    label: "Synthetic: four edges and a parent",
    source: synthetic("zipf", { requests: 20_000, items: 2000, servers: 4 }),
    options: { perServer: true, "parent.capacity": 800 },
    algorithms: ["lru", "s3-fifo"],
  },
];
