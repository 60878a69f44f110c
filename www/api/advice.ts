import type { Advice, AdviseOptions } from "../pkg/types.js";
import { withCore } from "./core.js";
import { traces } from "./handles.js";
import type { Trace } from "./trace.js";

/** How large a cache for this trace should be, which policy and expiry it should have, and what that saves. */
export function advise(trace: Trace, options?: AdviseOptions): Advice {
  return withCore((core) => core.adviseOn(traces.unwrap(core, trace), options));
}
