// The placement lab's work, as it runs in a worker.
import type { Context } from "../../engine/context.js";
import * as core from "../../pkg/core.js";
import type {
  AssignmentProblem,
  BlockTable,
  Placed,
  Preview,
  Report,
  ServerTable,
  Step,
  Summary,
} from "../../pkg/types.js";
import type { FileSource, Scenario, Score, Source } from "../../state/scenario.js";
import { loadTrace } from "../../state/trace-jobs.js";

export interface Problem extends Scenario {
  kind: NonNullable<Scenario["kind"]>;
  /** Which problem of an assignment file, from 1. */
  number: number;
}

export interface Solved {
  report: Report;
  /** The share of the search that is done. */
  done: number;
  trace: Summary | undefined;
  /** The blocks of a table, or the problems of an assignment file. */
  entries: { count: number; warnings: string[] };
  servers: { count: number; warnings: string[] } | undefined;
}

/** How long the search runs before it shows its best so far. */
const SLICE_MS = 150;

export function loadBlocks(context: Context, source: Source): BlockTable {
  return context.keep("blocks", source, () =>
    source.kind === "file"
      ? core.readBlockTable(context.bytes(source.file), source.options)
      : core.generateBlockTable(source.options),
  );
}

function loadAssignments(context: Context, source: Source): AssignmentProblem[] {
  return context.keep("assignments", source, () =>
    source.kind === "file" ? core.readAssignmentFile(context.bytes(source.file), source.options) : [],
  );
}

export function loadServers(context: Context, source: FileSource | undefined): ServerTable | undefined {
  return (
    source &&
    context.keep("servers", source, () => core.readServerTable(context.bytes(source.file), source.options))
  );
}

function begin(
  context: Context,
  { kind, source, servers, number, options, algorithms }: Problem,
): core.PlacementView {
  if (kind === "assignments") {
    const { minimize, iterations, seed } = options;
    return core.PlacementView.assign(loadAssignments(context, source)[number - 1], {
      minimize,
      iterations,
      seed,
    });
  }
  const tables = {
    servers: loadServers(context, servers)?.servers,
    blocks: kind === "blocks" ? loadBlocks(context, source).blocks : [],
  };
  const trace = kind === "trace" ? loadTrace(context, source).share() : undefined;
  context.report({ label: "Placing" });
  return core.PlacementView.compare(trace, tables, options, algorithms);
}

/** By the utility. */
export function scorePlacement(context: Context, { kind, source, servers, options }: Scenario): Score {
  const tables = {
    servers: loadServers(context, servers)?.servers,
    blocks: kind === "blocks" ? loadBlocks(context, source).blocks : [],
  };
  const place = (algorithm: string): Placed =>
    core.solvePlacement(kind === "trace" ? loadTrace(context, source).share() : undefined, tables, {
      ...options,
      algorithm,
    });
  const [own, { upperBound, optimal }] = [place("own"), place("exact")];
  return { value: own.utility, best: upperBound, isExact: optimal };
}

export const placementJobs = {
  /** Each call for the same problem takes its search a little further. */
  searchPlacement(context: Context, problem: Problem): Solved {
    const { kind, source } = problem;
    const view = context.keep("view", problem, () => begin(context, problem));
    const end = performance.now() + SLICE_MS;
    let done = view.advance(0);
    while (done < 1 && performance.now() < end) done = view.advance(10);
    const blocks = kind === "blocks" ? loadBlocks(context, source) : undefined;
    const servers = loadServers(context, problem.servers);
    return {
      report: view.report(),
      done,
      trace: kind === "trace" ? loadTrace(context, source).summary() : undefined,
      entries: {
        count:
          kind === "assignments" ? loadAssignments(context, source).length : (blocks?.blocks.length ?? 0),
        warnings: blocks?.warnings ?? [],
      },
      servers: servers && { count: servers.servers.length, warnings: servers.warnings },
    };
  },

  stepPlacement: (context: Context, { problem, step }: { problem: Problem; step: number }): Step =>
    context.keep("view", problem, () => begin(context, problem)).step(step),

  simulatePlacement: (context: Context, { source, servers, options, algorithms }: Problem): Report =>
    core.reportRounds(
      loadTrace(context, source),
      loadServers(context, servers),
      options,
      algorithms,
      context.listener("Simulating rounds"),
    ),

  previewBlocks: (context: Context, source: FileSource): Preview =>
    core.previewBlocks(context.bytes(source.file), source.options),
  previewServers: (context: Context, source: FileSource): Preview =>
    core.previewServers(context.bytes(source.file), source.options),
};

type Own = typeof placementJobs;
declare module "../../engine/jobs.js" {
  interface Jobs extends Own {}
}
