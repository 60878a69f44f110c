// The explorer's work, as it runs in a worker.
import type { Context } from "../../engine/context.js";
import type { Values } from "../../engine/protocol.js";
import { PriceCurve, WorstCaseFinder } from "../../pkg/core.js";
import type { Panel } from "../../pkg/types.js";
import type { Scenario } from "../../state/scenario.js";
import { loadTrace } from "../../state/trace-jobs.js";

export interface Curve {
  panel: Panel;
  breakpoints: number[];
}

export interface Found {
  panel: Panel;
  csv: string;
  /** Each server's storage rate, if they differ. */
  storageRates: Values | undefined;
  isDone: boolean;
}

export const explorerJobs = {
  drawPriceCurve(context: Context, { source, options }: Scenario): Curve {
    const inputs = [
      source,
      options.origin,
      options.start,
      options.useSizes,
      options.originKeeps,
      options.storageRates && [options.storageRates, options.storageRate, options.perGbMonth],
      options.perGbMonth === undefined,
    ];
    const curve = context.keep("curve", inputs, () => new PriceCurve(loadTrace(context, source), options));
    return {
      panel: curve.panel(loadTrace(context, source), options),
      breakpoints: curve
        .pieces()
        .map(({ from }) => from)
        .slice(1),
    };
  },

  /** The search as it stands after `trials`, or further on if it has been there already. */
  findWorstCase(
    context: Context,
    {
      options,
      trials,
      code,
    }: { options: Values; trials: number; algorithms: unknown[]; code: string | undefined },
  ): Found {
    const finder = context.keep("finder", [options, code], () => new WorstCaseFinder(options));
    const { csv, storageRates } = finder.runUntil(trials);
    return { csv, storageRates, panel: finder.panel(), isDone: finder.isDone() };
  },
};

type Own = typeof explorerJobs;
declare module "../../engine/jobs.js" {
  interface Jobs extends Own {}
}
