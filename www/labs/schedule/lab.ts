// The schedule lab's page.
import { html, type TemplateResult } from "lit";
import { chips, choicesOf } from "../../element/chips.js";
import { Lab } from "../../element/lab.js";
import { define } from "../../element/part.js";
import { type SettingsProps, settings } from "../../element/setting.js";
import { counts, presetMenu, traceUpload, understood, workloadSettings } from "../../element/trace-input.js";
import { catalog } from "../../pkg/catalog.js";
import { DiagramStack } from "./diagrams.js";
import type { Problem, Solved } from "./jobs.js";
import { type Preset, presets } from "./presets.js";

interface Scenario extends Problem {
  /** The example that the data came from, if any. */
  preset: string | undefined;
}

function fromPreset({ name, source, options, algorithms }: Preset): Scenario {
  return { preset: name, source, options, algorithms };
}

export class ScheduleLab extends Lab<Scenario, Solved> {
  protected readonly question = "When is it cheaper to keep a copy than to send it again?";
  readonly #diagrams = new DiagramStack(this);
  // The origin, the start and the sizes belong to the trace that is being replaced.
  readonly #upload = traceUpload(this, (source) =>
    this.attempt(({ options: { origin, start, useSizes, ...options }, algorithms }) => ({
      preset: undefined,
      source,
      options,
      algorithms,
    })),
  );

  constructor() {
    super(fromPreset(presets[0]));
  }

  protected compute(problem: Scenario): Promise<Solved> {
    return this.session.run("solveSchedule", { problem, view: this.#diagrams.viewOf(problem) });
  }

  protected open(files: File[]): void {
    this.#upload.open(files);
  }

  protected pictures(): TemplateResult {
    const result = this.shown?.result;
    return html`
      ${this.#upload.card(understood(result?.summary))}
      ${chips("Compare", choicesOf(catalog.schedule, "algorithm"), this.scenario.algorithms, (algorithms) => this.change({ algorithms }))}
      ${this.#diagrams.render()}
      <div class="grid led">${this.figures(result?.report.panels ?? [])}</div>
    `;
  }

  protected controls(): TemplateResult {
    const { scenario, failure } = this;
    const result = this.shown?.result;
    const choose = (preset: Preset): void => {
      this.#upload.close();
      this.change(fromPreset(preset));
    };
    const props: SettingsProps = {
      values: scenario.options,
      failure,
      change: (options) => this.change({ options }),
      hints: {
        origin: { placeholder: result?.servers[0] ?? "", suggestions: result?.servers },
        start: { placeholder: String(Number(result?.summary.start.toPrecision(12) ?? 0)) },
      },
    };
    const bySize = result?.summary.hasSizes || scenario.options.useSizes ? ["useSizes"] : [];
    return html`
      <h3>Trace</h3>
      ${presetMenu(presets, scenario.preset, choose)}
      ${this.#upload.buttons()}
      <p class="help">${result ? `${counts(result.summary)}. ` : ""}Or drop a file here. It never leaves your browser.</p>
      <h3>Prices</h3>
      ${settings(catalog.schedule, props, ["storageRate", "transferPrice", "discount", ...bySize])}
      ${workloadSettings(scenario.source, failure, (source) => this.change({ source }))}
      <h3>Pairing</h3>
      ${settings(catalog.schedule, props, ["minSimilarity", "minSupport"])}
      <h3>Beginning</h3>
      ${settings(catalog.schedule, props, ["origin", "start"])}
    `;
  }
}

define("cache-schedule-lab", ScheduleLab);
