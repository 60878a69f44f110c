// <cache-playground>: the frame around the labs. docs/embedding.md describes its attributes and events.
import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { fromFragment } from "../state/link.js";
import type { Focus, State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";
import { Guide } from "../teaching/guide.js";
import { Presenter } from "../teaching/presenter.js";
import { define } from "../ui/element.js";
import { announce } from "../ui/events.js";
import type { FigureView } from "../ui/figures/figure.js";
import { type Attributes, stateFor, stateOf, stateOfExercise } from "./attributes.js";
import { Classroom } from "./classroom.js";
import { fileDrop } from "./dropping.js";
import type { CachePlaygroundElement } from "./element-types.js";
import { GalleryTab } from "./gallery-tab.js";
import { footer, GALLERY, Header, REPORT, tabs } from "./header.js";
import { HostScheme } from "./host-scheme.js";
import { isLab, OpenLabs } from "./labs.js";
import { Opener } from "./opener.js";
import { ReportTab } from "./report-tab.js";
import { SetUp } from "./set-up.js";
import { styles } from "./styles/index.js";
import { checkView, chooseView, type View } from "./view.js";

export class CachePlayground extends LitElement implements CachePlaygroundElement {
  static override styles = styles;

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

  @state() private problem: string | undefined;
  @state() private notice: string | undefined;
  /** What a link or a saved scenario asks to be shown alone. */
  @state() private linked: Focus | undefined;

  readonly #scheme = new HostScheme(this);
  readonly #resizes = new ResizeObserver(() => this.#redraw());
  readonly #labs: OpenLabs = new OpenLabs(() => this.#opener);
  readonly #opener: Opener = new Opener({
    tab: () => this.lab,
    hasTabs: () => !this.#view.hidden.includes("header"),
    labs: this.#labs,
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
    isLab(name) ? this.#labs.named(name).contract : undefined,
  );
  readonly #guide = new Guide(
    this,
    (lab, setup) => this.show({ lab, ...stateOf(this.#labs.named(lab), setup) }),
    (exercise) =>
      this.show({ lab: exercise.lab, ...stateOfExercise(this.#labs.named(exercise.lab), exercise) }),
  );
  readonly #presenter = new Presenter(this, this.#guide, () => this.#labs.opened.get(this.lab));
  readonly #gallery = new GalleryTab(this, this.#labs);
  readonly #header: Header = new Header(this, this.#guide, this.#presenter, (name) => this.#visit(name));
  readonly #drop = fileDrop(this);
  readonly #setUp: SetUp = new SetUp(
    this,
    (state) => {
      this.show(state, { isUndoable: false });
      if (this.lesson || !state.lesson) this.#guide.open(this.lesson);
      checkView(this.lab, {
        figure: this.figure ?? state.focus?.figure,
        controls: this.controls ?? undefined,
      });
    },
    (message) => {
      this.problem = message;
    },
  );
  /** These two are as the last rendering found them. */
  #hadLesson = false;
  #wasSetUp = false;

  constructor() {
    super();
    for (const type of ["change", "opening"])
      this.workspace.addEventListener(type, () => {
        for (const lab of this.#labs.opened.values()) lab.requestUpdate();
      });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  get workspace(): Workspace {
    return this.#opener.workspace;
  }

  /** The open tab and its lab's state. This and the other members that are no attributes are for the hosted page, and may change. */
  get state(): State {
    return {
      lab: this.lab,
      ...this.#labs.opened.get(this.lab)?.state,
      lesson: this.#guide.bookmark,
      focus: this.linked,
      ...(this.lab === REPORT.name && this.#report.state),
    };
  }

  /** All that a reload must bring back, whichever tab is open. */
  get labStates(): State[] {
    const [{ state: report }, { pile }] = [this.#report, this.#classroom];
    const labs = [...this.#labs.opened].map(([lab, { state }]): State => ({ lab, ...state }));
    return [
      ...labs,
      ...(report ? [{ lab: REPORT.name, ...report }] : []),
      ...(pile ? [{ lab: "marking", pile }] : []),
    ];
  }

  /** Takes one of those, to show when its tab is opened. */
  resume(state: State): void {
    if (state.pile) this.#classroom.pile ??= state.pile;
    else if (state.lab === REPORT.name)
      this.#report.state ??= { scenario: state.scenario, report: state.report };
    else this.#labs.unopened.set(state.lab, state);
    this.requestUpdate();
  }

  get #view(): View {
    return chooseView(this, this.#labs.opened.get(this.lab), this.#guide.pageIn(this.lab), this.linked);
  }

  show(
    { lab, scenario, mode = "run", sweep, step, lesson, focus, report }: State,
    { isUndoable = true } = {},
  ): void {
    if (!tabs.some(({ name }) => name === lab))
      throw new Error(`lab must be one of ${tabs.map(({ name }) => name).join(", ")}, not "${lab}".`);
    if (lab === REPORT.name && (scenario || report)) this.#report.show({ scenario, report });
    else if (lab === REPORT.name) this.#report.open();
    else if (lab !== GALLERY.name) {
      const element = this.#labs.named(lab);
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

  forgetFiles(): void {
    this.#opener.forget();
  }

  /** Shows a state or a link's fragment, or says why it cannot. */
  load(state: State | Promise<State> | string): Promise<void> {
    return this.#setUp.run(async () => (typeof state === "string" ? fromFragment(state) : state));
  }

  /** The state that some attributes ask for. */
  stateFor(attributes: Attributes): Promise<State> {
    return stateFor(attributes, this.#labs);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("lab") && this.lab === REPORT.name) this.#report.open();
    this.#setUp.follow(changed);
  }

  protected override updated(changed: PropertyValues): void {
    const hasLeftLesson = this.#hadLesson && !this.#guide.isOpen;
    this.#hadLesson = this.#guide.isOpen;
    if ((changed.get("lab") || changed.get("linked") || hasLeftLesson) && this.#wasSetUp)
      announce(this.renderRoot.querySelector(".playground") ?? this, "cache-change", { lab: this.lab });
    this.#wasSetUp = this.#setUp.isDone;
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
    const { isDone, isRefused } = this.#setUp;
    const isReady = isDone && !isRefused;
    const current =
      isReady && this.lab !== GALLERY.name && this.lab !== REPORT.name
        ? this.#labs.named(this.lab)
        : undefined;
    const isExercise = current?.scenario.exercise !== undefined;
    const isSlide = this.#presenter.isOn && !this.#presenter.showsControls;
    const look = isExercise || !current ? "usual" : isSlide ? "slide" : this.bare ? "bare" : "usual";
    for (const lab of this.#labs.opened.values())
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
      this.#header.follow();
      if (current) void this.#classroom.attempts.note(current.name, current.scenario);
      if (current?.scenario.exercise || isExercise) this.requestUpdate();
    };
    return html`
      <div class="playground" tabindex="-1" dir="ltr" lang="en" ?data-fit=${(solo.length > 0 || look !== "usual") && !isExercise} ?data-bare=${this.bare} ?data-slide=${look === "slide"} ?data-invites=${this.#guide.pageIn(this.lab)?.invites} ?data-exercise=${isExercise} ?data-boxed=${Boolean(this.height)} data-theme=${isDark ? "dark" : "light"} data-hide=${hidden.join(" ")}
        ?data-waiting=${!isDone} ?data-presenting=${this.#presenter.isOn} @keydown=${this.#presenter} @cache-change=${follow}
        @dragover=${this.#drop} @dragleave=${this.#drop} @drop=${this.#drop} @undo=${() => this.#guide.open(undefined)}>
        ${isRefused ? html`<section class="lab alone" aria-busy="false">${problem}</section>` : this.#header.render()}
        ${this.problem && !isRefused ? html`<div class="banner">${problem}</div>` : nothing}
        ${this.notice ? html`<p class="banner" role="status">${this.notice}</p>` : nothing}
        ${this.#header.sharePanel(current, this.#classroom.attempts)}
        ${this.#guide.render()}
        ${this.#classroom.render(current)}
        ${this.linked && !hidden.includes("header") && !this.#presenter.isOn ? html`<p class="banner whole"><button class="link" @click=${() => this.#visit(this.lab)}>Show the whole lab</button></p>` : nothing}
        ${isReady ? [...this.#labs.opened.values()] : nothing}
        ${isReady && this.lab === GALLERY.name ? this.#gallery.render() : nothing}
        ${isReady ? this.#report.render(this.lab === REPORT.name) : nothing}
        ${isReady ? footer(isDark, switchTheme) : nothing}
      </div>
    `;
  }

  #visit(name: string): void {
    if (name !== this.lab) {
      this.#guide.open(undefined);
      this.#opener.carryTo(name);
    }
    [this.lab, this.notice, this.linked] = [name, undefined, undefined];
  }
}

define("cache-playground", CachePlayground);
