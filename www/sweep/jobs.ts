// A sweep's work, as it runs in workers: many do runs, and one gathers their results.
import { type Snapshot, snapshotSource } from "../api/snapshot.js";
import type { SweepOptions } from "../api/sweep.js";
import type { Context } from "../engine/context.js";
import type { Scenario } from "../engine/protocol.js";
import { loadTrace } from "../engine/trace-jobs.js";
import { loadGraph } from "../labs/eviction/jobs.js";
import { loadBlocks, loadServers } from "../labs/placement/jobs.js";
import { loadItems } from "../labs/preload/jobs.js";
import { SweepData, SweepSheet, TraceHandle } from "../pkg/core.js";
import type { Panel, SweepRow } from "../pkg/types.js";
import { shapeOf } from "./plan.js";

export interface Request {
  /** Tells one start of a sweep from the next. */
  id: number;
  scenario: Scenario;
  spec: SweepOptions;
}

export type Finished = [run: number, measures: Float64Array];

/** `snapshot` is the parsed trace, which comes with a worker's first batch. */
function loadData(context: Context, { scenario, spec }: Request, snapshot: Snapshot | undefined): SweepData {
  const { source, graph, servers } = scenario;
  const shape = source.kind === "file" ? shapeOf(spec.lab, scenario) : undefined;
  const parsed = (): TraceHandle =>
    snapshot
      ? context.keep("trace", source, () => TraceHandle.fromSnapshot(snapshotSource(snapshot)))
      : loadTrace(context, source);
  const blocks =
    shape === "table" && spec.lab === "placement" ? loadBlocks(context, source).blocks : undefined;
  const tables = { blocks, servers: loadServers(context, servers)?.servers };
  const data = new SweepData(
    shape === "trace" ? parsed().share() : undefined,
    graph && loadGraph(context, graph).share(),
    tables,
  );
  if (shape === "table" && spec.lab === "preload") data.setItems(loadItems(context, source));
  return data;
}

function sheet(context: Context, { id, scenario, spec }: Request): SweepSheet {
  return context.keep(
    "sheet",
    id,
    () => new SweepSheet(spec, scenario.source.kind === "file" ? shapeOf(spec.lab, scenario) : "nothing"),
  );
}

export const sweepJobs = {
  doRuns(
    context: Context,
    { request, runs, snapshot }: { request: Request; runs: number[]; snapshot: Snapshot | undefined },
  ): Finished[] {
    const runner = context.keep("runner", request.id, () =>
      loadData(context, request, snapshot).runner(request.spec),
    );
    return runs.map((run) => [run, runner.run(run)]);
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
};
