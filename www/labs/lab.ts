// What all labs have in common: stepping, sweeps, and the layout around them.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { catalog } from "../pkg/catalog.js";
import type { Panel, Report, Step } from "../pkg/types.js";
import type { Scenario as AnyScenario, LabName, Source } from "../state/scenario.js";
import type { LabState } from "../state/stored.js";
import type { Ranges } from "../sweep/form.js";
import { Sweeper } from "../sweep/sweeper.js";
import { chips, choicesOf, groupsOf } from "../ui/chips.js";
import { announce } from "../ui/events.js";
import "../ui/figure.js";
import { nameOf } from "../state/workspace.js";
import type { FigureView } from "../ui/figure.js";
import { type SettingsProps, type SettingView, settings } from "../ui/setting.js";
import { Stepper } from "../ui/stepper.js";
import { type About, citations, introduction } from "./about.js";
import type { Contract } from "./contract.js";
import { TraceProfile } from "./profile.js";
import { StatefulLab } from "./stateful-lab.js";
import { problem, progressBox } from "./status.js";
import { OWN, Workbench } from "./workbench.js";

/** Up to this many em across, the controls stand below the figures, as layout.css has it. */
const NARROW = 56;

export abstract class Lab<
  Scenario extends AnyScenario,
  Result extends { report: Report },
