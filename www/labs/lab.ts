// What all labs have in common: examples, stepping, sweeps, and the layout around them.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { catalog } from "../pkg/catalog.js";
import type { Panel, Report, Step } from "../pkg/types.js";
import type { Scenario as AnyScenario, LabName, Source } from "../state/scenario.js";
import type { LabState } from "../state/stored.js";
import type { Ranges } from "../sweep/form.js";
import { Sweeper } from "../sweep/sweeper.js";
import { announce } from "../ui/events.js";
import "../ui/figure.js";
import type { FileSource } from "../state/scenario.js";
import { type Desk, isSameFile, type Kind, nameOf, type Opened } from "../state/workspace.js";
import { PasteBox } from "../ui/paste-box.js";
import { type SettingsProps, settings } from "../ui/setting.js";
import { Solving } from "../ui/solving.js";
import { Stepper } from "../ui/stepper.js";
import type { Upload } from "../ui/upload.js";
import { dataMenu } from "./data-menu.js";
import { filesIn, SetAside } from "./set-aside.js";

/** One of a lab's examples. */
export type Preset<Scenario> = Scenario & { name: string; label: string };

export function fromPreset<Scenario>({ name, label, ...scenario }: Preset<Scenario>): Scenario {
  return { ...scenario, preset: name } as Scenario;
}

export abstract class Lab<Scenario extends AnyScenario, Result extends { report: Report }> extends Solving<
  Scenario,
  Result
