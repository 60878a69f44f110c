// The placement lab's examples. All their numbers are synthetic.

import { textSource } from "../../state/sources.js";
import type { Preset } from "../preset.js";
import type { Problem } from "./jobs.js";

const serverTable = `id,capacity,bandwidth,distance,load,replaced,residents
north,5,12,6,0.3,2,2
east,4,8,9,0.6,3,1
south,6,6,12,0.4,4,0
west,3,10,5,0.7,3,2`;

const common = {
  servers: undefined,
  number: 1,
  algorithms: ["cposcu", "tabu", "exact", "local", "gpa", "nvcp"],
};

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  {
    ...common,
    name: "small",
    label: "Synthetic: 16 blocks, 4 servers",
    kind: "blocks",
    source: { kind: "workload", workload: "blocks", options: { blocks: 16 } },
    servers: textSource("servers.csv", serverTable),
    options: {},
  },
  {
    ...common,
    name: "films",
    label: "Synthetic: 8 films, 3 cities",
    kind: "blocks",
    source: { kind: "workload", workload: "blocks", options: { blocks: 8, readableNames: true } },
    servers: textSource(
      "cities.csv",
      "id,capacity,bandwidth,distance,load,replaced\nOslo,2,12,6,0.3,1\nParis,2,8,9,0.6,2\nRome,2,6,12,0.4,3\n",
    ),
    options: { iterations: 10 },
    algorithms: ["tabu", "cposcu", "exact"],
  },
  {
    ...common,
    name: "unequal",
    label: "Synthetic: 80 unequal blocks",
    kind: "blocks",
    source: { kind: "workload", workload: "blocks", options: { blocks: 80, largest: 9 } },
    options: { servers: 6 },
    algorithms: ["tabu", "cposcu", "local", "gpa", "nvcp"],
  },
  {
    ...common,
    name: "rounds",
    label: "Synthetic: a trace in rounds",
    kind: "trace",
    source: { kind: "workload", workload: "zipf", options: { requests: 6000, items: 1000, servers: 10 } },
    options: { capacity: 30 },
    algorithms: ["cposcu", "exact", "local", "gpa", "nvcp", "demand"],
  },
];
