// Choosing a trace: a lab's examples, the synthetic workloads, or the user's own file.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Failure } from "../engine/protocol.js";
import type { Session } from "../engine/session.js";
import { catalog } from "../pkg/catalog.js";
import type { Summary } from "../pkg/types.js";
import type { FileSource, Source } from "../state/scenario.js";
import { choicesOf } from "./chips.js";
import { control, count } from "./part.js";
import { settings } from "./setting.js";
import { Upload, type UploadProps, understanding } from "./upload.js";

export function traceUpload(
  host: { session: Session; requestUpdate(): void },
  load: UploadProps["load"],
): Upload {
  return new Upload(host, {
    noun: "trace",
    example: "time,server,item\n0.5,oslo,map\n0.8,paris,map\n0.8,paris,legend",
    settings: catalog.read,
    several: true,
    preview: (source: FileSource) => host.session.run("previewTrace", source),
    load,
  });
}

export function counts({ rows, servers, items }: Summary): string {
  return [count(rows, "row"), count(servers, "server"), count(items, "item")].join(", ");
}

/** What the reader made of a file. */
export function understood(summary: Summary | undefined): TemplateResult | typeof nothing {
  if (!summary) return nothing;
  const time = (value: number): string =>
    summary.dates
      ? new Date(value * 1000).toISOString().slice(0, 19).replace("T", " ")
      : String(Number(value.toPrecision(12)));
  const unit = summary.dates ? "UTC, and count in seconds" : "in the file's own unit";
  const layout = choicesOf(catalog.read, "layout").find(
    ({ name }) => name === summary.layout && name !== "table",
  );
  return understanding(
    counts(summary),
    summary.warnings,
    `Times run from ${time(summary.start)} to ${time(summary.end)} ${unit}.${layout ? ` The layout is ${layout.label}.` : ""}`,
  );
}

/** A menu of a lab's examples. `current` is a preset's name, or undefined while the user's own data is in use. */
export function presetMenu<Preset extends { name: string; label: string }>(
  presets: readonly Preset[],
  current: string | undefined,
  choose: (preset: Preset) => void,
): TemplateResult {
  const change = (event: Event): void => {
    const preset = presets.find(({ name }) => name === control(event).value);
    if (preset) choose(preset);
  };
  return html`
    <select class="presets" aria-label="Example" @change=${change}>
      ${presets.some(({ name }) => name === current) ? nothing : html`<option value="" .selected=${live(true)}>${current ? "An experiment's workload" : "Your own data"}</option>`}
      ${presets.map(({ name, label }) => html`<option value=${name} .selected=${live(name === current)}>${label}</option>`)}
    </select>
  `;
}

/** The settings of a synthetic workload. A file has none. */
export function workloadSettings(
  source: Source,
  failure: Failure | undefined,
  change: (source: Source) => void,
  title = "Workload",
): TemplateResult | typeof nothing {
  if (source.kind !== "workload") return nothing;
  const declared = catalog[source.workload as keyof typeof catalog];
  return html`
    <details class="workload" open>
      <summary>${title}</summary>
      ${settings(declared, { values: source.options, failure, change: (options) => change({ ...source, options }) })}
    </details>
  `;
}
