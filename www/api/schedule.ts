import type {
  Audit,
  Expiry,
  ExpiryCurve,
  Piece,
  Plan,
  Prices,
  ScheduleOptions,
  Solution,
  WorstCase,
  WorstCaseOptions,
} from "../pkg/types.js";
import { borrow, withCore } from "./core.js";
import { flatten, unflatten } from "./flat-plan.js";
import { traces } from "./handles.js";
import { withOptions } from "./own.js";
import type { Trace } from "./trace.js";

export interface Schedule extends Solution {
  /** The holds and transfers. They are worked out on each call, so the trace must not have been freed. */
  plan(): Plan;
}

/** Decides what to hold and what to transfer so that every request is served. */
export function schedule(trace: Trace, options?: ScheduleOptions): Schedule {
  const solution = withOptions(options, (core, options) =>
    core.solveSchedule(traces.unwrap(core, trace), options),
  );
  // A copy, so that the plan matches the cost even if the caller goes on to change the options.
  const settled = { ...options, storageRates: options?.storageRates && { ...options.storageRates } };
  return {
    ...solution,
    plan: () =>
      withOptions(settled, (core, options) =>
        unflatten(core.planSchedule(traces.unwrap(core, trace), options)),
      ),
  };
}

/** Checks any plan against a trace, and prices it as listed. */
export function audit(trace: Trace, plan: Plan, options?: ScheduleOptions): Audit {
  return withOptions(options, (core, options) => {
    const handle = traces.unwrap(core, trace);
    return borrow(flatten(core.FlatPlan, plan), (flat) => core.auditPlan(handle, flat, options));
  });
}

/** Prices that suit a trace's time scale, so that some copies are kept and some are sent again. */
export function suggestPrices(trace: Trace): Prices {
  return withCore((core) => core.pricesFor(traces.unwrap(core, trace)));
}

/** The cost of `optimal` at every price ratio λ/μ, as straight pieces in rising order. */
export function priceCurve(trace: Trace, options?: ScheduleOptions): Piece[] {
  return withOptions(options, (core, options) =>
    borrow(new core.PriceCurve(traces.unwrap(core, trace), options), (curve) => curve.pieces()),
  );
}

/** The cost of `ttl` at every `keepFor`, as straight pieces in rising order, and the cheapest. */
export function expiryCurve(trace: Trace, options?: ScheduleOptions): ExpiryCurve {
  const numbers = withOptions(options, (core, options) =>
    core.expiryCosts(traces.unwrap(core, trace), options),
  );
  const piece = (place: number): Expiry => {
    const [keepFor = 0, cost = 0, slope = 0] = numbers.subarray(3 * place, 3 * place + 3);
    return { keepFor, cost, slope };
  };
  const length = numbers.length / 3 - 1;
  let pieces: Expiry[] | undefined;
  return {
    cheapest: piece(length),
    // A long trace has millions, and most callers want only the cheapest.
    get pieces() {
      pieces ??= Array.from({ length }, (_, place) => piece(place));
      return pieces;
    },
  };
}

/** Searches small traces for an algorithm's highest ratio to the true optimum. */
export function findWorstCase(options?: WorstCaseOptions): WorstCase {
  return withOptions(options, (core, options) =>
    borrow(new core.WorstCaseFinder(options), (finder) => finder.runUntil(2 ** 32 - 1)),
  );
}
