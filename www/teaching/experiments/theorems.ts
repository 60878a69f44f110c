// The schedule papers' bounds, which a search for worst cases can refute.
import type { Curves } from "./curves.js";
import { amount } from "./wording.js";

/** The worst trace that a search finds for an algorithm, beside its true optimum. */
export const theorem = (algorithm: string) => ({
  lab: "schedule" as const,
  setting: "A search of 60,000 traces of 16 requests for two items on three servers, with λ = μ = 1.",
  open: [],
  workload: "worstCase",
  workloadOptions: { algorithm },
  needsWorkload: true,
  options: {},
  algorithms: [algorithm, "packed-exact"],
  axis: "discount",
  values: [0.6, 0.8, 1],
  measure: "total",
  seeds: 1,
  test: (curves: Curves) => curves.xs.every((x) => curves.ratio(algorithm, "packed-exact", x) <= 2 / x),
  magnitudes: [0.6, 0.8, 1].map((x) =>
    amount(`Worst ratio found at α = ${x}`, String(Number((2 / x).toFixed(2))), (curves) =>
      curves.ratio(algorithm, "packed-exact", x),
    ),
  ),
});
