// The preload lab's examples: the paper's three cases on synthetic items, one between them, and the tour's.

import type { Values } from "../../engine/protocol.js";
import { textSource } from "../../state/sources.js";
import { type Preset, synthetic } from "../preset.js";
import type { Problem } from "./jobs.js";

function paperCase(name: string, label: string, options: Values): Preset<Problem> {
  return {
    name,
    label: `Synthetic items: ${label}`,
    source: synthetic("items"),
    options: { priceUnit: 1e9, ...options },
    algorithms: ["threshold", "exact", "saiu", "irp"],
  };
}

/** The prices at which an item's saving is its value in a knapsack file. */
export const knapsackPrices: Values = {
  cachePrice: 0,
  ...Object.fromEntries(
    ["mobile", "base"].flatMap((link) =>
      ["bandwidth", "price", "availability"].map((name) => [`${link}.${name}`, 1]),
    ),
  ),
};

/** At the paper's 32 KB all algorithms tie. */
export const opening = paperCase("medium-cache", "1 MB", { capacity: 1e6 });

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  paperCase("small-cache", "32 KB", { capacity: 32e3 }),
  opening,
  paperCase("large-cache", "32 GB", { capacity: 32e9 }),
  paperCase("cheap-link", "a very cheap link", { capacity: 32e9, "mobile.price": 0.02 }),
  {
    name: "trip",
    label: "Six files for a day's trip",
    source: textSource(
      "trip.csv",
      "id,size,accesses,updates\ntickets,10 MB,14,0\nphrases,20 MB,12,0\nmap,50 MB,10,1\nguide,40 MB,8,0\nmusic,30 MB,6,0\nweather,10 MB,6,24\n",
    ),
    // A download costs 1 for each MB, wherever it is made, and the room is free.
    options: { ...knapsackPrices, priceUnit: 1e6, capacity: 100e6 },
    algorithms: ["threshold", "exact"],
  },
];
