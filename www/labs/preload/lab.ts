// The preload lab's page.
import { html, type TemplateResult } from "lit";
import type { Failure, Values } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Step } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import type { Kind } from "../../state/workspace.js";
import type { SettingsProps } from "../../ui/controls/setting.js";
import { count, define } from "../../ui/element.js";
import { workloadSettings } from "../../ui/files/trace-input.js";
import { Upload } from "../../ui/files/upload.js";
import { Lab } from "../lab.js";
import { contract } from "./contract.js";
import { Editor } from "./editor.js";
import { figures } from "./figures.js";
import type { Outline, Problem, Solved } from "./jobs.js";
import { opening, presets } from "./presets.js";

/** A table brings its own settings. The user's prices stay, unless they were or would be a knapsack's. */
function optionsFor(
  { suited, inBytes, isKnapsack }: Outline & { suited: Values },
  before: Outline | undefined,
  options: Values,
): Values {
  if (isKnapsack || before?.isKnapsack) return suited;
  return {
    ...options,
    capacity: suited.capacity,
    priceUnit: before?.inBytes === inBytes ? options.priceUnit : suited.priceUnit,
  };
}

export class PreloadLab extends Lab<Problem, Solved> {
  static override readonly figures = figures;
  static readonly kinds: readonly Kind[] = ["items"];
  readonly name = "preload";
  readonly contract = contract;
  protected readonly sample = "id,size,accesses,updates\nprice list,12 KB,120,4\nstock levels,3.5 MB,40,600";
  readonly firstAxis = "capacity";
  protected readonly mainSettings = ["capacity", "mobile.price"];
  protected readonly about = {
    question: "Which files should a phone take on a trip?",
    summary: "A file left behind is downloaded at every read, and one taken along only when it changes.",
    attempt: "shrink it to 32 KB.",
    papers: [
      {
        authors: ["Grida", "Soliman", "Hassan"],
        title: "A Model for Optimizing Data Caching of Dual Mode Handheld Devices",
      },
    ],
  };
  readonly #editor = new Editor(this, (source) =>
    this.attempt((scenario) => ({ ...scenario, preset: undefined, source })),
  );
  readonly #upload: Upload = new Upload(this, {
    kind: "items",
    settings: catalog.readItems,
    preview: (source) => this.session.run("previewItems", source),
    load: (source) => this.#load(source),
  });
  protected readonly uploads = { items: this.#upload };

  constructor() {
    super(presets, opening);
  }

  async #load(source: Source): Promise<Failure | undefined> {
    const [before, outline] = [this.shown?.result.outline, await this.session.run("outlineItems", source)];
    return this.attempt(({ options, algorithms }) => ({
      preset: undefined,
      source,
      options: optionsFor(outline, before, options),
      algorithms: outline.isKnapsack ? ["exact", "threshold"] : algorithms,
    }));
  }

  protected compute(problem: Problem): Promise<Solved> {
    return this.session.run("solvePreload", problem, { isLogged: true });
  }

  step(problem: Problem, step = 0): Promise<Step> {
    return this.session.run("stepPreload", { problem, step });
  }

  protected inputs(): TemplateResult {
    const { shown } = this;
    const outline = shown?.result.outline;
    const units = outline?.inBytes
      ? "Prices are for 1 GB."
      : "The sizes have no unit, so the cache size and the prices are in the table's own.";
    return html`
      ${this.#upload.card(outline && { counts: count(outline.count, "item"), warnings: outline.warnings, remark: outline.capacity === undefined ? `${units} The cache starts at half of all sizes.` : "" })}
      ${this.compare("algorithm")}
    `;
  }

  protected override pictures(): TemplateResult {
    const { shown } = this;
    return html`
      ${super.pictures()}
      ${shown && this.#editor.render(shown.scenario.source, shown.result.sheet)}
    `;
  }

  protected override settingsProps(): SettingsProps {
    const { scenario, failure } = this;
    const bytes = this.shown?.result.outline.inBytes ?? true;
    return {
      values: scenario.options,
      failure,
      change: (options) => this.change({ options }),
      hints: {
        capacity: bytes ? { bytes } : { slider: { min: 1, max: 1e6, step: undefined } },
        priceUnit: { bytes },
      },
    };
  }

  protected controls(): TemplateResult {
    return html`<h3>Items</h3>${this.dataMenu("")}`;
  }

  protected rareControls(): TemplateResult {
    const link = (name: string): TemplateResult[] =>
      this.rareSettings(...["price", "bandwidth", "availability"].map((setting) => `${name}.${setting}`));
    return html`
      <p class="help">You can open a table of items, or a knapsack file.</p>
      ${this.rareSettings("cachePrice", "priceUnit")}
      <h3>Mobile link</h3>
      ${link("mobile")}
      <h3>Link at base</h3>
      ${link("base")}
      ${workloadSettings(this.scenario.source, this.failure, (source) => this.change({ source }), "Synthetic items")}
    `;
  }
}

define("cache-preload-lab", PreloadLab);
