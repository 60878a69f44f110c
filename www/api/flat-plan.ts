// Plans to and from the arrays of numbers in which they cross to the core.
import type { FlatPlan } from "../pkg/core.js";
import type { Plan } from "../pkg/types.js";

/** The numbers of one entry: two servers, two times, and where its items begin and end in the cargo. */
const WIDTH = 6;

/** Frees `flat`. */
export function unflatten(flat: FlatPlan): Plan {
  const [servers, names, cargo] = [flat.servers(), flat.items(), flat.cargo()];
  const [held, moved] = [flat.holds(), flat.transfers()];
  flat.free();
  const server = (numbers: Float64Array, at: number): string => servers[numbers[at] as number] as string;
  const item = (place: number): string => names[cargo[place] as number] as string;
  const items = (numbers: Float64Array, at: number): string[] => {
    const [first, end] = [numbers[at + 4] as number, numbers[at + 5] as number];
    return end === first + 1
      ? [item(first)]
      : Array.from({ length: end - first }, (_, place) => item(first + place));
  };
  const plan: Plan = { holds: [], transfers: [] };
  for (let at = 0; at < held.length; at += WIDTH) {
    plan.holds.push({
      server: server(held, at),
      items: items(held, at),
      from: held[at + 2] as number,
      to: held[at + 3] as number,
    });
  }
  for (let at = 0; at < moved.length; at += WIDTH) {
    plan.transfers.push({
      from: server(moved, at),
      to: server(moved, at + 1),
      items: items(moved, at),
      time: moved[at + 2] as number,
    });
  }
  return plan;
}

function numberOf(ids: Map<string, number>, name: string): number {
  const id = ids.get(name);
  if (id !== undefined) return id;
  ids.set(name, ids.size);
  return ids.size - 1;
}

const isName = (name: unknown): boolean => typeof name === "string" && name !== "";

/** A plan that is not exactly of its type is left to the core, which reads it or says what is wrong. */
export function flatten(Flat: typeof FlatPlan, plan: Plan): FlatPlan {
  if (!Array.isArray(plan?.holds) || !Array.isArray(plan.transfers)) return Flat.read(plan);
  const [servers, items, cargo] = [new Map<string, number>(), new Map<string, number>(), [] as number[]];
  const numbers = new Float64Array(WIDTH * (plan.holds.length + plan.transfers.length));
  let at = 0;
  const add = (source: string, target: string, from: number, to: number, names: string[]): boolean => {
    if (!(Number.isFinite(from) && Number.isFinite(to) && Array.isArray(names))) return false;
    const server = numberOf(servers, source);
    numbers[at++] = server;
    numbers[at++] = target === source ? server : numberOf(servers, target);
    numbers[at++] = from;
    numbers[at++] = to;
    numbers[at++] = cargo.length;
    for (const name of names) cargo.push(numberOf(items, name));
    numbers[at++] = cargo.length;
    return true;
  };
  for (const held of plan.holds) {
    if (!held || !add(held.server, held.server, held.from, held.to, held.items)) return Flat.read(plan);
  }
  for (const moved of plan.transfers) {
    if (!moved || !add(moved.from, moved.to, moved.time, moved.time, moved.items)) return Flat.read(plan);
  }
  const [serverNames, itemNames, cut] = [[...servers.keys()], [...items.keys()], WIDTH * plan.holds.length];
  if (!serverNames.every(isName) || !itemNames.every(isName)) return Flat.read(plan);
  return new Flat(
    serverNames,
    itemNames,
    numbers.subarray(0, cut),
    numbers.subarray(cut),
    new Uint32Array(cargo),
  );
}
