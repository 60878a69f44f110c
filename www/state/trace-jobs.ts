// Jobs on traces, for every lab that takes one.
import { takeSnapshot } from "../api/snapshot.js";
import type { Context } from "../engine/context.js";
import { TraceHandle } from "../pkg/core.js";
import type { Nature, Preview, Report, Summary } from "../pkg/types.js";
import type { FileSource, Source } from "./scenario.js";

/** A parsed trace on its way between workers. It is a file, so that the page passes it on without copying its bytes. */
export type Snapshot = File;

/** `snapshot` is the same trace, as another worker has parsed it. */
export function loadTrace(context: Context, source: Source, snapshot?: Snapshot): TraceHandle {
  return context.keep("trace", source, () => {
    if (snapshot) return TraceHandle.fromSnapshot(context.bytes(snapshot));
    if (source.kind === "file") {
      return TraceHandle.read(
        [source.file, ...(source.more ?? [])].map((file) => context.bytes(file)),
        source.options,
      );
    }
    context.report({ label: "Generating requests" });
    return TraceHandle.generate(source.workload, source.options);
  });
}

export const traceJobs = {
  summariseTrace: (context: Context, source: Source): Summary => loadTrace(context, source).summary(),
  profileTrace: (context: Context, source: Source): Report => loadTrace(context, source).profileReport(),

  snapshotTrace: (context: Context, source: Source): Snapshot =>
    new File(takeSnapshot(loadTrace(context, source)), "the trace"),

  natureOfTrace: (context: Context, source: FileSource): Nature =>
    TraceHandle.nature(context.bytes(source.file), source.options),

  previewTrace: (context: Context, source: FileSource): Preview =>
    TraceHandle.preview(context.bytes(source.file), source.options),
};

type Own = typeof traceJobs;
declare module "../engine/jobs.js" {
  interface Jobs extends Own {}
}
