// The schedule lab's page.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Failure, Values } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Handle, Panel, Step } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { isSameFile } from "../../state/sources.js";
import type { Kind, Opened } from "../../state/workspace.js";
import type { Unused } from "../../sweep/form.js";
import { choicesOf } from "../../ui/controls/chips.js";
import type { SettingsProps } from "../../ui/controls/setting.js";
import { define } from "../../ui/element.js";
import {
  counts,
  edgeControl,
  natureOf,
  traceUpload,
  understood,
  workloadSettings,
} from "../../ui/files/trace-input.js";
import type { Upload } from "../../ui/files/upload.js";
import { Lab } from "../lab.js";
import { withTrace } from "./adoption.js";
import { contract } from "./contract.js";
import { DiagramStack } from "./diagrams.js";
import { Explorer } from "./explorer.js";
import { figures } from "./figures.js";
import type { Problem, Solved } from "./jobs.js";
import { Plans } from "./plans.js";
import { presets } from "./presets.js";
import {
  breakEven,
  canQuote,
  exampleOf,
  isQuoted,
  keepsOrigin,
  tariffMenu,
  withUsualBill,
} from "./prices.js";
import { defaultRate, hasRates, TAKE_RATES, withDragged, withOptions } from "./rates.js";
import { placeOf } from "./size.js";

/** The algorithms that always have a switch: in the papers' model, and where the origin keeps everything. */
const FEW = { papers: ["optimal", "dp-greedy", "packcache"], origin: ["optimal", "ttl", "learned"] };
/** The figures that lead a large trace, before its diagram. */
const LEADING = [
  "costs",
  "predictions",
  "expiry",
  "cost-over-time",
  "learned",
  "item-losses",
  "server-losses",
];

export class ScheduleLab extends Lab<Problem, Solved> {
  static override readonly figures = figures;
  static readonly kinds: readonly Kind[] = ["trace", "plan"];
  static override readonly serversOfTrace = "needed";
  readonly name = "schedule";
  readonly contract = contract;
  protected readonly sample = "time,server,item\n0.5,oslo,map\n0.8,paris,map\n0.8,paris,legend";

  protected readonly about = {
    question: "When is it cheaper to keep a copy than to send it again?",
    summary:
      "Rows are servers, and dots are requests. Keeping a copy (bars) and sending one (arrows) both cost money.",
    attempt: "move it to 1, and packages stop paying.",
    papers: [
      {
        authors: ["Huang", "Fan", "Wang", "He", "Xu"],
        title: "DP_Greedy: A Two-Phase Caching Algorithm for Mobile Cloud Services",
      },
      {
        authors: ["Wu", "Dai", "Wang", "Zhang", "Huang", "Xu"],
        title: "PackCache: An Online Cost-driven Data Caching Algorithm in the Cloud",
      },
    ],
  };
  readonly #plans: Plans = new Plans(this);
  readonly #diagrams: DiagramStack = new DiagramStack(this, () => this.#dragged);
  readonly #explorer: Explorer = new Explorer(this);
  readonly #upload: Upload = traceUpload(this, true, (source) => this.#load(source));
  protected readonly uploads = { trace: this.#upload };
  /** Once the user has set a price, a new trace no longer changes it. */
  #hasOwnPrices = false;

  constructor() {
    super(presets);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#explorer.close();
  }

  protected override get isFillingIn(): boolean {
    return super.isFillingIn || this.#diagrams.isBusy;
  }

  /** Where nothing is packed, the question is how long to keep things. */
  get firstAxis(): string {
    const { algorithms, options } = this.scenario;
    if (algorithms[0] === "ttl") return "keepFor";
    if (algorithms[0] === "predicted") return "caution";
    if (!hasRates(options) && algorithms[0] !== "break-even") return "discount";
    return isQuoted(options) ? "perGbSent" : "transferPrice";
  }

  override get unused(): Unused {
    return { ofLab: this.scenario.options.predictor === "learned" ? ["accuracy"] : [], ofData: [] };
  }

  protected override get hasUsualFirstSetting(): boolean {
    return this.firstAxis === "discount";
  }

  /** What a drag of a lane's price does. An exercise's prices are locked. */
  get #dragged(): ((handle: Handle, factor: number) => void) | undefined {
    if (this.scenario.exercise || !hasRates(this.scenario.options)) return undefined;
    return (handle, factor) => this.#setOptions(withDragged(this.scenario.options, handle, factor));
  }

