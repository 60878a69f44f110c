// Choosing what to sweep.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { SweepAxis } from "../api/sweep.js";
import { catalog, sweptLabs } from "../pkg/catalog.js";
import type { Measure, RangeOptions, Setting, Slider } from "../pkg/types.js";
import { byServer } from "../state/by-server.js";
import type { LabName, Scenario, SweepPlan } from "../state/scenario.js";
import { control } from "../ui/element.js";
import { isRandom, isRead, shapeOf } from "./plan.js";

/** These are numbers, but no line through them would mean anything. */
const NO_AXES = /seed$|^weights\.|^start$|^priceUnit$|^tick$/i;

/** So many servers' own rates are on offer as axes. */
const MOST_SERVERS = 30;

/** The ranges that suit the data at hand, by the names of the lab's settings. */
export type Ranges = Readonly<Record<string, { slider?: Slider }>>;

/** The settings that have no effect on the data at hand: the lab's own, and those of its workload or file. */
export interface Unused {
  ofLab: readonly string[];
  ofData: readonly string[];
}

/** The settings that can be swept, and that act. The workload's hide the lab's of the same name. */
export function axesOf(lab: LabName, scenario: Scenario, ranges: Ranges, unused: Unused): Setting[] {
  const { source } = scenario;
  const ofFile = shapeOf(lab, scenario) === "trace" ? catalog.cut : [];
  const ofData = source.kind === "workload" ? catalog[source.workload as keyof typeof catalog] : ofFile;
  // Prices are either the model's or quoted.
  const otherPrices =
    scenario.options.perGbMonth === undefined ? /^perGb/ : /^(storageRate|transferPrice|priceRatio)$/;
  const ofLab = catalog[sweptLabs[lab].axes].filter(
    ({ name }) =>
      !ofData.some((other) => other.name === name) &&
      !otherPrices.test(name) &&
      !unused.ofLab.includes(name) &&
      isRead(lab, scenario, name),
  );
  const fitted = ofLab.map((setting) => ({
    ...setting,
    slider: ranges[setting.name]?.slider ?? setting.slider,
  }));
  const ofServers = fitted.flatMap((setting) =>
    [...(setting.kind === "byServer" ? byServer(scenario.options[setting.name]).keys() : [])]
      .slice(0, MOST_SERVERS)
      .map(
        (server): Setting => ({
          ...setting,
          name: `${setting.name}.${server}`,
          label: `Storage rate on ${server}`,
          kind: "number",
        }),
      ),
  );
  return [...fitted, ...ofData.filter(({ name }) => !unused.ofData.includes(name))]
    .filter(({ kind, name }) => ["number", "integer", "size"].includes(kind) && !NO_AXES.test(name))
    .concat(ofServers);
}

export function measuresOf(lab: LabName, scenario: Scenario): Measure[] {
  const { traceMeasures, tableMeasures } = sweptLabs[lab];
  // Only an origin that keeps everything can do without caches.
  return (shapeOf(lab, scenario) === "trace" ? traceMeasures : tableMeasures).filter(
    ({ name }) =>
      name !== "noCache" || (scenario.options.originKeeps ?? scenario.options.perGbMonth !== undefined),
  );
}

const MOST_WHOLE_VALUES = 24;

/** An axis over the range of the setting's slider. A short range of whole numbers has them all. */
export function defaultAxis({ name, kind, slider, min = 0 }: Setting): SweepPlan["axes"][number] {
  if (slider && kind !== "number" && slider.max - slider.min < MOST_WHOLE_VALUES)
    return {
      name,
      values: { from: slider.min, to: slider.max, steps: slider.max - slider.min + 1, log: false },
    };
  const log = slider !== undefined && slider.step === undefined;
  const to = name === "requests" ? 10_000 : (slider?.max ?? min + 100);
  return { name, values: { from: slider?.min ?? Math.max(min, 1), to, steps: log ? 9 : 11, log } };
}

/** A size such as "32 KB" stays text, and so does nonsense, which the sweep then refuses by name. */
const parse = (text: string): number | string =>
  text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.trim();

