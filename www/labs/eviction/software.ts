// A real server in the lab: the settings that it has, and what it needs to know of a trace.
import { html, nothing, type TemplateResult } from "lit";
import type { Failure, Values } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Setting, Software, Summary } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { choicesOf } from "../../ui/controls/chips.js";
import { settings } from "../../ui/controls/setting.js";
import { countsBytes, withoutParent } from "./adoption.js";
import type { Problem } from "./jobs.js";

/** Without a server, or with an unknown one that the core will refuse, all the lab's settings. */
export const settingsOf = (software: unknown): readonly Setting[] =>
  choicesOf(catalog.eviction, "software").some(({ name }) => name === software)
    ? catalog[software as Software]
    : catalog.eviction;

/** What is left of a scenario under another server, or under none. */
export function withSoftware(
  { options, algorithms }: Problem,
  software: unknown,
): Pick<Problem, "options" | "algorithms"> {
  if (software === undefined) return { options: { ...options, software }, algorithms };
  const own = settingsOf(software);
  const kept = Object.entries(withoutParent(options)).filter(([given]) =>
    own.some(({ name }) => name === given),
  );
  const policies = choicesOf(own, "policy").map(({ name }) => name);
  const ticked = algorithms.filter((name) => policies.includes(name));
  return {
    options: {
      ...Object.fromEntries(kept),
      software,
      unit: "bytes",
      capacity: countsBytes(options) ? options.capacity : "10%",
    },
    algorithms: ticked.length > 1 ? ticked : policies,
  };
}

/** The controls for the rate and the size, where a file lacks them. `summary` is that of the last good result. */
export function statedControls(
  source: Source,
  summary: Summary | undefined,
  failure: Failure | undefined,
  change: (source: Source) => void,
): TemplateResult | typeof nothing {
  if (source.kind !== "file") return nothing;
  const names = Object.entries({ requestsPerSecond: summary?.hasClock, itemSize: summary?.hasSizes })
    .filter(([name, isKnown]) => !isKnown || source.options[name] !== undefined)
    .map(([name]) => name);
  const hints = {
    requestsPerSecond: { placeholder: "e.g. 100" },
    itemSize: { bytes: true, placeholder: "e.g. 2 KB" },
  };
  const props = {
    values: source.options,
    failure,
    hints,
    change: (options: Values) => change({ ...source, options }),
  };
  return html`${settings(catalog.read, props, names)}`;
}
