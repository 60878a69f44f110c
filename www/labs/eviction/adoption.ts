// What becomes of a scenario when the user opens a trace or a graph.
import type { Summary } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import type { Problem } from "./jobs.js";
import { presets } from "./presets.js";

/** A textbook's three frames, or else a tenth of the items. */
const fittedCapacity = (items: number): number =>
  Math.max(Math.min(3, items - 1), Number(Math.round(items / 10).toPrecision(2)), 1);

/** From this many items on, a trace is no exercise, and its owner wants the policies that real caches use. */
const REAL_ITEMS = 100;
const MOST_TEXTBOOK_FRAMES = 16;

/** The policies that a new trace begins with. */
const FIRST = { real: ["lru", "arc", "s3-fifo", "w-tinylfu"], textbook: ["lru", "fifo", "belady"] };

/** Whether the capacity is in bytes, by its own unit or by the options. */
export const countsBytes = ({ unit, capacity, software }: Problem["options"]): boolean =>
  unit === "bytes" || software !== undefined || (typeof capacity === "string" && /[a-z]$/i.test(capacity));

/** A parent's size is in the cache's unit, and means nothing in another unit or for other data. */
export function withoutParent(options: Problem["options"]): Problem["options"] {
  const { "parent.capacity": capacity, "parent.policy": policy, parent, ...others } = options;
  return others;
}

/** The user's own capacity, where it makes sense for a trace, and otherwise one that fits. `before` is of the present trace. */
export function capacityFor(
  { preset, options }: Problem,
  { items, hasSizes }: Summary,
  before: Summary | undefined,
): Problem["options"] {
  const { capacity, unit = options.software && "bytes" } = options;
  const example = presets.find(({ name }) => name === preset);
  const ours = example ? example.options.capacity : before && fittedCapacity(before.items);
  const suits = countsBytes(options)
    ? hasSizes
    : typeof capacity === "string" ||
      (Number(capacity) <= Math.max(items, MOST_TEXTBOOK_FRAMES) && Number(capacity) >= items / 100);
  return capacity !== ours && suits ? { capacity, unit } : { capacity: fittedCapacity(items) };
}

/** URB would not know the authors of a new trace, until their graph is opened too. */
export function withTrace(
  scenario: Problem,
  source: Source,
  summary: Summary,
  before: Summary | undefined,
): Problem {
  const {
    owner,
    unit,
    software,
    warmup,
    capacityPercent,
    minUses,
    maxItemSize,
    expireAfter,
    idleAfter,
    useTtls,
    everyRow,
    perServer,
    ...options
  } = withoutParent(scenario.options);
  const others = scenario.algorithms.filter((name) => name !== "urb");
  const isExample = scenario.preset !== undefined;
  const fresh = summary.items >= REAL_ITEMS ? FIRST.real : FIRST.textbook;
  return {
    preset: undefined,
    source,
    graph: isExample ? undefined : scenario.graph,
    options: { ...options, ...capacityFor(scenario, summary, before) },
    algorithms: others.length === 0 || isOurChoice(scenario) ? fresh : others,
  };
}

/** Ticks that we chose for the data before say nothing of what the user wants for this. */
const isOurChoice = ({ preset, algorithms }: Problem): boolean =>
  [presets.find(({ name }) => name === preset)?.algorithms, ...Object.values(FIRST)].some(
    (ours) => String(ours) === String(algorithms),
  );

/** A graph goes with the user's own trace, and otherwise with the social workload. */
export function withGraph(scenario: Problem, graph: Source): Problem {
  const { owner, ...options } = scenario.options;
  const { source, preset } = scenario;
  const keepsRequests = preset === undefined && (source.kind === "file" || source.workload === "social");
  return {
    preset: undefined,
    graph,
    source: keepsRequests ? source : { kind: "workload", workload: "social", options: {} },
    options: keepsRequests ? options : { ...options, capacity: undefined },
    algorithms: [...new Set(["urb", ...scenario.algorithms])],
  };
}