const isList = (values: SweepAxis): values is readonly (number | string)[] => Array.isArray(values);

function axisFields(
  title: string,
  axis: SweepPlan["axes"][number] | undefined,
  choices: Setting[],
  change: (axis?: SweepPlan["axes"][number]) => void,
  optional: boolean,
): TemplateResult {
  const choose = (event: Event): void => {
    const setting = choices.find(({ name }) => name === control(event).value);
    change(setting && defaultAxis(setting));
  };
  return html`
    <div class="axis" role="group" aria-label=${title}>
      <label>${title}
        <select aria-label="${title} setting" @change=${choose}>
          ${optional ? html`<option value="" .selected=${live(!axis)}>(nothing)</option>` : nothing}
          ${choices.map(({ name, label, symbol }) => html`<option value=${name} .selected=${live(name === axis?.name)}>${`${label} ${symbol}`.trim()}</option>`)}
        </select>
      </label>
      ${axis ? valueFields(axis.values, (values) => change({ ...axis, values })) : nothing}
    </div>
  `;
}

function valueFields(values: SweepAxis, change: (values: SweepAxis) => void): TemplateResult {
  const range: RangeOptions = isList(values)
    ? { from: values[0], to: values.at(-1), steps: values.length }
    : values;
  const spacings: Record<string, SweepAxis> = {
    Linear: { ...range, log: false },
    Logarithmic: { ...range, log: true },
    "A list": isList(values) ? values : [range.from ?? 0, range.to ?? 1],
  };
  const current = isList(values) ? "A list" : range.log ? "Logarithmic" : "Linear";
  const box = (label: string, text: unknown, read: (text: string) => SweepAxis): TemplateResult =>
    html`<label class=${label === "Values" ? "wide" : ""}>${label} <input size=${Math.max(8, Math.min(String(text).length, 20))} .value=${String(text ?? "")} @change=${(event: Event) => change(read(control(event).value))} /></label>`;
  const end = (label: string, key: keyof RangeOptions): TemplateResult =>
    box(label, range[key], (text) => ({ ...range, [key]: parse(text) }));
  return html`
    <label>Spacing
      <select @change=${(event: Event) => change(spacings[control(event).value] ?? values)}>
        ${Object.keys(spacings).map((name) => html`<option .selected=${live(name === current)}>${name}</option>`)}
      </select>
    </label>
    ${
      isList(values)
        ? box("Values", values.join(", "), (text) =>
            text
              .split(/[,;]|\s+(?=[\d.])/)
              .map(parse)
              .filter((value) => value !== ""),
          )
        : [end("From", "from"), end("To", "to"), end("Steps", "steps")]
    }
  `;
}

/** The two axes, then the measure and the seeds, and after them whatever is in `more`. */
export function sweepForm(
  lab: LabName,
  scenario: Scenario,
  choices: Setting[],
  plan: SweepPlan,
  change: (plan: SweepPlan) => void,
  more: unknown,
): TemplateResult {
  const [across, up] = plan.axes;
  const others = (taken: typeof across): Setting[] => choices.filter(({ name }) => name !== taken?.name);
  const setAxes = (...axes: (typeof across)[]): void =>
    change({ ...plan, axes: axes.filter((axis) => axis !== undefined) });
  return html`
    ${axisFields("Across", across, others(up), (axis) => setAxes(axis, up), false)}
    ${axisFields("Up", up, others(across), (axis) => setAxes(across, axis), true)}
    <div class="axis">
      <label>Measure
        <select aria-label="Measure" @change=${(event: Event) => change({ ...plan, measure: control(event).value })}>
          ${measuresOf(lab, scenario).map(({ name, label }) => html`<option value=${name} .selected=${live(name === plan.measure)}>${label}</option>`)}
        </select>
      </label>
      ${isRandom(lab, scenario) ? html`<label>Seeds <input .value=${String(plan.seeds)} @change=${(event: Event) => change({ ...plan, seeds: Number(control(event).value) })} /></label>` : nothing}
      ${more}
    </div>
  `;
}
