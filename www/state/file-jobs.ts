// Jobs on a file of any kind.
import type { Context } from "../engine/context.js";
import { recogniseFile } from "../pkg/core.js";
import type { Contents } from "../pkg/types.js";

export const fileJobs = {
  recogniseFile: (context: Context, file: File): Contents | undefined => recogniseFile(context.bytes(file)),
};

type Own = typeof fileJobs;
declare module "../engine/jobs.js" {
  interface Jobs extends Own {}
}
