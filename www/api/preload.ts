import type { ItemsHandle } from "../pkg/core.js";
import type {
  Item,
  ItemsOptions,
  ItemTable,
  Preload,
  PreloadOptions,
  ReadItemsOptions,
} from "../pkg/types.js";
import { byteSource, type Data } from "./bytes.js";
import { withCore } from "./core.js";
import { withOptions } from "./own.js";

const ALL = 2 ** 32 - 1;
const MOST_FLAT = 1_000_000;

function take(handle: ItemsHandle): ItemTable {
  const table = handle.table(ALL);
  handle.free();
  return table;
}

/** Reads a table of items, or a knapsack benchmark file. */
export function readItems(data: Data, options?: ReadItemsOptions): ItemTable {
  return withCore((core) => take(core.ItemsHandle.read(byteSource(data), options)));
}

/** Makes synthetic items from the ranges of the paper's Table 2. Their sizes are in bytes. */
export function generateItems(options?: ItemsOptions): ItemTable {
  return withCore((core) => take(core.ItemsHandle.generate(options)));
}

const isAmount = (value: unknown): value is number =>
  typeof value === "number" && value >= 0 && value < Infinity;

/** The table as `solveFlatPreload` takes it. A table with anything unusual is left to the core, which can say what is wrong. */
function flatten(items: readonly Item[]): [ids: string, numbers: Float64Array] | undefined {
  if (!Array.isArray(items) || items.length > MOST_FLAT) return undefined;
  const ids: string[] = [];
  const numbers = new Float64Array(11 * items.length);
  let [end, isPlain] = [0, true];
  const add = (value: unknown, mayLack = true) => {
    isPlain &&= isAmount(value) || (mayLack && value === undefined);
    numbers[end++] = typeof value === "number" ? value : Number.NaN;
  };
  for (const item of items as readonly Item[]) {
    if (!isPlain || typeof item?.id !== "string" || item.id.includes("\0")) return undefined;
    ids.push(item.id);
    add(item.size, false);
    add(item.accesses, false);
    add(item.updates, false);
    add(item.ttl);
    add(item.distance);
    add(item.accessDelay);
    add(item.validationDelay);
    add(item.updateDelay);
    add(item.accessCost);
    add(item.validationCost);
    add(item.updateCost);
  }
  return isPlain ? [ids.join("\0"), numbers] : undefined;
}

export const isTable = (data: unknown): data is ItemTable =>
  typeof data === "object" && data !== null && "items" in data && "inBytes" in data;

/** The options that a table brings, with the caller's own laid over them. What is no object is left for the core to refuse. */
export function suitedOptions<Options>(table: ItemTable, own: Options): Options {
  if (typeof (own ?? {}) !== "object" || Array.isArray(own)) return own;
  const total = Array.isArray(table.items)
    ? table.items.reduce((sum, item) => sum + (Number(item?.size) || 0), 0)
    : 0;
  const given = Object.entries(own ?? {}).filter(([, value]) => value !== undefined && value !== null);
  return {
    ...withCore((core) => core.optionsForItems(table, total)),
    ...Object.fromEntries(given),
  } as Options;
}

/**
 * Chooses what a handheld takes along. Given a whole table from `readItems`, it begins with the table's own unit and
 * capacity, as the page does.
 */
export function preload(data: ItemTable | readonly Item[], options?: PreloadOptions): Preload {
  const [items, suited] = isTable(data) ? [data.items, suitedOptions(data, options)] : [data, options];
  return withOptions(suited, (core, options) => {
    const flat = flatten(items);
    return flat ? core.solveFlatPreload(...flat, options) : core.solvePreload(items, options);
  });
}
