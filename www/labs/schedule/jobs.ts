// The schedule lab's work, as it runs in a worker.
import type { Context } from "../../engine/context.js";
import type { Source, Values } from "../../engine/protocol.js";
import { loadTrace } from "../../engine/trace-jobs.js";
import { pricesFor, ScheduleComparison } from "../../pkg/core.js";
import type { Diagrams, Prices, Report, Summary, View } from "../../pkg/types.js";

export interface Problem {
  source: Source;
  options: Values;
  algorithms: readonly string[];
}

export interface Solved {
  report: Report;
  diagrams: Diagrams;
  summary: Summary;
  /** What would suit the trace's time scale. */
  prices: Prices;
  /** The first few names, for menus. */
  servers: string[];
  items: string[];
}

const MOST_NAMES = 300;

function compare(context: Context, { source, options, algorithms }: Problem): ScheduleComparison {
  return context.keep("comparison", [source, options, algorithms], () => {
    const trace = loadTrace(context, source);
    const report = (done: number): void =>
      context.report({ label: "Solving", fraction: done / (algorithms.length + 2) });
    report(0);
    const comparison = new ScheduleComparison(trace, options);
    try {
      for (const [place, algorithm] of algorithms.entries()) {
        report(place + 1);
        comparison.add(algorithm);
      }
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) comparison.free();
      throw error;
    }
    report(algorithms.length + 1);
    return comparison;
  });
}

function suggestPrices(context: Context, source: Source): Prices {
  return context.keep("prices", source, () => pricesFor(loadTrace(context, source)));
}

export const scheduleJobs = {
  suggestPrices,

  solveSchedule(context: Context, { problem, view }: { problem: Problem; view: View }): Solved {
    const comparison = compare(context, problem);
    const trace = loadTrace(context, problem.source);
    return {
      report: comparison.report(),
      diagrams: comparison.diagrams(view),
      summary: trace.summary(),
      prices: suggestPrices(context, problem.source),
      servers: trace.serverNames(MOST_NAMES),
      items: trace.itemNames(MOST_NAMES),
    };
  },

  viewSchedule: (context: Context, { problem, view }: { problem: Problem; view: View }): Diagrams =>
    compare(context, problem).diagrams(view),
};
