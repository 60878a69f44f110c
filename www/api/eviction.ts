import type { GraphHandle } from "../pkg/core.js";
import type {
  ClosenessOptions,
  EvictionOptions,
  FewestMisses,
  GraphOptions,
  GraphSummary,
  ReadGraphOptions,
  SocialOptions,
  Tally,
} from "../pkg/types.js";
import { byteSource, type Data } from "./bytes.js";
import { type Core, withCore } from "./core.js";
import { graphs, traces } from "./handles.js";
import { withOptions } from "./own.js";
import type { Trace } from "./trace.js";

/** Who follows whom, held in wasm memory. */
export interface Graph {
  readonly summary: GraphSummary;
  /** Gives the memory back now. Otherwise the garbage collector does, in its own time. */
  free(): void;
}

export interface EvictOptions extends EvictionOptions {
  /** Where URB finds the closeness of each item's author. */
  graph?: Graph | undefined;
}

/** Reads a list of edges: `a b` means that a follows b, and a third column is the weight. */
export function readGraph(data: Data, options?: ReadGraphOptions): Graph {
  return withCore((core) => graphs.wrap(core, core.GraphHandle.read(byteSource(data), options)));
}

/** Makes a synthetic follower graph. */
export function generateGraph(options?: GraphOptions): Graph {
  return withCore((core) => graphs.wrap(core, core.GraphHandle.generate(options)));
}

/** The sum over simple paths of the product of their weights: 0 for a stranger, and Infinity for oneself. */
export function closeness(graph: Graph, from: string, to: string, options?: ClosenessOptions): number {
  return withCore((core) => graphs.unwrap(core, graph).closeness(from, to, options));
}

/** The graph, and the options that the core reads. What is no object is left for the core to refuse. */
function apart(core: Core, options: EvictOptions | undefined): [GraphHandle | undefined, unknown] {
  if (typeof options !== "object" || !options) return [undefined, options];
  const { graph, ...others } = options;
  return [graph === undefined ? undefined : graphs.unwrap(core, graph).share(), others];
}

/** A policy's miss ratio at each capacity. For the default, LRU by items, that takes one pass over the trace. */
export function missRatioCurve(
  trace: Trace,
  capacities: readonly (number | string)[],
  options?: Omit<EvictOptions, "capacity" | "capacityPercent">,
): number[] {
  return withOptions(options, (core, options) => {
    const [graph, others] = apart(core, options);
    return [...core.missRatios(traces.unwrap(core, trace), graph, capacities, others)];
  });
}

/** Replays a trace through one cache, or with `perServer` and `parent` through several. */
export function evict(trace: Trace, options?: EvictOptions): Tally {
  return withOptions(options, (core, options) =>
    core.evictTrace(traces.unwrap(core, trace), ...apart(core, options)),
  );
}

/** Bounds on the misses of the best cache, which knows the future and may decline an item. It takes `evict`'s options, of which the policy and the parent do not count. */
export function fewestMisses(trace: Trace, options?: EvictOptions): FewestMisses {
  return withOptions(options, (core, options) =>
    core.boundMisses(traces.unwrap(core, trace), apart(core, options)[1]),
  );
}

/** One owner's synthetic requests for other people's pages, which are named `author/page`. */
export function socialTrace(
  graph: Graph,
  options?: Omit<SocialOptions, "owners"> & Pick<EvictionOptions, "owner" | "maxHops">,
): Trace {
  return withCore((core) => traces.wrap(core, graphs.unwrap(core, graph).socialTrace(options)));
}

/** Runs the social workload for one or many owners, and adds up their counts. */
export function evictSocial(graph: Graph, options?: SocialOptions & EvictionOptions): Tally {
  return withOptions(options, (core, options) => graphs.unwrap(core, graph).evictSocial(options));
}
