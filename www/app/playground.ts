// <cache-playground>: the frame around the labs. docs/embedding.md describes its attributes and events.
import { html, LitElement, nothing, type PropertyValues, type TemplateResult, unsafeCSS } from "lit";
import { property, state } from "lit/decorators.js";
import type { AnyLab } from "../labs/lab.js";
import { fromFragment } from "../state/link.js";
import type { Experiment } from "../teaching/experiments/experiment.js";
import { claimsFor, loadExperiments, runExperiment } from "../teaching/experiments/loader.js";
import { Guide } from "../teaching/guide.js";
import { lessons } from "../teaching/lessons.js";
import { labs } from "./labs.js";
import "./share-panel.js";
import type { Focus, State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";
import { Presenter } from "../teaching/presenter.js";
import { define } from "../ui/element.js";
import { announce } from "../ui/events.js";
import type { FigureView } from "../ui/figures/figure.js";
import { readData, readSettings, stateOf, stateOfExercise } from "./attributes.js";
import { Classroom } from "./classroom.js";
import type { CachePlaygroundElement } from "./element-types.js";
import { footer, GALLERY, header, REPORT, tabs } from "./header.js";
import { HostScheme } from "./host-scheme.js";
import { Opener } from "./opener.js";
import { ReportTab } from "./report-tab.js";
import alone from "./styles/alone.css";
import bare from "./styles/bare.css";
import code from "./styles/code.css";
import controls from "./styles/controls.css";
import figures from "./styles/figures.css";
import layout from "./styles/layout.css";
import report from "./styles/report.css";
import slide from "./styles/slide.css";
import solo from "./styles/solo.css";
import sweeps from "./styles/sweeps.css";
import teaching from "./styles/teaching.css";
import theme from "./styles/theme.css";
import { checkView, type View, viewOf, viewOfExercise, words } from "./view.js";

/** A change to one of these sets the lab up anew. */
const SETUP = ["preset", "algorithms", "settings", "trace", "src", "scenario", "lesson"] as const;

type Attributes = { lab: string } & { [Name in (typeof SETUP)[number] | "figure"]?: string | undefined };

export class CachePlayground extends LitElement implements CachePlaygroundElement {
  static override styles = [
    theme,
    layout,
    controls,
    figures,
    sweeps,
    teaching,
    solo,
    code,
    alone,
    bare,
    slide,
    report,
  ].map(unsafeCSS);

  @property({ reflect: true, useDefault: true }) lab = "schedule";
  @property() preset: string | undefined;
  @property() algorithms: string | undefined;
  @property() settings: string | undefined;
  @property() trace: string | undefined;
  @property() src: string | undefined;
  @property() scenario: string | undefined;
  @property() lesson: string | undefined;
  @property({ reflect: true, useDefault: true }) theme = "auto";
  @property() figure: string | undefined;
  @property() controls: string | undefined;
  @property({ type: Boolean, reflect: true }) bare = false;
  @property({ type: Boolean }) play = false;
  @property({ type: Number }) height: number | undefined;

  /** Nothing is loaded until the element has come into view and its attributes have been read. */
  @state() private stage: "unseen" | "preparing" | "ready" = "unseen";
  @state() private problem: string | undefined;
  /** Whether the problem is in the attributes of a figure that stands alone. Any picture would then be the wrong one. */
  @state() private isRefused = false;
  @state() private notice: string | undefined;
  /** While the share panel is open, what it shares. */
  @state() private sharing: State | undefined;

  /** What a link or a saved scenario asks to be shown alone. */
  @state() private linked: Focus | undefined;

  readonly #scheme = new HostScheme(this);
  readonly #resizes = new ResizeObserver(() => this.#redraw());
  /** Labs are made when first opened, and then keep their state. */
  readonly #opened = new Map<string, AnyLab>();
  /** The states that labs had before a reload. Each gets its own when it is first opened. */
  readonly unopened = new Map<string, State>();
  readonly #opener: Opener = new Opener({
    tab: () => this.lab,
    hasTabs: () => !this.#view.hidden.includes("header"),
    opened: this.#opened,
    labNamed: (name) => this.#labNamed(name),
    turnTo: (name) => {
      this.#guide.open(undefined);
      [this.lab, this.problem, this.notice, this.linked] = [name, undefined, undefined, undefined];
    },
    show: (state) => this.show(state),
    complain: (message) => {
      this.problem = message;
    },
    tell: (message) => {
      this.notice = message;
    },
    mark: (files) => this.#classroom.mark(files),
    report: () => this.#report,
  });
  readonly #report: ReportTab = new ReportTab(this, this.#opener);
  readonly #classroom: Classroom = new Classroom(this, (name) =>
    labs.some((lab) => lab.name === name) ? this.#labNamed(name).contract : undefined,
  );
  readonly #guide = new Guide(
    this,
    (lab, setup) => this.show({ lab, ...stateOf(this.#labNamed(lab), setup) }),
    (exercise) =>
      this.show({ lab: exercise.lab, ...stateOfExercise(this.#labNamed(exercise.lab), exercise) }),
  );
  readonly #presenter = new Presenter(this, this.#guide, () => this.#opened.get(this.lab));
  readonly #sight = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting) && this.stage === "unseen") void this.#setUp();
    },
    { rootMargin: "200px" },
  );
  readonly #experiments = loadExperiments(this);
  #setUps = 0;
  #hadLesson = false;

  constructor() {
    super();
    this.workspace.addEventListener("change", () => {
      for (const lab of this.#opened.values()) lab.requestUpdate();
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#sight.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#sight.disconnect();
  }

  get workspace(): Workspace {
    return this.#opener.workspace;
  }

  /** The open tab and its lab's state. This, `labStates`, `unopened`, `workspace`, `show`, `load`, `stateFor`, `openFiles` and `handleKey` are for the hosted page, and may change. */
  get state(): State {
    return {
      lab: this.lab,
      ...this.#opened.get(this.lab)?.state,
      lesson: this.#guide.bookmark,
      focus: this.linked,
      report: this.lab === REPORT.name ? this.#report.link : undefined,
    };
  }

  get labStates(): State[] {
    return [...this.#opened].map(([lab, { state }]) => ({ lab, ...state }));
  }

  /** An exercise comes first, then the author's attributes, then a lesson's page, then a link. */
  get #view(): View {
    const { lab, linked } = this;
    const { scenario, contract } = this.#opened.get(lab) ?? {};
    if (scenario?.exercise && contract)
      return viewOfExercise(scenario.exercise, scenario.isRevealed === true, contract, !this.scenario);
    const page = this.#guide.pageIn(lab);
    const [figure, controls] = [this.figure ?? page?.figure ?? linked?.figure, this.controls ?? undefined];
    if (this.bare) return viewOf(lab, { figure, controls: controls ?? (page ?? linked)?.controls ?? "none" });
    if (page) return viewOf(lab, { figure, controls: controls ?? `header tools ${page.controls ?? ""}` });
    // A link that the user has opened on the hosted page leaves them the tabs.
    const beside = linked && `${this.scenario ? "none" : "header"} ${linked.controls ?? ""}`;
    return viewOf(lab, { figure, controls: controls ?? beside });
  }

  show(
    { lab, scenario, mode = "run", sweep, step, lesson, focus, report }: State,
    { isUndoable = true } = {},
  ): void {
    if (!tabs.some(({ name }) => name === lab))
      throw new Error(`lab must be one of ${tabs.map(({ name }) => name).join(", ")}, not "${lab}".`);
    if (lab === REPORT.name) this.#report.open(report);
    else if (lab !== GALLERY.name) {
      const element = this.#labNamed(lab);
      const state = scenario
        ? { scenario: this.#classroom.attempts.resume(lab, scenario), mode, sweep, step }
        : { scenario: element.opening, mode: "run" as const };
      if (isUndoable) element.state = state;
      else element.restore(state);
    }
    if (lesson) this.#guide.resume(lesson);
    [this.lab, this.problem, this.notice, this.linked] = [lab, undefined, undefined, focus];
    this.requestUpdate();
  }

  /** Lets the hosted page pass on keys that were pressed outside the element. */
  handleKey(event: KeyboardEvent): void {
    this.#presenter.handleEvent(event);
  }

  openFiles(files: File[]): void {
    this.#opener.open(files);
  }

  /** Shows a state or a link's fragment, or says why it cannot. */
  load(state: State | Promise<State> | string): Promise<void> {
    return this.#setUp(async () => (typeof state === "string" ? fromFragment(state) : state));
  }

  async #setUp(read = (): Promise<State> => this.stateFor(this)): Promise<void> {
    const turn = ++this.#setUps;
    if (this.stage === "unseen") this.stage = "preparing";
    try {
      const state = await read();
      if (turn !== this.#setUps) return;
      this.isRefused = false;
      this.show(state, { isUndoable: false });
      if (this.lesson || !state.lesson) this.#guide.open(this.lesson);
      checkView(this.lab, {
        figure: this.figure ?? state.focus?.figure,
        controls: this.controls ?? undefined,
      });
    } catch (error) {
      if (turn !== this.#setUps) return;
      this.problem = (error as Error).message;
      this.isRefused = this.bare || Boolean(this.figure);
      announce(this, "cache-error", { code: "invalid-option", message: this.problem });
    }
    this.stage = "ready";
  }

  /** The state that some attributes ask for. */
  async stateFor(attributes: Attributes): Promise<State> {
    const { lab, scenario, lesson, preset, algorithms, settings, trace, src, figure } = attributes;
    const names = lessons.map(({ name }) => name);
    if (lesson && !names.includes(lesson))
      throw new Error(`lesson must be one of ${names.join(", ")}, not "${lesson}".`);
    if (scenario) return fromFragment(scenario.slice(scenario.indexOf("#") + 1));
    if (!labs.some(({ name }) => name === lab)) return { lab };
    const setup = {
      preset: preset ?? undefined,
      algorithms: words(algorithms ?? ""),
      options: readSettings(settings ?? "{}"),
    };
    return {
      lab,
      ...stateOf(this.#labNamed(lab), setup, await readData(trace ?? undefined, src ?? undefined)),
      ...(figure === "sweep" && { mode: "sweep" }),
    };
  }

  #labNamed(name: string): AnyLab {
    const { name: known, element } = labs.find((lab) => lab.name === name) ?? labs[0];
    const opened = this.#opened.get(known);
    if (opened) return opened;
    const lab: AnyLab = new element();
    lab.fileManager = this.#opener;
    lab.sweeper.claims = claimsFor(lab);
    const { scenario, mode = "run", sweep, step } = this.unopened.get(known) ?? {};
    if (scenario) lab.restore({ scenario, mode, sweep, step });
    this.#opened.set(known, lab);
    return lab;
  }

  #gallery(): unknown {
    const ownData = ({ lab }: Experiment): string | undefined => {
      const { preset, source, kind = "trace" } = this.#opened.get(lab)?.scenario ?? {};
      return preset === undefined && source?.kind === "file" && kind === "trace"
        ? source.file.name
        : undefined;
    };
    const run = (experiment: Experiment, onOwnData: boolean): void => {
      runExperiment(this.#labNamed(experiment.lab), experiment, onOwnData);
      this.lab = experiment.lab;
      this.requestUpdate();
      if (this.getBoundingClientRect().top < 0) this.scrollIntoView();
    };
    return this.#experiments.render(({ gallery }) => gallery({ ownData, run }));
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("lab") && this.lab === REPORT.name && this.#report.isUnopened) this.#report.open();
    const mayBeMended = this.isRefused && ["lab", "figure", "controls"].some((name) => changed.has(name));
    if (
      this.hasUpdated &&
      this.stage !== "unseen" &&
      (mayBeMended || SETUP.some((name) => changed.has(name)))
    )
      void this.#setUp();
    else if (this.stage === "ready" && changed.has("figure"))
      void this.#setUp(async () => ({ ...this.state, mode: this.figure === "sweep" ? "sweep" : "run" }));
  }

  protected override updated(changed: PropertyValues): void {
    const hasLeftLesson = this.#hadLesson && !this.#guide.isOpen;
    this.#hadLesson = this.#guide.isOpen;
    if (
      (changed.get("lab") || changed.get("linked") || hasLeftLesson) &&
      this.stage === "ready" &&
      !changed.has("stage")
    )
      announce(this.renderRoot.querySelector(".playground") ?? this, "cache-change", { lab: this.lab });
    // A style attribute would break a host's Content Security Policy.
    this.renderRoot
      .querySelector<HTMLElement>(".playground")
      ?.style.setProperty("height", this.height ? `${this.height}px` : null);
    this.#redraw();
  }

  #redraw(): void {
    for (const figure of this.renderRoot.querySelectorAll<FigureView>("cache-figure")) figure.redraw();
  }

  protected override render(): TemplateResult {
    const isDark = this.theme === "dark" || (this.theme !== "light" && this.#scheme.isDark);
    const { hidden, only, solo } = this.#view;
    const isReady = this.stage === "ready" && !this.isRefused;
    const isLab = this.lab !== GALLERY.name && this.lab !== REPORT.name;
    const current = isReady && isLab ? this.#labNamed(this.lab) : undefined;
    const isExercise = current?.scenario.exercise !== undefined;
    const isSlide = this.#presenter.isOn && !this.#presenter.showsControls;
    const look = isExercise || !current ? "usual" : isSlide ? "slide" : this.bare ? "bare" : "usual";
    for (const lab of this.#opened.values())
      Object.assign(lab, {
        hidden: lab !== current,
        only,
        folds: hidden.length === 0 && solo.length === 0,
        solo: lab === current ? solo : [],
        look,
        plays: this.play && lab === current,
      });
    const problem = html`<p class="error" role="alert">${this.problem}</p>`;
    const switchTheme = (): void => {
      this.theme = isDark ? "light" : "dark";
    };
    const follow = (): void => {
      this.sharing &&= this.state;
      if (current) void this.#classroom.attempts.note(current.name, current.scenario);
      if (current?.scenario.exercise || isExercise) this.requestUpdate();
    };
    return html`
      <div class="playground" tabindex="-1" dir="ltr" lang="en" ?data-fit=${(solo.length > 0 || look !== "usual") && !isExercise} ?data-bare=${this.bare} ?data-slide=${look === "slide"} ?data-exercise=${isExercise} ?data-boxed=${Boolean(this.height)} data-theme=${isDark ? "dark" : "light"} data-hide=${hidden.join(" ")}
        ?data-waiting=${this.stage !== "ready"} ?data-presenting=${this.#presenter.isOn} @keydown=${this.#presenter} @cache-change=${follow}
        @dragover=${this.#drag} @dragleave=${this.#drag} @drop=${this.#drag} @undo=${() => this.#guide.open(undefined)}>
        ${this.isRefused ? html`<section class="lab alone" aria-busy="false">${problem}</section>` : this.#header()}
        ${this.problem && !this.isRefused ? html`<div class="banner">${problem}</div>` : nothing}
        ${this.notice ? html`<p class="banner" role="status">${this.notice}</p>` : nothing}
        ${this.sharing ? html`<cache-share class="banner" .state=${this.sharing} .lab=${current} .opened=${(state: State) => this.show(state)}></cache-share>` : nothing}
        ${this.#guide.render()}
        ${this.#classroom.render(current)}
        ${this.linked && !hidden.includes("header") && !this.#presenter.isOn ? html`<p class="banner whole"><button class="link" @click=${() => this.#visit(this.lab)}>Show the whole lab</button></p>` : nothing}
        ${isReady ? [...this.#opened.values()] : nothing}
        ${isReady && this.lab === GALLERY.name ? this.#gallery() : nothing}
        ${isReady ? this.#report.render(this.lab === REPORT.name) : nothing}
        ${isReady ? footer(isDark, switchTheme) : nothing}
      </div>
    `;
  }

  #drag(event: DragEvent): void {
    // A bare figure belongs to its page, which may have its own use for a file.
    if (this.bare || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    (event.currentTarget as Element).toggleAttribute("data-dropping", event.type === "dragover");
    if (event.type === "drop") this.openFiles([...event.dataTransfer.files]);
  }

  #visit(name: string): void {
    if (name !== this.lab) {
      this.#guide.open(undefined);
      this.#opener.carryTo(name);
    }
    [this.lab, this.notice, this.linked] = [name, undefined, undefined];
  }

  #header(): TemplateResult {
    return header({
      tab: this.lab,
      visit: (name) => this.#visit(name),
      lessonMenu: this.#guide.menu(),
      isSharing: this.sharing !== undefined,
      share: () => {
        this.sharing = this.sharing ? undefined : this.state;
      },
      isPresenting: this.#presenter.isOn,
      present: () => this.#presenter.toggle(),
      showsControls: this.#presenter.showsControls,
      toggleControls: () => this.#presenter.toggleControls(),
    });
  }
}

define("cache-playground", CachePlayground);
