import { ItemsHandle, solvePreload } from "../pkg/core.js";
import type {
  Item,
  ItemsOptions,
  ItemTable,
  Preload,
  PreloadOptions,
  ReadItemsOptions,
} from "../pkg/types.js";
import { byteSource, type Data } from "./bytes.js";
import { requireReady } from "./core.js";

const ALL = 2 ** 32 - 1;

function take(handle: ItemsHandle): ItemTable {
  const table = handle.table(ALL);
  handle.free();
  return table;
}

/** Reads a table of items, or a knapsack benchmark file. */
export function readItems(data: Data, options?: ReadItemsOptions): ItemTable {
  return take(ItemsHandle.read(byteSource(data), options));
}

/** Makes synthetic items from the ranges of the paper's Table 2. Their sizes are in bytes. */
export function generateItems(options?: ItemsOptions): ItemTable {
  requireReady();
  return take(ItemsHandle.generate(options));
}

/** Chooses what a handheld takes along. */
export function preload(items: readonly Item[], options?: PreloadOptions): Preload {
  requireReady();
  return solvePreload(items, options);
}
