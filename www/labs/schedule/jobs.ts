// The schedule lab's work, as it runs in a worker.
import { fault } from "../../api/errors.js";
import { unflatten } from "../../api/flat-plan.js";
import { type PlanFile, readPlan, writePlan } from "../../api/plan-file.js";
import type { Context } from "../../engine/context.js";
import { planSchedule, pricesFor, ScheduleComparison } from "../../pkg/core.js";
import type {
  Audit,
  Diagrams,
  Panel,
  Prices,
  Report,
  ScheduleOptions,
  Step,
  Summary,
  View,
} from "../../pkg/types.js";
import type { FileSource, Scenario, Source } from "../../state/scenario.js";
import { loadTrace } from "../../state/trace-jobs.js";
import type { Row } from "./tool.js";

export type Problem = Scenario;

export interface Solved {
  report: Report;
  diagrams: Diagrams;
  /** If it was asked for. */
  race: Panel | undefined;
  /** The verdict on the plan from outside, if there is one. */
  audit: Audit | undefined;
  summary: Summary;
  /** What would suit the trace's time scale. */
  prices: Prices;
  /** If the fixed expiry is among the algorithms. */
  cheapestExpiry: number | undefined;
  /** The first few names, for menus. */
  servers: string[];
  items: string[];
}

const MOST_NAMES = 300;

const MOST_PLAN_BYTES = 256 << 20;

export function loadPlan(context: Context, source: FileSource): PlanFile {
  if (source.file.size > MOST_PLAN_BYTES)
    throw fault("limit", "The plan is larger than the limit of 256 MiB.");
  return context.keep("plan", source, () => readPlan(context.text(source.file)));
}

interface Compared {
  comparison: ScheduleComparison;
  audit: Audit | undefined;
  free(): void;
}

function compare(context: Context, { source, options, algorithms, plan, code }: Problem): Compared {
  return context.keep("comparison", [source, options, algorithms, plan, code], () => {
    const trace = loadTrace(context, source);
    const report = (done: number): void =>
      context.report({ label: "Solving", fraction: done / (algorithms.length + 1) });
    report(0);
    const comparison = new ScheduleComparison(trace, options);
    try {
      for (const [place, algorithm] of algorithms.entries()) {
        report(place + 1);
        comparison.add(algorithm);
      }
      return {
        comparison,
        audit: plan && comparison.addPlan(loadPlan(context, plan)),
        free: () => comparison.free(),
      };
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) comparison.free();
      throw error;
    }
  });
}

function suggestPrices(context: Context, source: Source): Prices {
  return context.keep("prices", source, () => pricesFor(loadTrace(context, source)));
}

export const scheduleJobs = {
  suggestPrices,

  solveSchedule(
    context: Context,
    { problem, view, withRace }: { problem: Problem; view: View; withRace: boolean },
  ): Solved {
    const { comparison, audit } = compare(context, problem);
    const trace = loadTrace(context, problem.source);
    return {
      audit,
      report: comparison.report(),
      cheapestExpiry: comparison.cheapestExpiry(),
      diagrams: comparison.diagrams(view),
      race: withRace ? comparison.race() : undefined,
      summary: trace.summary(),
      prices: suggestPrices(context, problem.source),
      servers: trace.serverNames(MOST_NAMES),
      items: comparison.itemNames(MOST_NAMES),
    };
  },

  viewSchedule: (context: Context, { problem, view }: { problem: Problem; view: View }): Diagrams =>
    compare(context, problem).comparison.diagrams(view),

  lookCloser: (
    context: Context,
    { problem, isServer, bar }: { problem: Problem; isServer: boolean; bar: number },
  ): View => compare(context, problem).comparison.closerLook(isServer, bar),

  stepSchedule: (
    context: Context,
    { problem, step, view }: { problem: Problem; step: number; view: View },
  ): Step => compare(context, problem).comparison.step(step, view),

  listRequests: (
    context: Context,
    { source, originKeeps }: { source: Source; originKeeps: boolean },
  ): Row[] => loadTrace(context, source).rows(originKeeps),

  savePlan(context: Context, { source, options, algorithms: [algorithm] }: Problem): Blob {
    const chosen = { ...options, algorithm } as ScheduleOptions;
    return new Blob(
      [
        writePlan(
          unflatten(planSchedule(loadTrace(context, source), chosen)),
          algorithm === "own" ? options : chosen,
        ),
      ],
      {
        type: "application/json",
      },
    );
  },

  optionsOfPlan: (context: Context, plan: FileSource): ScheduleOptions => loadPlan(context, plan).options,
};

type Own = typeof scheduleJobs;
declare module "../../engine/jobs.js" {
  interface Jobs extends Own {}
}