> extends StatefulLab<Scenario, Result> {
  /** If any, the only settings that get a control. */
  @property({ attribute: false }) only: readonly string[] = [];
  /** If any, the only figures. */
  @property({ attribute: false }) solo: readonly string[] = [];
  @state() mode: LabState["mode"] = "run";
  @state() private isNarrow = false;

  readonly sweeper = new Sweeper(this);
  readonly #workbench: Workbench = new Workbench(this);
  readonly #profile: TraceProfile = new TraceProfile(this);
  readonly #resizes = new ResizeObserver(() => {
    const width = this.clientWidth / Number.parseFloat(getComputedStyle(this).fontSize);
    if (width > 0) this.isNarrow = width <= NARROW;
  });
  /** Until there is a first result or an error, the parts that it would push about are not shown. */
  #isBlank = true;
  readonly stepper: Stepper<Scenario> = new Stepper(this);
  #announced: { state: unknown[]; result: Result | undefined } = { state: [], result: undefined };

  abstract readonly name: LabName;
  abstract readonly contract: Contract;
  /** The setting that matters most. A sweep begins with it, and on a phone it stands by the figure. */
  abstract readonly firstAxis: string;
  protected abstract readonly about: About;
  /** One moment of the leading algorithm's run. Without a number, the lab chooses. */
  abstract step(scenario: Scenario, step: number | undefined): Promise<Step>;
  protected abstract controls(): unknown;
  /** The cards of the user's files and the choice of algorithms, which a sweep needs too. */
  protected abstract inputs(): unknown;
  /** Otherwise the lab has a figure of its own for the steps. */
  protected readonly stepsInFirstFigure: boolean = true;
  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#catchUp();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.sweeper.close();
  }

  /** The trace on show, as its profile needs it. */
  get profiled(): { key: unknown; fetch(): Promise<Report> } | undefined {
    const scenario = this.shown?.scenario;
    if (!scenario || !this.uploads.trace || (scenario.kind ?? "trace") !== "trace") return undefined;
    return { key: scenario.source, fetch: () => this.session.run("profileTrace", scenario.source) };
  }

  /** Whether a figure is still being filled in by work of its own. */
  protected get isFillingIn(): boolean {
    return this.#profile.isBusy || this.#workbench.isLoading;
  }

  /** The choice of algorithms, which `chooser` names. With `few`, the others are in a menu. */
  protected compare(chooser: string, few?: readonly string[]): TemplateResult {
    const [declared, { algorithms, code }] = [catalog[this.name], this.scenario];
    const choices = [...choicesOf(declared, chooser), ...(code === undefined ? [] : [OWN])];
    const overflow = few && { few: [...few, OWN.name], groups: groupsOf(declared, chooser) };
    return chips(
      "Compare",
      choices,
      algorithms,
      (algorithms) => this.change({ ...this.scenario, algorithms }),
      overflow,
      this.#workbench.opener(),
    );
  }

  /** Where the readers of the data on show were not sure. */
  protected doubts(): unknown {
    return nothing;
  }

  /** A choice that the result cannot be read without. */
  protected besideResult(): unknown {
    return nothing;
  }

  /** A scenario with default options for some data. */
  fromSource(source: Source): Scenario {
    return { source, options: {}, algorithms: this.presets[0].algorithms } as Scenario;
  }

  /** Changes settings. A bad value stays in its control, with the error beside it. */
  change(patch: Partial<Scenario>, { isUndoable = true } = {}): void {
    if (isUndoable) this.noteLoss({ ...this.scenario, ...patch });
    this.scenario = { ...this.scenario, ...patch };
    if (this.mode === "run") this.#catchUp();
  }

  /** Everything that a link keeps. */
  get state(): LabState {
    const { scenario, mode } = this;
    return {
      scenario,
      mode,
      sweep: mode === "sweep" ? this.sweeper.plan : undefined,
      step: this.stepper.position,
    };
  }

  set state(state: LabState) {
    this.setAside.note(this.state, state.scenario, (source) => this.isOwn(source));
    this.restore(state);
  }

  restore({ scenario, mode, sweep, step }: LabState): void {
    this.forget();
    this.setAside.settle(scenario);
    this.sweeper.close();
    this.scenario = scenario as Scenario;
    if (sweep) this.sweeper.plan = sweep;
    this.stepper.position = step;
    this.#setMode(mode);
  }

  /** Starts whatever the present mode has not yet shown. */
  #catchUp(): void {
    if (!this.isConnected) return;
    if (this.mode === "sweep") void this.#wakeSweep();
    else if (this.shown?.scenario !== this.scenario || this.failure || this.isSolving) this.solve();
  }

  async #wakeSweep(): Promise<void> {
    if (this.sweeper.followsData && this.shown?.scenario.source !== this.scenario.source)
      await this.attempt((scenario) => scenario);
    if (this.mode === "sweep" && this.isConnected) this.sweeper.wake();
  }

  /** A lab that is always stepping may be showing only another figure. */
  get isStepInView(): boolean {
    return this.stepper.isOpen && (this.solo.length === 0 || this.querySelector(".stepper") !== null);
  }

  get ranges(): Ranges {
    return this.settingsProps().hints ?? {};
  }

  #setMode(mode: LabState["mode"]): void {
    this.mode = mode;
    this.#catchUp();
  }

  openRun(scenario: AnyScenario): void {
    this.scenario = scenario as Scenario;
    this.#setMode("run");
  }

  /** Tells the host page what is new. */
  protected override updated(changed: PropertyValues): void {
    for (const view of this.querySelectorAll<SettingView>(".controls cache-setting"))
      view.hidden = view.setting.name === this.#nearby;
    // The words around a figure that must fit may have changed.
    if (this.solo.length > 0)
      for (const figure of this.querySelectorAll<FigureView>("cache-figure")) figure.redraw();
    const state = [this.scenario, this.mode, this.stepper.position, JSON.stringify(this.state.sweep)];
    const before = this.#announced;
    const result = this.isSolving ? before.result : this.shown?.result;
    this.#announced = { state, result };
    if (before.state.some((part, place) => part !== state[place]))
      announce(this, "cache-change", { lab: this.name });
    if (changed.has("failure") && this.failure) announce(this, "cache-error", this.failure);
    if (result && result !== before.result) {
      const { headline, notes, results } = result.report;
      announce(this, "cache-result", {
        lab: this.name,
        headline,
        notes,
        results: Object.fromEntries(results),
      });
    }
  }

  /** How the lab's own settings are shown and changed. */
  protected settingsProps(): SettingsProps {
    return {
      values: this.scenario.options,
      failure: this.failure,
      change: (options) => this.change({ options } as Partial<Scenario>),
    };
  }

  /** Figures that flow into a grid. */
  protected figures(panels: readonly Panel[]): unknown {
    return repeat(
      panels,
      ({ id }) => id,
      (panel) => html`<cache-figure class="card" .panel=${panel}></cache-figure>`,
    );
  }

  /** One figure by its name, which by default is its panel's id. The report's first gives way to a step. */
  protected figure(name: string): unknown {
    if (name === "profile") return this.shown ? html`<div>${this.#profile.figures()}</div>` : nothing;
    const panels = this.shown?.result.report.panels ?? [];
    const panel = panels.find(({ id }) => id === name);
    if (!panel)
      return this.shown && !this.isSolving
        ? html`<p class="note">This data has no figure "${name}".</p>`
        : nothing;
    if (panel !== panels[0] || !this.stepsInFirstFigure) return this.figures([panel]);
    return html`
    <div class="card">
      <div class="toolbar tools">${this.stepper.toggle()}</div>
      ${this.stepper.render()}
      <cache-figure .panel=${this.stepper.current?.panels[0] ?? panel}></cache-figure>
      ${this.stepper.table()}
    </div>
  `;
  }

  /** The figures of one run. Before the first result, `shown` is undefined. */
  protected pictures(): unknown {
    const [first, ...others] = this.shown?.result.report.panels ?? [];
    return first
      ? html`${this.figure(first.id)}<div class="grid extras">${this.figures(others)}</div>`
      : nothing;
  }

  #stage(): unknown {
    if (this.mode === "sweep") return this.sweeper.render(this.solo.length > 0);
    const figure = (name: string): unknown =>
      name === "code" ? [this.#workbench.opener(), this.#workbench.render()] : this.figure(name);
    return this.solo.length > 0
      ? html`<div class="grid">${this.solo.map(figure)}</div>`
      : [this.pictures(), this.#profile.render()];
  }

  /** The setting that stands by the figure, and not among the others. */
  get #nearby(): string | undefined {
    const isWhole = this.mode === "run" && this.only.length === 0 && this.scenario.kind !== "assignments";
    return this.isNarrow && isWhole ? this.firstAxis : undefined;
  }

  protected override render(): TemplateResult {
    const isSweep = this.mode === "sweep";
    const report = isSweep ? { headline: this.sweeper.headline, notes: [] } : this.shown?.result.report;
    const mode = (name: LabState["mode"], label: string): TemplateResult =>
      html`<button aria-pressed=${this.mode === name} @click=${() => this.#setMode(name)}>${label}</button>`;
    const uploads = Object.values(this.uploads);
    const unread = uploads.find(({ failing }) => failing)?.failing;
    // Showing a figure is what starts its work.
    const stage = this.#stage();
    const isBusy =
      this.isSolving ||
      this.isFillingIn ||
      this.session.progress !== undefined ||
      this.sweeper.isRunning ||
      uploads.some(({ isReading }) => isReading);
    this.#isBlank &&=
      !isSweep && !this.failure && (!this.shown || (isBusy && this.stepper.isOpen && !this.stepper.current));
    // Between two jobs of one run the box must stay, or it would begin its delay again.
    const progress = this.session.progress ?? (this.isSolving ? { label: "Working" } : undefined);
    const [declared, nearby] = [catalog[this.name], this.#nearby];
    return html`
      <section class="lab" ?data-blank=${this.#isBlank} ?data-stepping=${this.stepper.isOpen && !this.stepper.isAlwaysOpen && !isSweep} aria-busy=${isBusy} ?data-old=${unread !== undefined || this.failure !== undefined}>
        <div class="intro">
          <div class="question">
            <h2>${this.about.question}</h2>
            <div class="modes tools">${mode("run", "One run")}${mode("sweep", "Sweep")}</div>
          </div>
          ${unread && report ? html`<p class="old">An old result. It is not for ${nameOf(unread)}, which has not been read.</p>` : nothing}
          <p class="headline" role="status">${report?.headline ?? "\u00a0"}</p>
          ${report?.notes.map((note) => html`<p class="note">${note}</p>`)}
          ${this.doubts()}
          ${isSweep ? nothing : [this.besideResult(), this.failure && problem(this, this.failure, this.shown !== undefined, () => this.solve())]}
        </div>
        <div class="stage">
          ${progressBox(progress, () => this.cancel())}
          ${!isSweep && this.scenario.preset ? introduction(this.about, this.scenario.preset === this.opening.name) : nothing}
          ${this.pasteBox.render(this.sample)} ${this.inputs()}
          ${this.solo.length > 0 ? nothing : this.#workbench.render()}
          ${nearby ? html`<div class="nearby">${settings(declared, this.settingsProps(), [nearby])}</div>` : nothing}
          ${stage}
          ${citations(this.name, this.about)}
        </div>
        <div class="controls">${this.only.length > 0 ? settings(declared, this.settingsProps(), this.only) : this.controls()}</div>
      </section>
      ${this.setAside.render((state) => this.undo(state))}
    `;
  }
}

export type AnyLab = Lab<AnyScenario, { report: Report }>;
