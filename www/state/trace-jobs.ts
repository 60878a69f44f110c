// Jobs on traces, for every lab that takes one.
import { type Snapshot, takeSnapshot } from "../api/snapshot.js";
import type { Context } from "../engine/context.js";
import { TraceHandle } from "../pkg/core.js";
import type { Preview, Summary } from "../pkg/types.js";
import type { FileSource, Source } from "./scenario.js";

export function loadTrace(context: Context, source: Source): TraceHandle {
  return context.keep("trace", source, () => {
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
  snapshotTrace: (context: Context, source: Source): Snapshot => takeSnapshot(loadTrace(context, source)),

  previewTrace: (context: Context, source: FileSource): Preview =>
    TraceHandle.preview(context.bytes(source.file), source.options),
};

type Own = typeof traceJobs;
declare module "../engine/jobs.js" {
  interface Jobs extends Own {}
}
