// The eviction lab's page.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { type Failure, toFailure } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Report, Setting, Step } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { isSameFile } from "../../state/sources.js";
import type { Kind } from "../../state/workspace.js";
import type { Unused } from "../../sweep/form.js";
import { usesSeed } from "../../sweep/plan.js";
import type { SettingsProps } from "../../ui/controls/setting.js";
import { count, define } from "../../ui/element.js";
import { counts, traceUpload, understood, workloadSettings } from "../../ui/files/trace-input.js";
import { Upload } from "../../ui/files/upload.js";
import { Lab } from "../lab.js";
import { LateFigures } from "../late-figures.js";
import { capacityFor, countsBytes, withGraph, withoutParent, withTrace } from "./adoption.js";
import { contract } from "./contract.js";
import { Curves } from "./curves.js";
import { figures } from "./figures.js";
import { Game } from "./game.js";
import type { Problem, Solved } from "./jobs.js";
import { presets, textbook } from "./presets.js";
import { settingsOf, statedControls, withSoftware } from "./software.js";

/** The policies that always have a switch. */
const FEW = ["urb", "lru", "fifo", "belady"];

export class EvictionLab extends Lab<Problem, Solved> {
  static override readonly figures = figures;
  static readonly kinds: readonly Kind[] = ["trace", "graph"];
  static override readonly serversOfTrace = "ignored";
  readonly name = "eviction";
  readonly contract = contract;
  protected readonly sample = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";
  readonly firstAxis = "capacity";
  protected readonly about = {
    question: "The cache is full. Which page should go?",
    summary:
      "A request for a page that is not cached is a miss, or fault. A policy then chooses which page to evict, or drop.",
    attempt: "make room for 4 pages.",
    papers: [
      {
        authors: ["Xing", "Wang"],
        title: "A User-Relationship-Based Cache Replacement Strategy for Mobile Social Network",
      },
    ],
  };
  readonly #trace: Upload = traceUpload(this, false, (source) => this.#loadTrace(source));
  readonly #graph: Upload = new Upload(this, {
    kind: "graph",
    settings: catalog.readGraph,
    preview: (source) => this.session.run("previewGraph", source),
    load: (source) => this.attempt((scenario) => withGraph(scenario, source)),
  });

  protected readonly uploads = { trace: this.#trace, graph: this.#graph };

  readonly #curves: Curves = new Curves(this);
  readonly #game: Game = new Game(this);
  readonly #costliest: LateFigures = new LateFigures(this);

  constructor() {
    super(presets, textbook);
    this.stepper.isAlwaysOpen = true;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#curves.close();
  }

  protected override get isFillingIn(): boolean {
    return super.isFillingIn || this.#curves.isBusy || this.#costliest.isBusy;
  }

  override get profiled(): { key: unknown; fetch(): Promise<Report> } | undefined {
    const problem = this.shown?.scenario;
    const key =
      problem &&
      JSON.stringify([problem.source, problem.graph, problem.options.owner, problem.options.maxHops]);
    return problem && { key, fetch: () => this.session.run("profileRequests", problem) };
  }

  protected override get declared(): readonly Setting[] {
    return settingsOf(this.scenario.options.software);
  }

  override get unused(): Unused {
    const { graph, options } = this.scenario;
    const hasSizes = this.shown?.result.summary.hasSizes ?? true;
    const expires = (options.expireAfter ?? options.idleAfter) !== undefined;
    const lacking = catalog.eviction.filter(({ name }) => !this.declared.some((own) => own.name === name));
    return {
      ofLab: [
        ...lacking.map(({ name }) => name),
        ...(graph ? [] : ["maxHops", "closenessWeight"]),
        ...(hasSizes ? [] : ["maxItemSize"]),
      ],
      ofData: [...(options.perServer ? [] : ["servers"]), ...(expires ? [] : ["meanGap", "duration"])],
    };
  }

  /** Picks belong to one trace and one cache. */
  override change(patch: Partial<Problem>, how?: { isUndoable?: boolean }): void {
    const isVoid = this.scenario.victims && (patch.options || patch.source || patch.graph);
    super.change(isVoid ? { victims: [], ...patch } : patch, how);
  }

  protected compute(problem: Problem): Promise<Solved> {
    return this.session.run("solveEviction", problem, { isLogged: true }).catch((error: unknown) => {
      const failure = toFailure(error);
      if (failure.field !== "graph" || problem.graph) throw error;
      const message = "URB needs to know who is close to whom. Open a graph, or untick URB.";
      throw Object.assign(new Error(), failure, { message });
    });
  }

  async #loadTrace(source: Source): Promise<Failure | undefined> {
    const [before, summary] = [this.shown?.result.summary, await this.session.run("summariseTrace", source)];
    this.stepper.position = undefined;
    return this.attempt((scenario) => {
      if (!isSameFile(scenario.source, source)) return withTrace(scenario, source, summary, before);
      const options = { ...scenario.options, unit: undefined, ...capacityFor(scenario, summary, before) };
      return { ...scenario, victims: undefined, source, options };
    });
  }

  override sourceOf(kind: Kind): Source | undefined {
    return kind === "graph" ? this.scenario.graph : super.sourceOf(kind);
  }

  override fromSource(source: Source): Problem {
    return { source, options: {}, algorithms: ["lru", "belady"] };
  }

  async step(problem: Problem, step: number | undefined): Promise<Step> {
    const names = this.solo.length > 0 ? this.solo : this.#mechanisms;
    const whole = await this.session.run(names.includes("anomaly") ? "stepAnomaly" : "stepEviction", {
      problem,
      step,
    });
    return { ...whole, panels: whole.panels.filter(({ id }) => names.includes(id)) };
  }

  /** The figure of the game has no switch that would begin one. */
  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.solo.includes("game") && !this.scenario.victims) this.change({ victims: [] });
  }

  protected override doubts(): unknown {
    const { scenario, result } = this.shown ?? {};
    return [
      this.#trace.doubts(scenario?.source, result?.summary.doubts),
      this.#graph.doubts(scenario?.graph, result?.graph?.doubts),
    ];
  }

  protected inputs(): TemplateResult {
    const result = this.shown?.result;
    const graph = result?.graph;
    const weights = graph?.weighted
      ? "The file gives the weights."
      : "The weights follow from who follows whom.";
    return html`
      ${this.#trace.card(understood(result?.summary, this.shown?.scenario.source))}
      ${this.#graph.card(graph && { counts: `${graph.people.toLocaleString("en-US")} people, ${count(graph.edges, "edge")}`, warnings: graph.warnings, isDoubted: graph.doubts.length > 0, remark: weights })}
      ${this.compare("policy", this.scenario.options.software ? undefined : FEW)}
    `;
  }

  /** A grid of frames for each of many policies would be too small to read on a slide. */
  protected override get mainFigures(): readonly string[] {
    const isCrowded = this.look === "slide" && this.scenario.algorithms.length > 3;
    return isCrowded ? this.#mechanisms.filter((name) => name !== "frames") : this.#mechanisms;
  }

  get #mechanisms(): readonly string[] {
    if (!this.shown?.result.isShort) return ["contents"];
    const { preset, options } = this.shown.scenario;
    return preset === "anomaly" && Number(options.capacity) <= 16 ? ["anomaly"] : ["frames", "contents"];
  }

  override get hasSteps(): boolean {
    return super.hasSteps && this.scenario.victims === undefined;
  }

  /** The stepper above some of the step's figures, or else the visitor's game. */
  #steps(names: readonly string[]): unknown {
    if (this.shown?.result.game) return this.#game.card();
    const step = this.stepper.current;
    if (!step) return nothing;
    const panels = names.flatMap((name) => step.panels.filter(({ id }) => id === name));
    const canPlay =
      panels.some(({ id }) => id !== "contents") &&
      this.shown?.result.isShort &&
      !this.scenario.exercise &&
      !this.scenario.options.software;
    return html`<div class="card steps">
      ${canPlay ? html`<div class="toolbar beside">${this.#game.switch()}</div>` : nothing}
      ${this.stepperInCard()}
      <div class="grid">${panels.map((panel) => this.stepper.figure(panel))}</div>
      ${panels.length === 0 && step.steps > 0 ? html`<p class="note">Frames are drawn for a cache of up to 16 items.</p>` : nothing}
    </div>`;
  }

  protected override figure(name: string): unknown {
    if (name === "miss-ratio") return this.#curves.render(true);
    if (name === "game") return this.#game.alone();
    if (name === "costliest") {
      const key = this.shown?.scenario;
      return key && this.#costliest.render({ key, fetch: () => this.session.run("drawCostliest", key) });
    }
    if (!figures[name]?.hasSteps) return super.figure(name);
    // They share one stepper.
    const names = this.figuresAlone.filter((other) => figures[other]?.hasSteps);
    return name === names[0] ? this.#steps(names) : nothing;
  }

  /** A short trace leads with its frames, a graph with its people, and any other trace with its curves. */
  protected override pictures(): TemplateResult {
    const { isShort, report: { panels = [] } = {} } = this.shown?.result ?? {};
    const people = this.figures(panels.filter(({ id }) => id === "neighbourhood"));
    const flow = panels.filter(({ id }) => id === "flow");
    const curvesLead = !isShort && !this.shown?.scenario.graph;
    return html`
      ${flow.length > 0 ? html`<div class="grid">${this.figures(flow)}</div>` : nothing}
      ${isShort ? this.#steps(this.mainFigures) : curvesLead ? this.#curves.render() : html`<div class="grid">${people}${this.#steps(["contents"])}</div>`}
      <div class="grid extras ${curvesLead ? "led" : ""}">
        ${isShort ? people : nothing}
        ${curvesLead ? this.#steps(["contents"]) : this.#curves.render()}
        ${this.figures(panels.filter(({ id }) => id !== "neighbourhood" && id !== "flow"))}
      </div>
    `;
  }

  #changeUnit(patch: Partial<Problem>): void {
    this.setAside.note(
      this.state,
      { ...this.scenario, ...patch },
      { settings: ["parent.capacity", "parent.policy"] },
    );
    this.change(patch);
  }

  #changeSoftware(software: unknown): void {
    const patch = withSoftware(this.scenario, software);
    this.setAside.note(
      this.state,
      { ...this.scenario, ...patch },
      { settings: Object.keys(this.scenario.options).filter((name) => name !== "software") },
    );
    this.change(patch);
  }

  protected override settingsProps(): SettingsProps {
    const { scenario, failure } = this;
    // A sweep's run may give the capacity as a percentage.
    const { capacityPercent, ...values } = scenario.options;
    const result = this.shown?.result;
    const bytes = countsBytes(scenario.options);
    const seconds = Boolean(result?.summary.dates || scenario.options.software);
    const slider = {
      min: bytes ? 1e3 : 1,
      max: bytes ? 1e10 : Math.max(result?.summary.items ?? 0, 10),
      step: undefined,
    };
    return {
      values: {
        ...values,
        ...(capacityPercent !== undefined && { capacity: `${capacityPercent}%` }),
        ...(bytes && { unit: "bytes" }),
      },
      failure,
      // A number of items would be a useless number of bytes, and the reverse.
      change: (options) => {
        const isShare = String(options.capacity).endsWith("%");
        if (options.software !== scenario.options.software) this.#changeSoftware(options.software);
        else if ((options.unit === "bytes") !== bytes)
          this.#changeUnit({
            options: { ...withoutParent(options), capacity: isShare ? options.capacity : "10%" },
          });
        // A size that is typed with a unit turns the menu to bytes, where the trace has sizes.
        else if (countsBytes(options) && !bytes && result?.summary.hasSizes)
          this.#changeUnit({ options: { ...withoutParent(options), unit: "bytes" } });
        else
          this.change({
            options: result?.summary.hasSizes ? options : { ...options, unit: scenario.options.unit },
          });
      },
      hints: {
        capacity: { bytes, resolved: result?.capacity, slider },
        maxItemSize: { bytes: true, placeholder: "any" },
        software: { placeholder: "None: a plain cache" },
        expireAfter: { placeholder: "never", seconds },
        idleAfter: { placeholder: scenario.options.software ? "10 min" : "never", seconds },
        useTtls: { fallback: result?.summary.hasClock ?? true },
        "parent.capacity": { bytes, placeholder: "no parent", slider },
        "parent.policy": { placeholder: "The same" },
        owner: { placeholder: result?.people[0], suggestions: result?.people },
      },
    };
  }

  protected get mainSettings(): string[] {
    const { options, algorithms, graph } = this.scenario;
    const hasUnit = this.shown?.result.summary.hasSizes || options.unit === "bytes";
    return [
      "capacity",
      ...(options.software ? ["software"] : hasUnit ? ["unit"] : []),
      ...(graph ? ["closenessWeight"] : []),
      ...(algorithms.includes("clock") ? ["setBitOnLoad"] : []),
    ];
  }

  protected controls(): TemplateResult {
    const summary = this.shown?.scenario.source === this.scenario.source && this.shown.result.summary;
    const { options, source } = this.scenario;
    return html`
      ${options.software ? statedControls(source, this.shown?.result.summary, this.failure, (source) => this.change({ source })) : nothing}
      <h3>Requests</h3>${this.dataMenu(summary ? `${counts(summary)}.` : "")}
    `;
  }

  protected rareControls(): TemplateResult {
    const { options, source, graph, preset } = this.scenario;
    const summary = this.shown?.result.summary;
    const offersTtls = summary?.hasTtls || options.useTtls;
    const offersSize = summary?.hasSizes || options.maxItemSize !== undefined;
    const hasKinds = summary?.passes || summary?.sets || options.everyRow;
    return html`
      ${source.kind === "file" && !preset ? this.rareSettings("software") : nothing}
      ${this.rareSettings("expireAfter", "idleAfter", ...(offersTtls ? ["useTtls"] : []), "perServer", "parent.capacity", "parent.policy")}
      ${this.rareSettings("minUses", ...(offersSize ? ["maxItemSize"] : []))}
      ${this.rareSettings(...(hasKinds ? ["everyRow"] : []), "warmup", ...(usesSeed(this.name, this.scenario) && !graph ? ["seed"] : []))}
      ${graph ? this.rareSettings("owner", "maxHops") : html`<p class="help">For URB, also open a graph of who follows whom.</p>`}
      ${workloadSettings(source, this.failure, (source) => this.change({ source }))}
      ${graph && workloadSettings(graph, this.failure, (graph) => this.change({ graph }), "Graph")}
    `;
  }
}

define("cache-eviction-lab", EvictionLab);
