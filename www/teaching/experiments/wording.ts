// Short ways to declare open settings and magnitudes.
import type { Magnitude, OpenSetting } from "./experiment.js";

const percent = (share: number): string =>
  `${(share * 100).toFixed(1).replace(/^-(0\.0)$|^-/, (_, zero) => zero ?? "−")}%`;

const plain = (value: number): string =>
  value.toLocaleString(
    "en-US",
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );

type Declare = (label: string, paper: string | undefined, measure: Magnitude["measure"]) => Magnitude;

const declare =
  (format: Magnitude["format"]): Declare =>
  (label, paper, measure) => ({ label, measure, format, ...(paper && { paper }) });

/** A saving over a rival that has nearly nothing can be minus thousands of percent, and those digits tell nobody anything. */
export const share = declare((value) => (value < -1 ? "under −100%" : percent(value)));
export const amount = declare(plain);
export const dollars = declare((value) => `$${plain(value)}`);

/** A numeric setting of the lab or the workload. */
export function numeric(
  name: string,
  of: "options" | "workloadOptions",
  key: string,
  values: number[],
  usual = 0,
): OpenSetting {
  return { name, usual, choices: values.map((value) => ({ label: plain(value), [of]: { [key]: value } })) };
}
