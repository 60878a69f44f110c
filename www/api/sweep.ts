import type {
  Algorithm,
  Block,
  Item,
  ItemTable,
  LabName,
  RangeOptions,
  Server,
  SweepRow,
} from "../pkg/types.js";
import { fault } from "./errors.js";
import type { Graph } from "./eviction.js";
import { graphs, traces } from "./handles.js";
import { checkSameCode, isOwn, ownIn, ownParentIn, withAlgorithm } from "./own.js";
import { isTable, suitedOptions } from "./preload.js";
import type { Trace } from "./trace.js";

/** What a lab runs on, when that is more than a trace. */
export interface SweepData {
  trace?: Trace | undefined;
  graph?: Graph | undefined;
  items?: readonly Item[] | undefined;
  blocks?: readonly Block[] | undefined;
  servers?: readonly Server[] | undefined;
}

/** A list of values, or a linear or logarithmic range. */
export type SweepAxis = readonly (number | string)[] | RangeOptions;

export interface SweepOptions {
  /** Default: "schedule". */
  lab?: LabName | undefined;
  /** Numeric settings of the lab or the workload, by their dotted names. */
  axes?: Readonly<Record<string, SweepAxis>> | undefined;
  /** By default, the one in `options`. */
  algorithms?: readonly (string | Algorithm)[] | undefined;
  /** The lab's options, where no axis overrules them. */
  options?: object | undefined;
  /** How many seeds to run at each point, counting up from the one in the options. Default: 1. */
  seeds?: number | undefined;
  /** Synthetic data, made anew for each point and seed. */
  workload?:
    | "taxis"
    | "zipf"
    | "pages"
    | "scan"
    | "loop"
    | "shift"
    | "worstCase"
    | "social"
    | "blocks"
    | "items"
    | undefined;
  workloadOptions?: object | undefined;
}

function gather(data: Trace | readonly Item[] | SweepData | undefined): SweepData {
  if (data === undefined || data === null) return {};
  if (Array.isArray(data)) return { items: data };
  if (typeof data === "object" && "summary" in data) return { trace: data };
  if (
    typeof data !== "object" ||
    Object.keys(data).some((key) => !["trace", "graph", "items", "blocks", "servers"].includes(key))
  ) {
    throw fault(
      "invalid-input",
      "data must be a trace, a list of items, or an object of trace, graph, items, blocks and servers.",
      "data",
    );
  }
  return data as SweepData;
}

/** Runs a grid of settings. Each row equals the single run with the same settings. */
export function sweep(
  data: Trace | ItemTable | readonly Item[] | SweepData | undefined,
  options: SweepOptions,
): SweepRow[] {
  if (isTable(data)) return sweep(data.items, { ...options, options: suitedOptions(data, options?.options) });
  const [inOptions, plain] = ownIn(options?.options);
  const [inWorkload, workloadOptions] = ownIn(options?.workloadOptions);
  const listed = Array.isArray(options?.algorithms) ? options.algorithms : undefined;
  const [own, second] = new Set([...(listed ?? [inOptions]), inWorkload].filter(isOwn));
  if (second && inWorkload)
    throw fault(
      "invalid-option",
      "algorithms may hold no other code than the one whose worst case is sought.",
      "algorithms",
    );
  if (second && listed) {
    // The core knows one such algorithm at a time.
    const apart = listed.map((algorithm) => sweep(data, { ...options, algorithms: [algorithm] }));
    return (apart[0] ?? []).flatMap((_, row) => apart.map((rows) => rows[row] as SweepRow));
  }
  checkSameCode(own, ownParentIn(options?.options));
  const algorithms = listed?.map((algorithm) => (isOwn(algorithm) ? "own" : algorithm));
  const rows = withAlgorithm(own ?? inOptions, (core) => {
    const { trace, graph, ...tables } = gather(data);
    return new core.SweepData(
      trace && traces.unwrap(core, trace).share(),
      graph && graphs.unwrap(core, graph).share(),
      tables,
    ).sweep((own ?? inOptions) ? { ...options, algorithms, options: plain, workloadOptions } : options);
  });
  return own
    ? rows.map((row) => (row.algorithm === "own" ? Object.assign(row, { algorithm: own.name }) : row))
    : rows;
}
