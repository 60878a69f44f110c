// From a finding to the lab that shows more of it, set up with the same assumptions.
import type { Advice } from "../pkg/types.js";
import type { State } from "../state/stored.js";
import type { Question } from "./jobs.js";

/** `finding` is the id of its panel. */
export function labFor(finding: string, { source }: Question, advice: Advice): State {
  const { bill, needed, unit, usesTtls, expireAfter, caches, current, best } = advice;
  if (finding === "bill" && bill) {
    const { perGbMonth, perGbSent, keepFor } = bill;
    const options = { originKeeps: true, billUntil: "end", discount: 1, perGbMonth, perGbSent, keepFor };
    return { lab: "schedule", scenario: { source, options, algorithms: ["ttl", "learned", "optimal"] } };
  }
  const [capacity, policies] =
    finding === "size" && needed
      ? [needed.capacity, [needed.policy, "lru"]]
      : [advice.capacity, [best.policy, current.policy]];
  const options = {
    unit,
    capacity,
    expireAfter,
    ...(usesTtls && { useTtls: true }),
    ...(caches > 1 && { perServer: true }),
  };
  return { lab: "eviction", scenario: { source, options, algorithms: [...new Set(policies)] } };
}
