// The placement lab's examples. All their numbers are synthetic.

import { textSource } from "../../state/sources.js";
import { type Preset, synthetic } from "../preset.js";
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
    source: synthetic("blocks", { blocks: 16 }),
    servers: textSource("servers.csv", serverTable),
    options: {},
  },
  {
    ...common,
    name: "films",
    label: "Seven films, three cities",
    kind: "blocks",
    // Chosen so that tabu search must get worse before it finds its best placement.
    source: textSource(
      "films.csv",
      "id,size,accesses,first,last\ncomedy,2,22,0,100\ndrama,3,35,0,100\ncrime,3,24,0,100\nsci-fi,2,22,0,100\nhorror,1,23,0,100\ncartoon,2,25,0,100\nwestern,2,29,0,100\n",
    ),
    servers: textSource(
      "cities.csv",
      "id,capacity,bandwidth,distance,load,replaced\nOslo,4,10,4,0.3,4\nParis,4,12,4,0.3,5\nRome,4,12,5,0.3,2\n",
    ),
    options: { iterations: 7 },
    algorithms: ["tabu", "cposcu"],
  },
  {
    ...common,
    name: "unequal",
    label: "Synthetic: 80 unequal blocks",
    kind: "blocks",
    source: synthetic("blocks", { blocks: 80, largest: 9 }),
    options: { servers: 6 },
    algorithms: ["tabu", "cposcu", "local", "gpa", "nvcp"],
  },
  {
    ...common,
    name: "rounds",
    label: "Synthetic: a trace in rounds",
    kind: "trace",
    source: synthetic("zipf", { requests: 6000, items: 1000, servers: 10 }),
    options: { capacity: 30 },
    algorithms: ["cposcu", "exact", "local", "gpa", "nvcp", "demand"],
  },
];
