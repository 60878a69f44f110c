// The eviction lab's work, as it runs in a worker.
import type { Context } from "../../engine/context.js";
import { EvictionComparison, GraphHandle } from "../../pkg/core.js";
import type { GraphSummary, Preview, Report, Step, Summary } from "../../pkg/types.js";
import type { FileSource, Scenario, Source } from "../../state/scenario.js";
import { loadTrace } from "../../state/trace-jobs.js";

/** Its source is a trace, or the workload "social", which needs the graph. */
export type Problem = Scenario;

export interface Solved {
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

function compare(context: Context, { source, graph, options, algorithms }: Problem): EvictionComparison {
  return context.keep("comparison", [source, graph, options, algorithms], () => {
    const people = graph && loadGraph(context, graph);
    const progress = context.listener("Replaying");
    return people && source.kind === "workload" && source.workload === "social"
      ? EvictionComparison.ofOwners(people, { ...source.options, ...options }, algorithms, progress)
      : EvictionComparison.ofTrace(
          loadTrace(context, source),
          people?.share(),
          options,
          algorithms,
          progress,
        );
  });
}

export const evictionJobs = {
  solveEviction(context: Context, problem: Problem): Solved {
    const comparison = compare(context, problem);
    const graph = problem.graph && loadGraph(context, problem.graph);
    return {
      report: comparison.report(),
      summary: comparison.summary(),
      graph: graph?.summary(),
      people: graph?.names(300) ?? [],
    };
  },

  stepEviction: (context: Context, { problem, step }: { problem: Problem; step: number | undefined }): Step =>
    compare(context, problem).step(step),

  previewGraph: (context: Context, source: FileSource): Preview =>
    GraphHandle.preview(context.bytes(source.file), source.options),
};

type Own = typeof evictionJobs;
declare module "../../engine/jobs.js" {
  interface Jobs extends Own {}
}
