// The paper's three cases on synthetic items, and one between them.

import type { Values } from "../../engine/protocol.js";
import type { Preset } from "../preset.js";
import type { Problem } from "./jobs.js";

function paperCase(name: string, label: string, options: Values): Preset<Problem> {
  return {
    name,
    label: `Synthetic items: ${label}`,
    source: { kind: "workload", workload: "items", options: {} },
    options: { priceUnit: 1e9, ...options },
    algorithms: ["threshold", "exact", "saiu", "irp"],
  };
}

/** At the paper's 32 KB all algorithms tie. */
export const opening = paperCase("medium-cache", "1 MB", { capacity: 1e6 });

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  paperCase("small-cache", "32 KB", { capacity: 32e3 }),
  opening,
  paperCase("large-cache", "32 GB", { capacity: 32e9 }),
  paperCase("cheap-link", "a very cheap link", { capacity: 32e9, "mobile.price": 0.02 }),
];

/** The prices at which an item's saving is its value in a knapsack file. */
export const knapsackPrices: Values = {
  cachePrice: 0,
  ...Object.fromEntries(
    ["mobile", "base"].flatMap((link) =>
      ["bandwidth", "price", "availability"].map((name) => [`${link}.${name}`, 1]),
    ),
  ),
};
