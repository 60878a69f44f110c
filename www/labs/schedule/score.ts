// Scoring an attempt at an exercise, by its total cost.
import { borrow } from "../../api/core.js";
import { toFailure } from "../../engine/protocol.js";
import { auditPlan, FlatPlan, solveSchedule } from "../../pkg/core.js";
import type { Solution } from "../../pkg/types.js";
import { loadTrace } from "../../state/trace-jobs.js";
import type { Scorer } from "../worker.js";
import { loadPlan } from "./jobs.js";
import { tooLargeToDraw } from "./limits.js";

/** Code cannot pack, so its optimum is the best plan without packing. A drawn plan can. */
export const scoreSchedule: Scorer = (context, { source, options, plan }, asks) => {
  const trace = loadTrace(context, source);
  const solve = (algorithm: string): Solution => solveSchedule(trace, { ...options, algorithm });
  const { cost, lowerBound } = solve("optimal");
  if (asks === "code") return { value: solve("own").cost.total, best: cost.total, isExact: true };

  const remark = plan ? undefined : tooLargeToDraw(trace.summary());
  if (remark) return { value: undefined, remark, isOutOfReach: true, best: lowerBound, isExact: false };
  const best = trace.summary().items === 1 ? cost.total : lowerBound;
  let yardstick = { best, isExact: best === cost.total };
  try {
    yardstick = { best: solve("packed-exact").cost.total, isExact: true };
  } catch (error) {
    const { code, field } = toFailure(error);
    if (code !== "limit" && field !== "storageRates") throw error;
  }
  const drawn = FlatPlan.read(plan ? loadPlan(context, plan) : { holds: [], transfers: [] });
  const audit = borrow(drawn, (flat) => auditPlan(trace, flat, options));
  return { value: audit.feasible ? audit.cost.total : undefined, remark: audit.problems[0], ...yardstick };
};
