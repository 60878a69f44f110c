// The preload lab's work, as it runs in a worker.
import type { Context } from "../../engine/context.js";
import type { Values } from "../../engine/protocol.js";
import { ItemsHandle, optionsForItems, solvePreload } from "../../pkg/core.js";
import type { ItemTable, Preload, Preview, Report, Sheet, Step } from "../../pkg/types.js";
import type { FileSource, Scenario, Score, Source } from "../../state/scenario.js";
import { MOST_EDITABLE } from "./limits.js";

export type Problem = Scenario;

/** What a table is like, without its items. */
export type Outline = Omit<ItemTable, "items"> & { count: number };

export interface Solved {
  report: Report;
  outline: Outline;
  /** The items as text, if they are few enough to edit. */
  sheet: Sheet | undefined;
}

export function loadItems(context: Context, source: Source): ItemsHandle {
  return context.keep("items", source, () =>
    source.kind === "file"
      ? ItemsHandle.read(context.bytes(source.file), source.options)
      : ItemsHandle.generate(source.options),
  );
}

const outline = (items: ItemsHandle): Outline => ({ ...items.table(0), count: items.count() });

/** By the saving. */
export function scorePreload(context: Context, { source, options }: Scenario): Score {
  const items = loadItems(context, source);
  const choose = (algorithm: string): Preload =>
    solvePreload(items.table(items.count()).items, { ...options, algorithm });
  const [own, { upperBound, gap }] = [choose("own"), choose("exact")];
  return { value: own.saving, best: upperBound, isExact: gap === 0 };
}

export const preloadJobs = {
  solvePreload(context: Context, { source, options, algorithms }: Problem): Solved {
    const items = loadItems(context, source);
    const report = items.report(options, algorithms, context.listener("Choosing items"));
    return {
      report,
      outline: outline(items),
      sheet: items.count() <= MOST_EDITABLE ? items.sheet() : undefined,
    };
  },

  stepPreload: (
    context: Context,
    { problem: { source, options, algorithms }, step }: { problem: Problem; step: number },
  ): Step => loadItems(context, source).step({ ...options, algorithm: algorithms[0] }, step),

  outlineItems(context: Context, source: Source): Outline & { suited: Values } {
    const items = loadItems(context, source);
    const total = items.table(items.count()).items.reduce((sum, { size }) => sum + size, 0);
    return { ...outline(items), suited: optionsForItems(outline(items), total) };
  },

  previewItems: (context: Context, source: FileSource): Preview =>
    ItemsHandle.preview(context.bytes(source.file), source.options),
};

type Own = typeof preloadJobs;
declare module "../../engine/jobs.js" {
  interface Jobs extends Own {}
}
