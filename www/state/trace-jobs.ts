// Jobs on traces, for every lab that takes one.
import { borrow } from "../api/core.js";
import { takeSnapshot } from "../api/snapshot.js";
import type { Context } from "../engine/context.js";
import { TraceHandle } from "../pkg/core.js";
import type { Examination, Report, Summary } from "../pkg/types.js";
import type { FileSource, Source } from "./scenario.js";
import { filesOfSource, splitGrouping } from "./sources.js";

/** A parsed trace on its way between workers. It is a file, so that the page passes it on without copying its bytes. */
export type Snapshot = File;

/** Without its grouping, and kept for the next. */
export function readFile(context: Context, source: FileSource): TraceHandle {
  const { reading } = splitGrouping(source.options);
  return context.keep("file", [source.id, reading], () =>
    source.isShared
      ? borrow(TraceHandle.readShared(context.bytes(source.file)), (trace) => trace.reshaped(reading))
      : TraceHandle.read(
          filesOfSource(source).map((file) => context.bytes(file)),
          reading,
        ),
  );
}

function readGrouped(context: Context, source: FileSource): TraceHandle {
  const [whole, { grouping }] = [readFile(context, source), splitGrouping(source.options)];
  return Object.keys(grouping).length > 0 ? whole.reshaped(grouping) : whole.share();
}

/** `snapshot` is the same trace, as another worker has parsed it. */
export function loadTrace(context: Context, source: Source, snapshot?: Snapshot): TraceHandle {
  return context.keep("trace", source, () => {
    if (snapshot || source.kind !== "file") context.drop("file");
    if (snapshot) return TraceHandle.fromSnapshot(context.bytes(snapshot));
    if (source.kind === "file") return readGrouped(context, source);
    context.report({ label: "Generating requests" });
    return TraceHandle.generate(source.workload, source.options);
  });
}

export const traceJobs = {
  summariseTrace: (context: Context, source: Source): Summary => loadTrace(context, source).summary(),
  profileTrace: (context: Context, source: Source): Report => loadTrace(context, source).profileReport(),

  snapshotTrace: (context: Context, source: Source): Snapshot =>
    new File(takeSnapshot(loadTrace(context, source)), "the trace"),

  examineTrace: (context: Context, source: FileSource): Examination =>
    TraceHandle.examine(context.bytes(source.file), source.options),
};

type Own = typeof traceJobs;
declare module "../engine/jobs.js" {
  interface Jobs extends Own {}
}