  async #load(source: Source): Promise<Failure | undefined> {
    const suggested = await this.session.run("suggestPrices", source);
    const summary = await this.session.run("summariseTrace", source);
    const before = this.scenario.preset === undefined ? this.scenario.source : undefined;
    const isWebLog = (await natureOf(this.session, source))?.isWeb === true;
    const wasWebLog = (await natureOf(this.session, before))?.isWeb === true;
    // A reload forgets who set the prices, but they are the user's if they are not the suggested ones.
    const isSuggested = Object.entries(this.shown?.result.prices ?? {}).every(
      ([name, price]) => this.scenario.options[name] === price,
    );
    const hasOwnPrices = this.#hasOwnPrices || (isSameFile(before, source) && !isSuggested);
    return this.attempt((scenario) =>
      withTrace(scenario, { source, summary, suggested, isWebLog, wasWebLog, hasOwnPrices }),
    );
  }

  #setOptions(options: Values): void {
    const before = this.scenario.options;
    this.#hasOwnPrices ||=
      options.storageRate !== before.storageRate || options.transferPrice !== before.transferPrice;
    const patch = withOptions(
      this.scenario,
      keepsOrigin(options) === keepsOrigin(before) ? options : withUsualBill(options),
    );
    const unticked = choicesOf(catalog.schedule, "algorithm").filter(
      ({ name }) => this.scenario.algorithms.includes(name) && patch.algorithms?.includes(name) === false,
    );
    const why = `${unticked.map(({ label }) => label).join(" and ")}, which ${unticked.length > 1 ? "need" : "needs"} one rate for all servers`;
    this.setAside.note(this.state, { ...this.scenario, ...patch }, { settings: ["algorithms"] }, why);
    this.change(patch);
  }

  #suggestion(): TemplateResult | typeof nothing {
    const { scenario, shown } = this;
    if (!shown || scenario.preset !== undefined || isQuoted(scenario.options)) return nothing;
    const { prices } = shown.result;
    return Object.entries(prices).every(([name, price]) => scenario.options[name] === price)
      ? html`<p class="help">We suggested these prices: keeping a copy for the usual time between two requests costs about as much as sending it.</p>`
      : html`<button @click=${() => this.change({ options: { ...scenario.options, ...prices } })}>Use the suggested prices</button>`;
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (
      this.hasUpdated &&
      this.solo.includes("race") &&
      !changed.get("solo")?.includes("race") &&
      changed.has("solo")
    )
      this.solve();
  }

  protected compute(problem: Problem): Promise<Solved> {
    return this.session.run(
      "solveSchedule",
      { problem, view: this.#diagrams.viewOf(problem), withRace: this.solo.includes("race") },
      { ...placeOf(problem), isLogged: true },
    );
  }

  override take(opened: Opened): Promise<void> {
    return opened.kind === "plan" ? this.#plans.open(opened.source.file) : super.take(opened);
  }

  protected override forget(): void {
    super.forget();
    this.#hasOwnPrices = false;
  }

  step(problem: Problem, step = 0): Promise<Step> {
    return this.session.run(
      "stepSchedule",
      { problem, step, view: this.#diagrams.viewOf(problem) },
      placeOf(problem),
    );
  }

  protected override assumed(): unknown {
    const isExample = this.shown && exampleOf(this.shown.scenario.options);
    return [
      edgeControl(this),
      isExample
        ? html`<p class="help">The prices are an example. Enter your own under the first slider.</p>`
        : nothing,
    ];
  }

  protected override doubts(): unknown {
    return this.#upload.doubts(this.shown?.scenario.source, this.shown?.result.summary.doubts);
  }

  protected inputs(): TemplateResult {
    const [result, { options }] = [this.shown?.result, this.scenario];
    const few = hasRates(options) ? TAKE_RATES : keepsOrigin(options) ? FEW.origin : FEW.papers;
    return html`
      ${this.#upload.card(understood(result?.summary, this.shown?.scenario.source))}
      ${this.compare("algorithm", few)}
    `;
  }

  protected override figure(name: string): unknown {
    const race = this.shown?.result.race;
    if (name === "race" && race)
      return html`<cache-figure class="card" .panel=${race} .dragged=${this.#dragged}></cache-figure>`;
    if (name === "diagram") return [this.#diagrams.render(), this.#plans.verdict()];
    return name === "price-curve" ? this.#explorer.curveAlone() : super.figure(name);
  }

  protected override pictures(): TemplateResult {
    const panels = this.shown?.result.report.panels ?? [];
    const isLarge = panels.some(({ id }) => id === "cost-over-time");
    const leading = panels.filter(({ id }) => isLarge && LEADING.includes(id));
    const figure = (panel: Panel): TemplateResult => {
      const pick = (bar: number): void => void this.#diagrams.lookCloser(panel.id === "server-losses", bar);
      return html`<cache-figure class="card" .panel=${panel} .picked=${panel.id.endsWith("-losses") ? pick : undefined}></cache-figure>`;
    };
    return html`
      ${isLarge ? html`<div class="grid">${repeat(leading, ({ id }) => id, figure)}</div>` : nothing}
      ${this.#diagrams.render(isLarge)}
      ${this.#plans.verdict()}
      ${this.#explorer.render()}
      <div class="grid led extras">${this.figures(panels.filter((panel) => !leading.includes(panel)))}</div>
    `;
  }

  protected override settingsProps(): SettingsProps {
    const { scenario, failure } = this;
    const result = this.shown?.result;
    const rate = result?.prices.storageRate ?? 1;
    const lifetime = breakEven(scenario.options, result?.servers ?? []);
    const [even, usual] = [lifetime ?? 1 / rate, defaultRate(scenario.options)];
    return {
      values: scenario.options,
      failure,
      change: (options) => this.#setOptions(options),
      hints: {
        storageRate: { slider: { min: rate / 100, max: rate * 100, step: undefined } },
        storageRates: {
          slider: { min: (usual || 1) / 20, max: (usual || 1) * 20, step: undefined },
          suggestions: result?.servers.filter(
            (server) => !keepsOrigin(scenario.options) || server !== scenario.options.origin,
          ),
          resolved: usual,
        },
        discount: { shareOf: "Package price" },
        originKeeps: { fallback: isQuoted(scenario.options) },
        billUntil: { fallback: "end" },
        keepFor: {
          placeholder: String(lifetime ?? "automatic"),
          unit: scenario.options.timeName ? `${scenario.options.timeName}s` : undefined,
          seconds: result?.summary.dates === true,
          // With a named unit of time, even steps are easier to follow than powers of ten.
          slider:
            scenario.options.timeName && even > 0
              ? { min: 0, max: 3 * even, step: even / 8 }
              : { min: 0.01 / rate, max: 10_000 / rate, step: undefined },
          resolved: even,
        },
        origin: {
          placeholder: keepsOrigin(scenario.options) ? "an extra server" : (result?.servers[0] ?? ""),
          suggestions: result?.servers,
        },
        start: { placeholder: String(Number(result?.summary.start.toPrecision(12) ?? 0)) },
      },
    };
  }

  protected get mainSettings(): string[] {
    const { options, algorithms } = this.scenario;
    const prices = isQuoted(options) ? ["perGbMonth", "perGbSent"] : ["transferPrice"];
    const predicting = ["caution", "predictor", ...(options.predictor === "learned" ? [] : ["accuracy"])];
    return [
      ...new Set([
        this.firstAxis,
        ...(algorithms.includes("ttl") ? ["keepFor"] : []),
        ...(algorithms.includes("predicted") ? predicting : []),
        ...prices,
        ...(hasRates(options) ? ["storageRates"] : []),
      ]),
    ];
  }

  protected controls(): TemplateResult {
    const { options, algorithms, source } = this.scenario;
    const result = this.shown?.result;
    const keepFor = result?.cheapestExpiry;
    const hasTariffs = result && (canQuote(result.summary) || isQuoted(options));
    return html`
      ${hasTariffs ? tariffMenu(options, result.prices, (options) => this.change({ options })) : nothing}
      ${this.#suggestion()}
      ${algorithms.includes("ttl") ? html`<button ?disabled=${keepFor === undefined || keepFor === options.keepFor} @click=${() => this.change({ options: { ...options, keepFor } })}>Use the cheapest expiry</button>` : nothing}
      <h3>Requests</h3>
      ${this.dataMenu(result && this.shown?.scenario.source === source ? `${counts(result.summary)}.` : "")}
    `;
  }

  protected rareControls(): TemplateResult {
    const { options, source, algorithms } = this.scenario;
    const isSimulated = algorithms.includes("predicted") && options.predictor !== "learned";
    const bySize = this.shown?.result.summary.hasSizes || options.useSizes ? ["useSizes"] : [];
    return html`
      ${this.rareSettings(...(isQuoted(options) ? ["storageRates", "discount"] : ["storageRate", "storageRates", "discount", ...bySize]))}
      ${isSimulated ? this.rareSettings("seed") : nothing}
      ${workloadSettings(source, this.failure, (source) => this.change({ source }))}
      <h3>Packages</h3>
      ${this.rareSettings("minSimilarity", "minSupport", "maxPackage")}
      <h3>Where items begin</h3>
      ${this.rareSettings("originKeeps", ...(keepsOrigin(options) ? ["billUntil"] : []), "origin", "start")}
      <h3>Plan</h3>
      ${this.#plans.buttons()}
    `;
  }
}

define("cache-schedule-lab", ScheduleLab);
