// The report's jobs.
import type { Context } from "../engine/context.js";
import type { Values } from "../engine/protocol.js";
import { advanceAdvice, advisedCache, findingsOf, runAdviceTask } from "../pkg/core.js";
import type { Advice, Done, Finding, Stage, Task } from "../pkg/types.js";
import type { Source } from "../state/scenario.js";
import { loadTrace, type Snapshot } from "../state/trace-jobs.js";

export interface Question {
  source: Source;
  /** Those of `advise`. */
  options: Values;
}

export const adviceJobs = {
  advanceAdvice: (context: Context, { source, options, done }: Question & { done: Done[] }): Stage =>
    advanceAdvice(loadTrace(context, source), options, done),

  runAdviceTask: (
    context: Context,
    { source, options, task, snapshot }: Question & { task: Task; snapshot: Snapshot | undefined },
  ): Done => runAdviceTask(loadTrace(context, source, snapshot), options, task),

  /** As options of the eviction lab. */
  advisedCache: (context: Context, { source, options }: Question): Values =>
    advisedCache(loadTrace(context, source), options),

  drawAdvice: (_: Context, advice: Advice): Finding[] => findingsOf(advice),
};

type Own = typeof adviceJobs;
declare module "../engine/jobs.js" {
  interface Jobs extends Own {}
}
