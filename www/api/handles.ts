import type { GraphHandle, TraceHandle } from "../pkg/core.js";
import { Handles } from "./core.js";
import type { Graph } from "./eviction.js";
import type { Trace } from "./trace.js";

export const traces = new Handles<Trace, TraceHandle>("trace", "readTrace or generateTrace");

export function wrapTrace(handle: TraceHandle): Trace {
  return traces.wrap(handle, { summary: handle.summary() });
}

export const graphs = new Handles<Graph, GraphHandle>("graph", "readGraph or generateGraph");

export function wrapGraph(handle: GraphHandle): Graph {
  return graphs.wrap(handle, { summary: handle.summary() });
}
