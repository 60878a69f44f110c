// Prices as the model has them, or as a provider quotes them.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Values } from "../../engine/protocol.js";
import type { Prices, Summary } from "../../pkg/types.js";
import { control } from "../../ui/element.js";
import { defaultRate, ratesOf } from "./rates.js";

/** Round figures of the right order, and nobody's price list. */
const TARIFFS = [
  { label: "Example: memory", perGbMonth: 10, perGbSent: 0.08 },
  { label: "Example: SSD", perGbMonth: 0.1, perGbSent: 0.02 },
  { label: "Example: object storage", perGbMonth: 0.02, perGbSent: 0.08 },
] as const;

export const isQuoted = ({ perGbMonth, perGbSent }: Values): boolean =>
  perGbMonth !== undefined || perGbSent !== undefined;

export const canQuote = (summary: Summary | undefined): boolean =>
  Boolean(summary?.dates && summary.hasSizes);

export const exampleOf = (options: Values): (typeof TARIFFS)[number] | undefined =>
  TARIFFS.find(
    ({ perGbMonth, perGbSent }) => options.perGbMonth === perGbMonth && options.perGbSent === perGbSent,
  );

/** The options with a tariff in place of μ and λ. */
export function quoted(
  { storageRate, transferPrice, useSizes, ...options }: Values,
  { perGbMonth, perGbSent }: Values = TARIFFS[0],
): Values {
  return { ...options, perGbMonth, perGbSent };
}

export function unquoted(options: Values): Values {
  const { perGbMonth, perGbSent, ...others } = options;
  return isQuoted(options) ? { ...others, useSizes: true, originKeeps: keepsOrigin(options) } : options;
}

export const keepsOrigin = (options: Values): boolean => Boolean(options.originKeeps ?? isQuoted(options));

/** `billUntil` is a choice only under a keeping origin, so it goes when the origin changes. */
export const withUsualBill = ({ billUntil, ...options }: Values): Values => options;

/** Chooses between μ and λ, which begin as `suggested`, and the tariffs. */
export function tariffMenu(
  options: Values,
  suggested: Prices,
  change: (options: Values) => void,
): TemplateResult {
  const example = exampleOf(options);
  const choose = (event: Event): void => {
    const tariff = TARIFFS.find(({ label }) => label === control(event).value);
    // The servers' own rates would be in the wrong unit.
    const kept = tariff && isQuoted(options) ? options : { ...options, storageRates: undefined };
    change(tariff ? quoted(kept, tariff) : { ...unquoted(kept), useSizes: undefined, ...suggested });
  };
  return html`<select aria-label="Kind of prices" @change=${choose}>
    <option value="" .selected=${live(!isQuoted(options))}>The model's μ and λ</option>
    ${TARIFFS.map((tariff) => html`<option .selected=${live(tariff === example)}>${tariff.label}</option>`)}
    ${isQuoted(options) && !example ? html`<option .selected=${live(true)}>Your own prices</option>` : nothing}
  </select>`;
}

/** λ/μ: the time in which holding a copy costs as much as sending it. Undefined under quoted prices, or if holding is free. */
export function breakEven(options: Values, servers: readonly string[]): number | undefined {
  const [only, other] = new Set(ratesOf(options, servers).map(([, rate]) => rate));
  const time =
    Number(options.transferPrice ?? 1) /
    (only !== undefined && other === undefined ? only : defaultRate(options));
  return isQuoted(options) || !Number.isFinite(time) ? undefined : Number(time.toPrecision(3));
}
