// A sweep's work, as it runs in workers: many do runs, and one gathers their results.

import type { Context } from "../engine/context.js";
import { type SweepData, SweepSheet, type TraceHandle } from "../pkg/core.js";
import type { Panel, SweepRow } from "../pkg/types.js";
import type { Scenario } from "../state/scenario.js";
import type { Snapshot } from "../state/trace-jobs.js";
import { loadTrace } from "../state/trace-jobs.js";
import { type Spec, shapeOf } from "./plan.js";

export interface Request {
  /** Tells one start of a sweep from the next. */
  id: number;
  scenario: Scenario;
  spec: Spec;
  /** The lab's settings that have no effect on this data. */
  unused: readonly string[];
}

const FIRST_TRIALS = 1000;
const MOST_FIRST_RUNS = 9;

export type Finished = [run: number, measures: Float64Array];

/** Gathers what a lab's sweep runs on. `trace` is the user's, if they have one. */
export type DataLoader = (context: Context, scenario: Scenario, trace: TraceHandle | undefined) => SweepData;

/** `snapshot` is the parsed trace, which comes with a worker's first batch. */
function ownTrace(
  context: Context,
  { scenario, spec }: Request,
  snapshot: Snapshot | undefined,
): TraceHandle | undefined {
  const { source } = scenario;
  if (source.kind !== "file" || shapeOf(spec.lab, scenario) !== "trace") return undefined;
  return loadTrace(context, source, snapshot);
}

function sheet(context: Context, { id, scenario, spec }: Request): SweepSheet {
  return context.keep(
    "sheet",
    id,
    () => new SweepSheet(spec, scenario.source.kind === "file" ? shapeOf(spec.lab, scenario) : "nothing"),
  );
}

/** `loaders` are by the labs' names. */
export const sweepJobs = (loaders: Record<string, DataLoader>) => ({
  doRuns(
    context: Context,
    { request, runs, snapshot }: { request: Request; runs: number[]; snapshot: Snapshot | undefined },
  ): Finished[] {
    const { id, scenario, spec } = request;
    const load = loaders[spec.lab] as DataLoader;
    const runner = context.keep("runner", id, () =>
      load(context, scenario, ownTrace(context, request, snapshot)?.share()).runner(spec),
    );
    return runs.map((run) => [run, runner.run(run)]);
  },

  /** The figures of a search for worst cases that has only just begun. The real runs begin with the same traces. */
  firstLook(context: Context, { request, measure }: { request: Request; measure: string }): Panel[] {
    const spec = {
      ...request.spec,
      seeds: 1,
      workloadOptions: { ...request.spec.workloadOptions, trials: FIRST_TRIALS },
    };
    const results = new SweepSheet(spec, "nothing");
    const runner = (loaders[spec.lab] as DataLoader)(context, request.scenario, undefined).runner(spec);
    try {
      for (let run = 0; run < Math.min(results.runs(), MOST_FIRST_RUNS); run++)
        results.record(run, runner.run(run));
      const caption = `A first look: the worst of the first ${FIRST_TRIALS.toLocaleString("en-US")} traces. The search goes on.`;
      return results.report(measure, false).panels.map((panel) => ({ ...panel, caption }));
    } finally {
      results.free();
      runner.free();
    }
  },

  countRuns: (context: Context, request: Request): number => sheet(context, request).runs(),

  drawSweep(
    context: Context,
    { request, finished, measure }: { request: Request; finished: Finished[]; measure: string },
  ): Panel[] {
    const results = sheet(context, request);
    for (const [run, measures] of finished) results.record(run, measures);
    const { unit, priceUnit } = request.scenario.options;
    return results.report(measure, unit === "bytes" || Number(priceUnit) > 1).panels;
  },

  listRows: (context: Context, request: Request): SweepRow[] => sheet(context, request).rows(),

  singleRun: (
    context: Context,
    { request, row }: { request: Request; row: number },
  ): [Record<string, unknown>, Record<string, unknown>] => sheet(context, request).singleRun(row),
});

declare module "../engine/jobs.js" {
  interface Jobs extends ReturnType<typeof sweepJobs> {}
}
