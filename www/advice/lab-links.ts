// From a finding to the lab that shows more of it, set up with the same assumptions.
import type { Values } from "../engine/protocol.js";
import type { Problem } from "../labs/eviction/jobs.js";
import type { Advice } from "../pkg/types.js";
import type { State } from "../state/stored.js";
import type { Question } from "./jobs.js";

/** `finding` is the id of its panel, and `cache` has the options of the cache that the advice is about. */
export function labFor(
  finding: string,
  { source }: Question,
  advice: Advice,
  { policy, ...cache }: Values,
): State {
  const { bill, needed, current, best, setup } = advice;
  const target = Number((100 * advice.target).toPrecision(6));
  if (finding === "setup" && setup) {
    const { policy, ...options } = setup.options;
    const scenario: Problem = {
      source,
      options: { ...options, unit: "bytes" },
      algorithms: [policy],
      target,
    };
    return { lab: "eviction", scenario };
  }
  if (finding === "bill" && bill) {
    const { perGbMonth, perGbSent, keepFor } = bill;
    if (bill.isReplayed) {
      const options = { ...cache, capacity: "100%", idleAfter: keepFor };
      return { lab: "eviction", scenario: { source, options, algorithms: ["lru"] } };
    }
    const options = { discount: 1, perGbMonth, perGbSent, keepFor };
    return { lab: "schedule", scenario: { source, options, algorithms: ["ttl", "learned", "optimal"] } };
  }
  if (finding === "size" && needed) {
    const options = { ...cache, capacity: needed.capacity };
    const scenario: Problem = { source, options, algorithms: [...new Set([needed.policy, "lru"])], target };
    return { lab: "eviction", scenario };
  }
  const options = { ...cache, capacity: advice.capacity };
  return finding === "items"
    ? {
        lab: "eviction",
        scenario: { source, options, algorithms: [current.policy] },
        focus: { figure: "costliest", controls: "capacity" },
      }
    : {
        lab: "eviction",
        scenario: { source, options, algorithms: [...new Set([best.policy, current.policy])] },
      };
}
