// What becomes of a scenario when the user opens a trace.
import type { Prices, Summary } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { isSameFile } from "../../state/workspace.js";
import type { Problem } from "./jobs.js";
import { presets } from "./presets.js";
import { canQuote, isQuoted, quoted } from "./prices.js";

/** The layouts whose requests a web server or a bucket stands behind. */
const WEB_LOGS = [
  "common-log",
  "w3c",
  "squid",
  "alb",
  "s3",
  "nginx",
  "caddy",
  "har",
  "meta-cdn",
  "wikipedia",
  "wikibench",
  "ibm",
];

interface Arrival {
  source: Source;
  summary: Summary;
  suggested: Prices;
  /** Whether the user has set a price, which a new trace then leaves alone. */
  hasOwnPrices: boolean;
  /** Whether the trace before was a web log. */
  wasWebLog: boolean;
}

export const isWebLog = (summary: Summary | undefined): boolean => WEB_LOGS.includes(summary?.layout ?? "");

export function withTrace(
  scenario: Problem,
  { source, summary, suggested, hasOwnPrices, wasWebLog }: Arrival,
): Problem {
  // These belong to the trace that is being replaced, and so does an example's own threshold.
  const { origin, start, useSizes, keepFor, perGbMonth, perGbSent, minSimilarity, ...others } =
    scenario.options;
  const example = presets.find(({ name }) => name === scenario.preset);
  const isNew = !isSameFile(scenario.source, source);
  const kept = {
    ...others,
    ...(minSimilarity !== example?.options.minSimilarity && { minSimilarity }),
    ...(!isNew && { keepFor }),
  };
  const wasQuoted = isQuoted(scenario.options);
  const becomesWebLog = isNew && isWebLog(summary) && !wasWebLog;
  // No provider gives a discount for packages.
  const model = becomesWebLog
    ? { originKeeps: true, discount: 1 }
    : isNew && wasWebLog && !isWebLog(summary)
      ? { originKeeps: undefined, discount: undefined }
      : {};
  const prices =
    canQuote(summary) && (wasQuoted || (becomesWebLog && !hasOwnPrices))
      ? quoted(kept, wasQuoted ? scenario.options : undefined)
      : { ...kept, ...((!hasOwnPrices || wasQuoted) && suggested) };
  const isAsSet = String(example?.algorithms) === String(scenario.algorithms);
  return {
    preset: undefined,
    source,
    options: { ...prices, ...model },
    algorithms: becomesWebLog && isAsSet ? ["ttl", "learned", "optimal"] : scenario.algorithms,
  };
}
