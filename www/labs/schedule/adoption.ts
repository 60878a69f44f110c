// What becomes of a scenario when the user opens a trace.
import type { Prices, Summary } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { isSameFile } from "../../state/sources.js";
import type { Problem } from "./jobs.js";
import { presets } from "./presets.js";
import { canQuote, isQuoted, quoted, withUsualBill } from "./prices.js";

interface Arrival {
  source: Source;
  summary: Summary;
  suggested: Prices;
  /** Whether the user has set a price, which a new trace then leaves alone. */
  hasOwnPrices: boolean;
  /** Whether it is a web log, and whether the trace before was. */
  isWebLog: boolean;
  wasWebLog: boolean;
}

export function withTrace(
  scenario: Problem,
  { source, summary, suggested, hasOwnPrices, isWebLog, wasWebLog }: Arrival,
): Problem {
  // These belong to the trace that is being replaced, and so does an example's own threshold.
  const {
    origin,
    start,
    useSizes,
    keepFor,
    storageRates,
    perGbMonth,
    perGbSent,
    minSimilarity,
    timeName,
    currency,
    ...others
  } = scenario.options;
  const example = presets.find(({ name }) => name === scenario.preset);
  const isNew = !isSameFile(scenario.source, source);
  const wasQuoted = isQuoted(scenario.options);
  const kept = {
    ...others,
    ...(minSimilarity !== example?.options.minSimilarity && { minSimilarity }),
    ...(!isNew && { keepFor }),
    ...(!isNew && storageRates !== undefined && (!wasQuoted || canQuote(summary)) && { storageRates }),
  };
  const becomesWebLog = isNew && isWebLog && !wasWebLog;
  // No provider gives a discount for packages.
  const model = becomesWebLog
    ? { originKeeps: true, discount: 1 }
    : isNew && wasWebLog && !isWebLog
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
    options: isNew ? withUsualBill({ ...prices, ...model }) : prices,
    algorithms: becomesWebLog && isAsSet ? ["ttl", "learned", "optimal"] : scenario.algorithms,
  };
}
