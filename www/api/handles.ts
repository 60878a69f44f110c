import type { TraceHandle } from "../pkg/core.js";
import { Handles } from "./core.js";
import type { Trace } from "./trace.js";

export const traces = new Handles<Trace, TraceHandle>("trace", "readTrace or generateTrace");

export function wrapTrace(handle: TraceHandle): Trace {
  return traces.wrap(handle, { summary: handle.summary() });
}
