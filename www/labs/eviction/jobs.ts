// The eviction lab's work, as it runs in a worker.

import type { Context } from "../../engine/context.js";
import { toFailure } from "../../engine/protocol.js";
import {
  EvictionComparison,
  evictTrace,
  GraphHandle,
  measureTrial,
  missesToBeat,
  type TraceHandle,
} from "../../pkg/core.js";
import type { Game, GraphSummary, Outlook, Preview, Report, Step, Summary, Trial } from "../../pkg/types.js";
import type { Exercise, FileSource, Scenario, Score, Source } from "../../state/scenario.js";
import type { Snapshot } from "../../state/trace-jobs.js";
import { loadTrace } from "../../state/trace-jobs.js";

/** Its source is a trace, or the workload "social", which needs the graph. */
export interface Problem extends Scenario {
  /** The hit ratio, in per cent, that the cache is to be sized for. */
  target?: unknown;
}

/** What the miss-ratio figure shows besides the chosen policies' curves. "advice" includes the capacity and the optimum. */
export type Extras = "none" | "capacity" | "advice";

export interface Solved {
  /** As a number, though it may have been given as a share. */
  capacity: number;
  /** Whether the whole trace fits in a grid of frames. */
  isShort: boolean;
  /** The visitor's game, or why it cannot be played. */
  game: Game | string | undefined;
  report: Report;
  summary: Summary;
  graph: GraphSummary | undefined;
  /** The default owner and a few other names, for menus. */
  people: string[];
}

export function loadGraph(context: Context, source: Source): GraphHandle {
  return context.keep("graph", source, () =>
    source.kind === "file"
      ? GraphHandle.read(context.bytes(source.file), source.options)
      : GraphHandle.generate(source.options),
  );
}

/** A worker hands back what it has measured after this long. */
const BATCH_MS = 120;

const isSocial = (source: Source): boolean => source.kind === "workload" && source.workload === "social";

/** The requests that the figures are about: for the social workload, the first owner's. */
function requestsOf(
  context: Context,
  { source, graph, options: { owner, maxHops } }: Problem,
  snapshot?: Snapshot,
): TraceHandle {
  if (!graph || !isSocial(source)) return loadTrace(context, source, snapshot);
  const options = { ...source.options, owner, maxHops };
  return context.keep("social", [graph, options], () => loadGraph(context, graph).socialTrace(options));
}

function play(comparison: EvictionComparison, { victims, exercise, isRevealed }: Problem): Game | string {
  try {
    return comparison.play(victims, exercise !== undefined && !isRevealed);
  } catch (error) {
    if (toFailure(error).field !== "victims") throw error;
    return toFailure(error).message;
  }
}

function compare(
  context: Context,
  { source, graph, options, algorithms, code }: Problem,
): EvictionComparison {
  return context.keep("comparison", [source, graph, options, algorithms, code], () => {
    const people = graph && loadGraph(context, graph);
    const progress = context.listener("Replaying");
    return people && isSocial(source)
      ? EvictionComparison.ofOwners(
          people,
          { ...options, seed: undefined, ...source.options },
          algorithms,
          progress,
        )
      : EvictionComparison.ofTrace(
          loadTrace(context, source),
          people?.share(),
          options,
          algorithms,
          progress,
        );
  });
}

/** In misses. */
export function scoreEviction(context: Context, problem: Problem, asks: Exercise["asks"]): Score {
  const [trace, { options }] = [requestsOf(context, problem), problem];
  const { best, isExact } = missesToBeat(trace, options);
  if (asks === "code")
    return { value: evictTrace(trace, undefined, { ...options, policy: "own" }).misses, best, isExact };
  const game = play(compare(context, problem), { ...problem, victims: problem.victims ?? [] });
  if (typeof game === "string")
    return { value: undefined, remark: game, isOutOfReach: !problem.victims?.length, best, isExact };
  return game.choices.length === 0
    ? { value: game.faults, best, isExact }
    : { value: undefined, remark: "There are victims left to pick.", best, isExact };
}

export const evictionJobs = {
  solveEviction(context: Context, problem: Problem): Solved {
    const comparison = compare(context, problem);
    const graph = problem.graph && loadGraph(context, problem.graph);
    return {
      report: comparison.report(),
      capacity: comparison.capacity(),
      isShort: comparison.isShort(),
      game: problem.victims && play(comparison, problem),
      summary: comparison.summary(),
      graph: graph?.summary(),
      people: graph?.names(300) ?? [],
    };
  },

  stepEviction: (context: Context, { problem, step }: { problem: Problem; step: number | undefined }): Step =>
    compare(context, problem).step(step),

  stepAnomaly: (context: Context, { problem, step }: { problem: Problem; step: number | undefined }): Step =>
    compare(context, problem).anomaly(step),

  drawCostliest: (context: Context, problem: Problem): Report => compare(context, problem).costliest(),

  profileRequests: (context: Context, problem: Problem): Report =>
    requestsOf(context, problem).profileReport(),

  drawCurves(
    context: Context,
    { problem, known, extras }: { problem: Problem; known: Trial[]; extras: Extras },
  ): Outlook {
    const comparison = compare(context, problem);
    return extras === "advice"
      ? comparison.outlook(known, { target: problem.target })
      : comparison.curvesAlone(known, extras === "capacity");
  },

  /** Measures the first of `wanted`, and as many more as there is time for. */
  measureCurves(
    context: Context,
    { problem, wanted, snapshot }: { problem: Problem; wanted: Trial[]; snapshot: Snapshot | undefined },
  ): Trial[] {
    const { source, graph } = problem;
    const trace = requestsOf(context, problem, snapshot);
    const options = isSocial(source) ? { ...problem.options, seed: source.options.seed } : problem.options;
    const [start, measured]: [number, Trial[]] = [performance.now(), []];
    for (const trial of wanted) {
      measured.push(measureTrial(trace, graph && loadGraph(context, graph).share(), options, trial));
      if (performance.now() - start > BATCH_MS) break;
    }
    return measured;
  },

  previewGraph: (context: Context, source: FileSource): Preview =>
    GraphHandle.preview(context.bytes(source.file), source.options),
};

type Own = typeof evictionJobs;
declare module "../../engine/jobs.js" {
  interface Jobs extends Own {}
}