> {
  /** If any, the only settings that get a control. */
  @property({ attribute: false }) only: readonly string[] = [];
  @state() mode: LabState["mode"] = "run";

  /** Set by whoever makes the lab. */
  desk!: Desk;
  readonly sweeper = new Sweeper(this);
  readonly #setAside = new SetAside(this);
  readonly #pasteBox = new PasteBox(this);
  readonly stepper: Stepper<Scenario> = new Stepper(this);
  #announced: { state: unknown[]; result: Result | undefined } = { state: [], result: undefined };

  abstract readonly name: LabName;
  /** The setting that matters most. A sweep begins with it. */
  abstract readonly firstAxis: string;
  /** The lab's question, in one sentence. */
  protected abstract readonly question: string;
  /** One moment of the leading algorithm's run. Without a number, the lab chooses. */
  abstract step(scenario: Scenario, step: number | undefined): Promise<Step>;
  protected abstract controls(): unknown;
  /** The cards of the user's files and the choice of algorithms, which a sweep needs too. */
  protected abstract inputs(): unknown;
  /** The figures of one run. Before the first result, `shown` is undefined. */
  protected abstract pictures(): unknown;
  /** For each kind of file that it reads. */
  protected abstract readonly uploads: Partial<Record<Kind, Upload>>;
  /** A few lines to show in the empty paste box. */
  protected abstract readonly sample: string;

  constructor(readonly presets: readonly [Preset<Scenario>, ...Preset<Scenario>[]]) {
    super(fromPreset(presets[0]));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#catchUp();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sweeper.close();
  }

  /** Lets go of whatever belongs to data that is being replaced as a whole. */
  protected forget(): void {
    for (const upload of Object.values(this.uploads)) upload.close();
  }

  async take({ kind, source }: Opened): Promise<void> {
    for (const upload of Object.values(this.uploads)) if (upload.failing) upload.close();
    await this.uploads[kind]?.open(source);
  }

  /** The data of one kind that is in use. */
  sourceOf(kind: Kind): Source | undefined {
    return this.uploads[kind] && this.scenario.source;
  }

  /** Goes back to the first example, if one of these files is in use. */
  leave(sources: readonly FileSource[]): void {
    if (filesIn(this.scenario).some((own) => sources.some((source) => isSameFile(own, source))))
      this.state = { scenario: fromPreset(this.presets[0]), mode: "run" };
  }

  #isOwn(source: FileSource): boolean {
    return !this.presets.flatMap(filesIn).some((other) => isSameFile(other, source));
  }

  /** A file in the user's list is not lost when another takes its place. */
  #noteLoss(next: AnyScenario): void {
    this.#setAside.note(
      this.state,
      next,
      (source) => this.#isOwn(source) && !this.desk.workspace.find(source),
    );
  }

  protected adopt(scenario: Scenario): void {
    this.#noteLoss(scenario);
    this.scenario = scenario;
  }

  #undo(state: LabState): void {
    this.#noteLoss(state.scenario);
    this.restore(state);
    this.dispatchEvent(new Event("undo", { bubbles: true }));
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
    if (isUndoable) this.#noteLoss({ ...this.scenario, ...patch });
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
    this.#setAside.note(this.state, state.scenario, (source) => this.#isOwn(source));
    this.restore(state);
  }

  /** Sets the state without offering Undo, as when the browser's Back has asked for it. */
  restore({ scenario, mode, sweep, step }: LabState): void {
    this.forget();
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

  protected dataMenu(help: string): TemplateResult {
    const { desk, presets, scenario } = this;
    return dataMenu({
      desk,
      presets,
      current: scenario.preset ?? desk.workspace.find(scenario.source),
      help,
      choose: (preset) => {
        this.state = { scenario: fromPreset(preset), mode: this.mode };
      },
      paste: () => this.#pasteBox.show(true),
    });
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

  /** The report's first figure, or the step in its place, and then the others. */
  protected steppedFigures(): TemplateResult | typeof nothing {
    const [first, ...others] = this.shown?.result.report.panels ?? [];
    if (!first) return nothing;
    return html`
      <div class="card">
        <div class="toolbar tools">${this.stepper.toggle()}</div>
        ${this.stepper.render()}
        <cache-figure .panel=${this.stepper.current?.panels[0] ?? first}></cache-figure>
        ${this.stepper.table()}
      </div>
      <div class="grid extras">${this.figures(others)}</div>
    `;
  }

  protected override render(): TemplateResult {
    const isSweep = this.mode === "sweep";
    const report = isSweep ? { headline: this.sweeper.headline, notes: [] } : this.shown?.result.report;
    const mode = (name: LabState["mode"], label: string): TemplateResult =>
      html`<button aria-pressed=${this.mode === name} @click=${() => this.#setMode(name)}>${label}</button>`;
    const uploads = Object.values(this.uploads);
    const unread = uploads.find(({ failing }) => failing)?.failing;
    const isBusy =
      this.isSolving ||
      this.session.progress !== undefined ||
      this.sweeper.isRunning ||
      uploads.some(({ isReading }) => isReading);
    return html`
      <section class="lab" aria-busy=${isBusy} ?data-old=${unread !== undefined || this.failure !== undefined}>
        <div class="intro">
          <div class="question">
            <h2>${this.question}</h2>
            <div class="modes tools">${mode("run", "One run")}${mode("sweep", "Sweep")}</div>
          </div>
          ${unread && report ? html`<p class="old">An old result. It is not for ${nameOf(unread)}, which has not been read.</p>` : nothing}
          <p class="headline" role="status">${report?.headline ?? "\u00a0"}</p>
          ${report?.notes.map((note) => html`<p class="note">${note}</p>`)}
          ${this.doubts()}
          ${isSweep ? nothing : [this.besideResult(), this.#problem()]}
        </div>
        <div class="stage">${this.#progress()} ${this.#pasteBox.render(this.sample)} ${this.inputs()} ${isSweep ? this.sweeper.render() : this.pictures()}</div>
        <div class="controls">${this.only.length > 0 ? settings(catalog[this.name], this.settingsProps(), this.only) : this.controls()}</div>
      </section>
      ${this.#setAside.render((state) => this.#undo(state))}
    `;
  }

  #progress(): TemplateResult | typeof nothing {
    // Between two jobs of one run the box must stay, or it would begin its delay again.
    const progress = this.session.progress ?? (this.isSolving ? { label: "Working" } : undefined);
    if (!progress) return nothing;
    return html`
      <div class="progress"><div>
        <span>${progress.label}…</span>
        <progress aria-label=${progress.label} value=${progress.fraction ?? nothing}></progress>
        <button @click=${this.cancel}>Cancel</button>
      </div></div>
    `;
  }

  #problem(): TemplateResult | typeof nothing {
    if (!this.failure) return nothing;
    const { code, message, field, mayPass } = this.failure;
    const stale = this.shown ? "The last good result is shown." : "";
    const controls = [...this.querySelectorAll<HTMLElement>(".controls [data-setting]")];
    if (controls.some((control) => control.dataset.setting === field && control.offsetParent))
      return html`<p class="note">A setting needs mending. ${stale}</p>`;
    return html`
      <p class=${code === "cancelled" ? "note" : "error"} role="alert">
        ${message} ${stale}
        ${code === "cancelled" || code === "worker" || mayPass ? html`<button @click=${this.solve}>Run again</button>` : nothing}
      </p>
    `;
  }
}

export type AnyLab = Lab<AnyScenario, { report: Report }>;
