// Jobs on traces, for every lab that takes one.
import { takeSnapshot } from "../api/snapshot.js";
import type { Context } from "../engine/context.js";
import { TraceHandle } from "../pkg/core.js";
import type { Examination, Report, Summary } from "../pkg/types.js";
import type { FileSource, Source } from "./scenario.js";
import { filesOfSource, splitGrouping } from "./sources.js";

/** A parsed trace on its way between workers. It is a file, so that the page passes it on without copying its bytes. */
export type Snapshot = File;

function readFile(context: Context, source: FileSource): TraceHandle {
  const { reading, grouping } = splitGrouping(source.options);
  const files = () => filesOfSource(source).map((file) => context.bytes(file));
  const whole = context.keep("file", [source.id, reading], () => TraceHandle.read(files(), reading));
  return Object.keys(grouping).length > 0 ? whole.reshaped(grouping) : whole.share();
}

/** `snapshot` is the same trace, as another worker has parsed it. */
export function loadTrace(context: Context, source: Source, snapshot?: Snapshot): TraceHandle {
  return context.keep("trace", source, () => {
    if (snapshot || source.kind !== "file") context.drop("file");
    if (snapshot) return TraceHandle.fromSnapshot(context.bytes(snapshot));
    if (source.kind === "file") return readFile(context, source);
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
