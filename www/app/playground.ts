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
import type { State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";
import { Presenter } from "../teaching/presenter.js";
import { announce } from "../ui/events.js";
import type { FigureView } from "../ui/figure.js";
import { define } from "../ui/part.js";
import { checkControls, readControls, readData, readSettings, stateOf, words } from "./attributes.js";
import { Opener } from "./opener.js";
import controls from "./styles/controls.css";
import figures from "./styles/figures.css";
import layout from "./styles/layout.css";
import sweeps from "./styles/sweeps.css";
import teaching from "./styles/teaching.css";
import theme from "./styles/theme.css";

const GALLERY = { name: "experiments", label: "Experiments" };
const tabs = [...labs, GALLERY];
/** A change to one of these sets the lab up anew. */
const SETUP = ["preset", "algorithms", "settings", "trace", "src", "scenario", "lesson"] as const;

export class CachePlayground extends LitElement {
  static override styles = [theme, layout, controls, figures, sweeps, teaching].map(unsafeCSS);

  @property({ reflect: true, useDefault: true }) lab = "schedule";
  @property() preset: string | undefined;
  @property() algorithms: string | undefined;
  @property() settings: string | undefined;
  @property() trace: string | undefined;
  @property() src: string | undefined;
  @property() scenario: string | undefined;
  @property() lesson: string | undefined;
  @property({ reflect: true, useDefault: true }) theme = "auto";
  @property() controls: string | undefined;

  /** Nothing is loaded until the element has come into view and its attributes have been read. */
  @state() private stage: "unseen" | "preparing" | "ready" = "unseen";
  @state() private problem: string | undefined;
  /** While the share panel is open, what it shares. */
  @state() private sharing: State | undefined;

  readonly #systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  readonly #refresh = (): void => this.requestUpdate();
  /** Labs are made when first opened, and then keep their state. */
  readonly #opened = new Map<string, AnyLab>();
  readonly #opener = new Opener({
    tab: () => this.lab,
    hasTabs: () => !readControls(this.controls ?? undefined).hidden.includes("header"),
    opened: this.#opened,
    labNamed: (name) => this.#labNamed(name),
    turnTo: (name) => {
      this.#guide.open(undefined);
      [this.lab, this.problem] = [name, undefined];
    },
    show: (state) => this.show(state),
    complain: (message) => {
      this.problem = message;
    },
  });
  readonly #guide = new Guide(this, (lab, setup) =>
    this.show({ lab, ...stateOf(this.#labNamed(lab), setup) }),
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
    this.#systemIsDark.addEventListener("change", this.#refresh);
    this.#sight.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#systemIsDark.removeEventListener("change", this.#refresh);
    this.#sight.disconnect();
  }

  get workspace(): Workspace {
    return this.#opener.workspace;
  }

  /** The open tab and its lab's state. This, `workspace`, `show`, `load` and `handleKey` are for the hosted page, and may change. */
  get state(): State {
    return { lab: this.lab, ...this.#opened.get(this.lab)?.state, lesson: this.#guide.bookmark };
  }

  show({ lab, scenario, mode = "run", sweep, step, lesson }: State, { isUndoable = true } = {}): void {
    if (!tabs.some(({ name }) => name === lab))
      throw new Error(`lab must be one of ${tabs.map(({ name }) => name).join(", ")}, not "${lab}".`);
    if (lab !== GALLERY.name) {
      const element = this.#labNamed(lab);
      const state = scenario ? { scenario, mode, sweep, step } : stateOf(element, {});
      if (isUndoable) element.state = state;
      else element.restore(state);
    }
    if (lesson) this.#guide.resume(lesson);
    [this.lab, this.problem] = [lab, undefined];
  }

  /** Lets the hosted page pass on keys that were pressed outside the element. */
  handleKey(event: KeyboardEvent): void {
    this.#presenter.handleEvent(event);
  }

  /** Shows a state or a link's fragment, or says why it cannot. */
  load(state: State | string): Promise<void> {
    return this.#setUp(async () => (typeof state === "string" ? fromFragment(state) : state));
  }

  async #setUp(read = (): Promise<State> => this.#stateFromAttributes()): Promise<void> {
    const turn = ++this.#setUps;
    if (this.stage === "unseen") this.stage = "preparing";
    try {
      const state = await read();
      if (turn !== this.#setUps) return;
      this.show(state, { isUndoable: false });
      if (this.lesson || !state.lesson) this.#guide.open(this.lesson);
    } catch (error) {
      if (turn !== this.#setUps) return;
      this.problem = (error as Error).message;
      announce(this, "cache-error", { code: "invalid-option", message: this.problem });
    }
    this.stage = "ready";
  }

  async #stateFromAttributes(): Promise<State> {
    const { lab, scenario, lesson } = this;
    checkControls(this.controls ?? undefined);
    const names = lessons.map(({ name }) => name);
    if (lesson && !names.includes(lesson))
      throw new Error(`lesson must be one of ${names.join(", ")}, not "${lesson}".`);
    if (scenario) return fromFragment(scenario.slice(scenario.indexOf("#") + 1));
    if (!labs.some(({ name }) => name === lab)) return { lab };
    const setup = {
      preset: this.preset ?? undefined,
      algorithms: words(this.algorithms ?? ""),
      options: readSettings(this.settings ?? "{}"),
    };
    return {
      lab,
      ...stateOf(this.#labNamed(lab), setup, await readData(this.trace ?? undefined, this.src ?? undefined)),
    };
  }

  #labNamed(name: string): AnyLab {
    const { name: known, element } = labs.find((lab) => lab.name === name) ?? labs[0];
    const lab = this.#opened.get(known) ?? new element();
    lab.desk = this.#opener;
    lab.sweeper.claims ??= claimsFor(lab);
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
      if (this.getBoundingClientRect().top < 0) this.scrollIntoView();
    };
    return this.#experiments.render(({ gallery }) => gallery({ ownData, run }));
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.hasUpdated && this.stage !== "unseen" && SETUP.some((name) => changed.has(name)))
      void this.#setUp();
  }

  protected override updated(changed: PropertyValues): void {
    const hasLeftLesson = this.#hadLesson && !this.#guide.isOpen;
    this.#hadLesson = this.#guide.isOpen;
    if ((changed.get("lab") || hasLeftLesson) && this.stage === "ready" && !changed.has("stage"))
      announce(this.renderRoot.querySelector(".playground") ?? this, "cache-change", { lab: this.lab });
    for (const figure of this.renderRoot.querySelectorAll<FigureView>("cache-figure")) figure.redraw();
  }

  protected override render(): TemplateResult {
    const isDark = this.theme === "dark" || (this.theme !== "light" && this.#systemIsDark.matches);
    const { hidden, only } = readControls(this.controls ?? undefined);
    const isReady = this.stage === "ready";
    const current = isReady && this.lab !== GALLERY.name ? this.#labNamed(this.lab) : undefined;
    for (const lab of this.#opened.values()) Object.assign(lab, { hidden: lab !== current, only });
    const reshare = (): void => {
      this.sharing &&= this.state;
    };
    return html`
      <div class="playground" tabindex="-1" data-theme=${isDark ? "dark" : "light"} data-hide=${hidden.join(" ")}
        ?data-waiting=${!isReady} ?data-presenting=${this.#presenter.isOn} @keydown=${this.#presenter} @cache-change=${reshare}
        @dragover=${this.#drag} @dragleave=${this.#drag} @drop=${this.#drag} @undo=${() => this.#guide.open(undefined)}>
        ${this.#header(isDark)}
        ${this.problem ? html`<div class="banner"><p class="error" role="alert">${this.problem}</p></div>` : nothing}
        ${this.sharing ? html`<cache-share class="banner" .state=${this.sharing} .opened=${(state: State) => this.show(state)}></cache-share>` : nothing}
        ${this.#guide.render()}
        ${isReady ? [...this.#opened.values()] : nothing}
        ${isReady && !current ? this.#gallery() : nothing}
      </div>
    `;
  }

  #drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    (event.currentTarget as Element).toggleAttribute("data-dropping", event.type === "dragover");
    if (event.type === "drop") this.#opener.open([...event.dataTransfer.files]);
  }

  #visit(name: string): void {
    this.#opener.carryTo(name);
    this.lab = name;
  }

  #header(isDark: boolean): TemplateResult {
    const set = (change: Partial<Pick<this, "lab" | "theme">>) => () => Object.assign(this, change);
    const share = (): void => {
      this.sharing = this.sharing ? undefined : this.state;
    };
    return html`
      <header>
        <span class="brand">cache<span>-playground</span></span>
        <nav aria-label="Labs">
          ${tabs.map(({ name, label }) => html`<button aria-current=${name === this.lab} @click=${() => this.#visit(name)}>${label}</button>`)}
        </nav>
        <div class="actions">
          ${this.#guide.menu()}
          <button class="quiet" aria-expanded=${this.sharing !== undefined} @click=${share}>Share</button>
          <button class="quiet" @click=${() => this.#presenter.toggle()}>${this.#presenter.isOn ? "Stop presenting" : "Present"}</button>
          <button class="quiet" @click=${set({ theme: isDark ? "light" : "dark" })}>${isDark ? "Light theme" : "Dark theme"}</button>
        </div>
      </header>
    `;
  }
}

define("cache-playground", CachePlayground);
