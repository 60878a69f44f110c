// Servers that have storage rates of their own.
import type { Values } from "../../engine/protocol.js";
import type { Handle } from "../../pkg/types.js";
import { byServer, withServer } from "../../state/by-server.js";
import type { Problem } from "./jobs.js";

/** The algorithms that take unequal rates, apart from the user's own. */
export const TAKE_RATES = ["optimal", "break-even", "ttl"];

export const takesRates = (algorithm: unknown): boolean =>
  algorithm === "own" || TAKE_RATES.includes(String(algorithm));

export const hasRates = (options: Values): boolean => byServer(options.storageRates).size > 0;

/** Of a server that has no rate of its own, in the unit in which the user gives prices. */
export const defaultRate = (options: Values): number =>
  Number(options.perGbMonth ?? options.storageRate ?? 1);

/** Each server's rate: those that are named, and the first of `servers` that is not. */
export function ratesOf(options: Values, servers: readonly string[]): [string, number][] {
  const named = byServer(options.storageRates);
  const other = servers.find((server) => !named.has(server));
  if (other !== undefined) named.set(other, defaultRate(options));
  return [...named].map(([server, rate]) => [server, Number(rate)]);
}

/** A change of options. If it sets rates, the algorithms that would refuse them give way to those that do not. */
export function withOptions({ options: before, algorithms }: Problem, options: Values): Partial<Problem> {
  if (options.storageRates === before.storageRates || !hasRates(options) || algorithms.every(takesRates))
    return { options };
  return { options, algorithms: [...new Set([...algorithms.filter(takesRates), "optimal", "break-even"])] };
}

/** The options once a lane's price has been dragged. */
export function withDragged(options: Values, { name, value }: Handle, factor: number): Values {
  // No factor would move a rate of 0.
  const from = value > 0 || factor <= 1 ? value : (defaultRate(options) || 1) / 16;
  const rate = Math.min(Number((from * factor).toPrecision(2)), 1e15);
  return { ...options, storageRates: withServer(options.storageRates, name, rate) };
}
