// The base of every lab: what a lab must supply, and how that becomes the parts of its page.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { catalog } from "../pkg/catalog.js";
import type { Panel, Report, Setting } from "../pkg/types.js";
import type { Scenario as AnyScenario } from "../state/scenario.js";
import type { LabState } from "../state/stored.js";
import type { Ranges } from "../sweep/form.js";
import { chips, choicesOf, groupsOf } from "../ui/controls/chips.js";
import "../ui/figures/figure.js";
import { nameOf } from "../state/workspace.js";
import { type SettingsProps, settings } from "../ui/controls/setting.js";
import type { FigureView } from "../ui/figures/figure.js";
import { type About, citations } from "./about.js";
import { Announcer } from "./announcer.js";
import { Autoplay } from "./autoplay.js";
import type { Contract } from "./contract.js";
import type { Figures } from "./figures.js";
import { type AloneParts, aloneLayout, folded, layout } from "./layout.js";
import { TraceProfile } from "./profile.js";
import { StatefulLab } from "./stateful-lab.js";
import { problem, progressBox } from "./status.js";
import { OWN, Workbench } from "./workbench.js";

export abstract class Lab<
  Scenario extends AnyScenario,
  Result extends { report: Report },
> extends StatefulLab<Scenario, Result> {
  /** What the lab makes of the servers that a trace names. A trace of one cache is not sent to a lab that needs them. */
  static readonly serversOfTrace: "needed" | "optional" | "ignored" = "optional";
  /** The first is the lab's main figure, unless `mainFigures` says otherwise. */
  static readonly figures: Figures = {};

  /** "bare" and "slide" leave out all but the figures and what moves them, for an article and for a projector. */
  @property({ attribute: false }) look: "usual" | "bare" | "slide" = "usual";
  /** Whether the figures run when they come into view. */
  @property({ attribute: false }) plays = false;
  /** Whether rare controls are folded away. Where an author has chosen the parts, they are all on show. */
  @property({ attribute: false }) folds = false;
  /** If any, the only settings that get a control. */
  @property({ attribute: false }) only: readonly string[] = [];
  /** If any, the only figures. */
  @property({ attribute: false }) solo: readonly string[] = [];

  readonly #workbench: Workbench = new Workbench(this);
  readonly #profile: TraceProfile = new TraceProfile(this);
  readonly #autoplay: Autoplay = new Autoplay(this);
  readonly #announcer: Announcer = new Announcer(this);
  #isBlank = true;

  abstract readonly contract: Contract;
  protected abstract readonly about: About;
  /** The two or three settings that matter for the algorithms in view, the first of all first. */
  protected abstract readonly mainSettings: readonly string[];
  /** The choice of data, and whatever else stands under the main settings. */
  protected abstract controls(): unknown;
  protected abstract rareControls(): unknown;
  /** The cards of the user's files and the choice of algorithms, which a sweep needs too. */
  protected abstract inputs(): unknown;

  get #declared(): Figures {
    return (this.constructor as typeof Lab).figures;
  }

  /** What a bare embed or a talk shows if no figure is named. */
  protected get mainFigures(): readonly string[] {
    return Object.keys(this.#declared).slice(0, 1);
  }

  /** The figures that stand alone. There are none if the whole lab is on show. */
  get figuresAlone(): readonly string[] {
    return this.solo.length > 0 || this.look === "usual" ? this.solo : this.mainFigures;
  }

  /** The figure on show that has the stepper. */
  get #stepped(): string | undefined {
    const names = this.figuresAlone.length > 0 ? this.figuresAlone : this.mainFigures;
    return this.mode === "run" ? names.find((name) => this.#declared[name]?.hasSteps) : undefined;
  }

  get hasSteps(): boolean {
    return this.#stepped !== undefined;
  }

  /** The stepper, for a figure's own card. Other looks have it beneath the figures. */
  stepperInCard(): unknown {
    return this.look === "usual" ? this.stepper.render() : nothing;
  }

  override restore(state: LabState): void {
    super.restore(state);
    this.#autoplay.reset();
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
  protected compare(chooser: string, few?: readonly string[]): unknown {
    const [declared, { algorithms, code }] = [this.declared, this.scenario];
    const choices = [...choicesOf(declared, chooser), ...(code === undefined ? [] : [OWN])];
    const overflow = few && { few: [...few, OWN.name], groups: groupsOf(declared, chooser) };
    const row = chips(
      "Compare",
      choices,
      algorithms,
      (algorithms) => this.change({ ...this.scenario, algorithms }),
      overflow,
      this.#workbench.opener(),
    );
    const first = choices.find(({ name }) => name === algorithms[0])?.label;
    const others = algorithms.length > 1 ? ` and ${algorithms.length - 1} more` : "";
    return this.fold(
      `Algorithms: ${first}${others}`,
      row,
      code !== undefined || this.failure?.field === "graph",
    );
  }

  fold(summary: string, content: unknown, isNeeded = false): unknown {
    return this.folds ? folded(summary, content, isNeeded) : content;
  }

  /** The settings on offer. */
  protected get declared(): readonly Setting[] {
    return catalog[this.name];
  }

  /** The controls of those settings that are not among the main ones. */
  protected rareSettings(...names: string[]): TemplateResult[] {
    const rare = names.filter((name) => !this.mainSettings.includes(name));
    return settings(this.declared, this.settingsProps(), rare);
  }

  #sidebar(): unknown {
    const show = (names: readonly string[]): unknown => settings(this.declared, this.settingsProps(), names);
    if (this.only.length > 0) return show(this.only);
    const { mainSettings, mode, scenario, about, failure } = this;
    const isOpening = mode === "run" && scenario.preset === this.opening.preset && this.hasUsualFirstSetting;
    const hasFault =
      failure?.field !== undefined && !["code", "graph", ...mainSettings].includes(failure.field);
    return html`
      <div class="nearby">
        ${show(mainSettings.slice(0, 1))}
        ${isOpening && this.folds ? html`<p class="attempt"><strong>Try this:</strong> ${about.attempt}</p>` : nothing}
      </div>
      ${show(mainSettings.slice(1))} ${this.controls()}
      ${this.fold("More settings", this.rareControls(), hasFault)}
    `;
  }

  /** Whether the first setting is the one that the opening example's "Try this" is about. */
  protected get hasUsualFirstSetting(): boolean {
    return true;
  }

  /** Where the readers of the data on show were not sure. */
  protected doubts(): unknown {
    return nothing;
  }

  /** What we had to assume, to stand under the headline. */
  protected assumed(): unknown {
    return nothing;
  }

  /** A choice that the result cannot be read without. */
  protected besideResult(): unknown {
    return nothing;
  }

  /** A lab that is always stepping may be showing only another figure. */
  get isStepInView(): boolean {
    return this.stepper.isOpen && (this.figuresAlone.length === 0 || this.hasSteps);
  }

  get ranges(): Ranges {
    return this.settingsProps().hints ?? {};
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.isStepInView) this.stepper.follow();
    if (this.look === "bare" && this.solo.includes("code") && this.scenario.code === undefined)
      this.#workbench.open();
  }

  protected override updated(changed: PropertyValues): void {
    // The words around a figure that must fit may have changed.
    if (this.figuresAlone.length > 0)
      for (const figure of this.querySelectorAll<FigureView>("cache-figure")) figure.redraw();
    const newFailure = changed.has("failure") ? this.failure : undefined;
    this.#announcer.tell(newFailure, this.isSolving ? undefined : this.shown?.result);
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

  /** One figure by its name, which by default is its panel's id. One that has steps gives way to the step. */
  protected figure(name: string): unknown {
    if (name === "profile") return this.shown ? html`<div>${this.#profile.figures()}</div>` : nothing;
    const panels = this.shown?.result.report.panels ?? [];
    const panel = panels.find(({ id }) => id === name);
    if (!panel)
      return this.shown && !this.isSolving
        ? html`<p class="note">This data has no figure "${name}".</p>`
        : nothing;
    if (name !== this.#stepped) return this.figures([panel]);
    const step = this.stepper.current?.panels.find(({ id }) => id === name);
    return html`
    <div class="card">
      <div class="toolbar tools">${this.stepper.toggle()}</div>
      ${this.stepperInCard()}
      ${this.stepper.figure(step ?? panel)}
      ${this.stepper.table()}
    </div>
  `;
  }

  /** The figures of one run. Before the first result, `shown` is undefined. */
  protected pictures(): unknown {
    const panels = this.shown?.result.report.panels ?? [];
    const main = panels.find(({ id }) => this.mainFigures.includes(id));
    return main
      ? html`${this.figure(main.id)}<div class="grid extras">${this.figures(panels.filter((panel) => panel !== main))}</div>`
      : nothing;
  }

  #stage(): unknown {
    if (this.mode === "sweep") return this.sweeper.render(this.figuresAlone.length > 0);
    const figure = (name: string): unknown =>
      name === "code" ? [this.#workbench.opener(), this.#workbench.render()] : this.figure(name);
    return this.figuresAlone.length > 0
      ? html`<div class="grid">${this.figuresAlone.map(figure)}</div>`
      : [this.pictures(), this.#profile.render()];
  }

  /** A figure that plays by itself has one control beside its pause button: the named ones, or else the slider of its steps. */
  #playerAndWords(headline: string | undefined): Pick<AloneParts, "player" | "words"> {
    const { stepper, look, plays, only } = this;
    if (!this.hasSteps || !stepper.current?.steps)
      return {
        player: this.#autoplay.button(),
        words: look === "slide" ? html`<p class="headline" role="status">${headline}</p>` : nothing,
      };
    if (!plays) return { player: stepper.render(), words: nothing };
    return {
      player: [stepper.playButton(), only.length > 0 ? nothing : stepper.scrubber()],
      words: stepper.sentence(),
    };
  }

  protected override render(): TemplateResult {
    const isSweep = this.mode === "sweep";
    const report = isSweep ? { headline: this.sweeper.headline, notes: [] } : this.shown?.result.report;
    const uploads = Object.values(this.uploads);
    const unread = uploads.find(({ failing }) => failing)?.failing;
    // Showing a figure is what starts its work.
    const stage = this.#stage();
    const isBusy =
      this.isSolving ||
      this.isFillingIn ||
      this.fileManager.isOpening ||
      this.session.progress !== undefined ||
      this.sweeper.isRunning ||
      uploads.some(({ isReading }) => isReading);
    this.#isBlank &&=
      !isSweep && !this.failure && (!this.shown || (this.isStepInView && !this.stepper.current));
    // Between two jobs of one run the box must stay, or it would begin its delay again.
    const progress =
      this.session.progress ??
      (this.isSolving || this.fileManager.isOpening ? { label: "Working" } : undefined);
    const { about, failure, scenario } = this;
    const isOld = unread !== undefined || failure !== undefined;
    const fault =
      failure && !isSweep ? problem(this, failure, this.shown !== undefined, () => this.solve()) : nothing;
    if (this.look !== "usual")
      return aloneLayout({
        label: report?.headline,
        isBlank: this.#isBlank,
        isBusy,
        isOld,
        figures: [progressBox(progress, () => this.cancel()), this.#isBlank ? nothing : stage],
        controls: settings(this.declared, { ...this.settingsProps(), isBrief: true }, this.only),
        remarks: [this.doubts(), fault],
        ...this.#playerAndWords(report?.headline),
      });
    const frame = layout({
      question: about.question,
      summary: !isSweep && scenario.preset ? about.summary : undefined,
      mode: this.mode,
      setMode: (mode) => this.setMode(mode),
      isBlank: this.#isBlank,
      isStepping: this.stepper.position !== undefined && this.isStepInView && !isSweep,
      isBusy,
      isOld,
      unread: unread && nameOf(unread),
      report,
      assumed: isSweep ? nothing : this.assumed(),
      remarks: [this.doubts(), isSweep ? nothing : this.besideResult(), fault],
      stage: [
        progressBox(progress, () => this.cancel()),
        this.pasteBox.render(this.sample),
        this.inputs(),
        this.solo.length > 0 ? nothing : this.#workbench.render(),
        stage,
        this.#autoplay.button(),
        citations(this.name, about),
      ],
      controls: this.#sidebar(),
    });
    return html`${frame}${this.setAside.render((state) => this.undo(state))}`;
  }
}

export type AnyLab = Lab<AnyScenario, { report: Report }>;
