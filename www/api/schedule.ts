import { auditPlan, planSchedule, pricesFor, solveSchedule } from "../pkg/core.js";
import type { Audit, Plan, Prices, ScheduleOptions, Solution } from "../pkg/types.js";
import { traces } from "./handles.js";
import type { Trace } from "./trace.js";

export interface Schedule extends Solution {
  /** The holds and transfers. They are worked out on each call, so the trace must not have been freed. */
  plan(): Plan;
}

/** Decides what to hold and what to transfer so that every request is served. */
export function schedule(trace: Trace, options?: ScheduleOptions): Schedule {
  const solution = solveSchedule(traces.unwrap(trace), options);
  // A copy, so that the plan matches the cost even if the caller goes on to change the options.
  const settled = { ...options };
  return { ...solution, plan: () => planSchedule(traces.unwrap(trace), settled) };
}

/** Checks any plan against a trace, and prices it as listed. */
export function audit(trace: Trace, plan: Plan, options?: ScheduleOptions): Audit {
  return auditPlan(traces.unwrap(trace), plan, options);
}

/** Prices that suit a trace's time scale, so that some copies are kept and some are sent again. */
export function suggestPrices(trace: Trace): Prices {
  return pricesFor(traces.unwrap(trace));
}
