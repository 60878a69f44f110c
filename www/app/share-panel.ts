// <cache-share>: a link to the present state, the same as a file, and code to embed it.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Latest } from "../engine/latest.js";
import { toFailure } from "../engine/protocol.js";
import type { AnyLab } from "../labs/lab.js";
import { catalog } from "../pkg/catalog.js";
import { MOST_UNPACKED, sizeOf, toFragment } from "../state/link.js";
import type { FileSource } from "../state/scenario.js";
import { fileSourcesIn } from "../state/sources.js";
import { type Focus, fromFile, type State, toText } from "../state/stored.js";
import { nameOf } from "../state/workspace.js";
import type { Attempts } from "../teaching/exercises/attempts.js";
import { ExerciseInTheMaking } from "../teaching/exercises/making.js";
import { COPIED, copy } from "../ui/clipboard.js";
import { download } from "../ui/download.js";
import { control, define, InnerElement } from "../ui/element.js";
import { sizeInWords } from "../ui/files/labels.js";
import { sitePage } from "../ui/site.js";
import { labs } from "./labs.js";
import { figuresOf } from "./view.js";

const MOST_FILE_BYTES = 100e6;

/** The empty SVG holds the element's place until its script has come. A style would do too, where the host allows one. */
function embedCode(fragment: string, height: number): string {
  return `<script type="module" src="${sitePage("cache-playground.js")}"></script>
<cache-playground height="${height}" scenario="${fragment}"><svg display="block" width="0" height="${height}"></svg></cache-playground>

<!-- Or, where a page may not load scripts: -->
<iframe src="${sitePage("embed.html")}#${fragment}" title="cache-playground" width="100%" height="${height}" loading="lazy" allow="fullscreen; clipboard-write"></iframe>`;
}

const HEIGHT = { figure: 480, lab: 720 };

export class SharePanel extends InnerElement {
  @property({ attribute: false }) state!: State;
  @property({ attribute: false }) lab: AnyLab | undefined;
  /** While the lecturer sets an exercise. */
  @state() private making: ExerciseInTheMaking | undefined;
  @state() private edits = 0;
  @property({ attribute: false }) attempts!: Attempts;
  @property({ attribute: false }) opened: (state: State) => void = () => {};
  /** Null until it has first been made, and undefined if the state is too large. */
  @state() private fragment: string | undefined | null = null;
  /** Whether the link on show is for the present state. */
  @state() private isFresh = false;
  @state() private message = "";
  /** The id of the private trace whose names the user has chosen to include. */
  @state() private named: string | undefined;

  /** What the user has chosen to share alone. */
  @state() private chosen: Focus | undefined;
  #shared!: State;
  readonly #links = new Latest();

  protected override willUpdate(changed: PropertyValues): void {
    if (!["state", "chosen", "making", "edits", "named"].some((name) => changed.has(name))) return;
    const { state } = this;
    if (changed.has("state") && changed.get("state")?.lab !== state.lab)
      [this.chosen, this.making] = [state.focus, undefined];
    const isDrawn = (this.chosen?.figure === "sweep") === (state.mode === "sweep");
    const focus = isDrawn ? this.chosen : undefined;
    // Inside an exercise, the sharer's own work stays with them.
    const scenario = state.scenario?.exercise
      ? this.attempts.asSet(state.lab, state.scenario)
      : state.scenario && this.making?.exercise(state.scenario);
    const shared: State = scenario
      ? { lab: state.lab, scenario, mode: "run" }
      : { ...state, focus, lesson: focus ? undefined : state.lesson };
    [this.#shared, this.isFresh] = [shared, false];
    // The link before would give away the names, or the lecturer's own page.
    if (changed.has("named") || changed.has("making") || this.#isHeld) this.fragment = null;
    if (this.#isHeld) return;
    void this.#links.submit(() => this.#makeLink(shared));
  }

  /** Whether an exercise is being set, and is not yet fit to give out. */
  get #isHeld(): boolean {
    return this.making !== undefined && !this.#shared.scenario?.exercise;
  }

  /** The trace on show, if it is private. An exercise's data must stay as its students have it. */
  get #privateTrace(): FileSource | undefined {
    const source = this.state.scenario?.source;
    const isTrace = this.lab?.sourceOf("trace") !== undefined && !this.state.scenario?.exercise;
    return isTrace && source?.kind === "file" && source.isPrivate ? source : undefined;
  }

  /** A state as it leaves the page. Undefined if its files take more than `mostBytes`. */
  async #outgoing(state: State, mostBytes: number): Promise<State | undefined> {
    const [source, { lab }, { scenario }] = [this.#privateTrace, this, state];
    const outgoing =
      source && lab && scenario
        ? await lab.session.run("shareState", {
            state: { ...state, scenario: { ...scenario, source } },
            keepsNames: this.named === source.id,
            mostBytes,
          })
        : state;
    return outgoing && sizeOf(outgoing) <= mostBytes ? outgoing : undefined;
  }

  async #makeLink(shared: State): Promise<void> {
    // Starting a job asks for a new rendering, which must not happen within this one.
    await undefined;
    if (this.#shared !== shared) return;
    try {
      const outgoing = await this.#outgoing(shared, MOST_UNPACKED);
      const fragment = outgoing && (await toFragment(outgoing));
      if (this.#shared !== shared) return;
      if (fragment !== this.fragment && this.message === COPIED) this.message = "";
      [this.fragment, this.isFresh] = [fragment, true];
    } catch (error) {
      [this.fragment, this.message] = [null, toFailure(error).message];
    }
  }

  #focusMenus(): TemplateResult | typeof nothing {
    const { lab, mode, focus } = this.#shared;
    const known = labs.find(({ name }) => name === lab);
    const [{ making, lab: element }, { scenario }] = [this, this.state];
    if (!known || !element || !scenario || scenario.exercise) return nothing;
    const toggle = (): void => {
      this.making = making ? undefined : new ExerciseInTheMaking(element, () => this.edits++);
    };
    const setter = html`<label><input type="checkbox" .checked=${making !== undefined} @change=${toggle} /> Set it as an exercise</label>`;
    if (making) return html`${setter}${making.render(scenario)}`;
    const menu = (
      label: string,
      entries: string[][],
      current: string | undefined,
      choose: (name: string) => Focus | undefined,
    ): TemplateResult => {
      const change = (event: Event): void => {
        this.chosen = choose(control(event).value);
      };
      return html`<label>${label} <select aria-label=${label} @change=${change}>
      ${entries.map(([name, text]) => html`<option value=${name ?? ""} .selected=${live(name === (current ?? ""))}>${text}</option>`)}
    </select></label>`;
    };
    const figures = Object.entries(figuresOf(lab))
      .filter(
        ([name]) =>
          (name === "sweep") === (mode === "sweep") && (name !== "code" || scenario.code !== undefined),
      )
      .map(([name, { label }]) => [name, label]);
    const settings = catalog[known.name]
      .filter(({ slider }) => slider)
      .map(({ name, label }) => [name, label]);
    return html`<div class="toolbar">
    ${menu("Show", [["", "The whole lab"], ...figures], focus?.figure, (figure) => (figure ? { ...focus, figure } : undefined))}
    ${focus && mode !== "sweep" ? menu("Beside it", [["", "Nothing"], ...settings], focus.controls, (name) => ({ ...focus, controls: name || undefined })) : nothing}
      ${scenario.kind === "assignments" ? nothing : setter}
  </div>`;
  }

  /** Does something that can fail, and says how it went. */
  async #report(work: () => Promise<string>): Promise<void> {
    this.message = await work().catch((error: Error) => error.message);
  }

  async #save(): Promise<string> {
    const outgoing = await this.#outgoing(this.#shared, MOST_FILE_BYTES);
    if (!outgoing)
      return "The scenario's data is larger than the limit of 100 MB. Cut it down under “How it was read”.";
    download("scenario.json", await toText(outgoing), "application/json");
    return "Saved.";
  }

  async #open(file: File): Promise<string> {
    this.opened(await fromFile(file));
    return `Opened ${file.name}.`;
  }

  /** Whose data goes along, said before anything is copied or saved. */
  #privacy(): TemplateResult {
    const trace = this.#privateTrace;
    const hold = this.fragment === undefined ? "A saved file holds" : "The link and a saved file hold";
    const whole = fileSourcesIn(this.#shared.scenario).filter(
      (source) => source.isPrivate && source !== trace && !(trace && source === this.#shared.scenario?.plan),
    );
    const files = whole.map((source) => `${nameOf(source)} (${sizeInWords(source)})`).join(" and ");
    const tick = (event: Event): void => {
      this.named = control(event).checked ? trace?.id : undefined;
    };
    const isNamed = this.named === trace?.id;
    return html`
      ${
        trace
          ? html`<p>${hold} each request of ${nameOf(trace)}, with its time and size, and no other column.
              ${isNamed ? html`<strong>Whoever gets it can read the clients' addresses and the URLs or keys.</strong>` : "Clients, URLs and keys become “server 1”, “item 1” and so on."}</p>
              <label><input type="checkbox" .checked=${live(isNamed)} @change=${tick} /> Include the names</label>`
          : nothing
      }
      ${files ? html`<p class="warning">${hold} the whole of ${files}. Whoever gets it can read every line.</p>` : nothing}
    `;
  }

  protected override render(): TemplateResult {
    const { fragment } = this;
    const copyable = (label: string, text: string, rows: number): TemplateResult => html`
      <div class="copyable">
        <textarea readonly rows=${rows} aria-label=${label} .value=${text} @focus=${(event: Event) => control(event).select()}></textarea>
        <button class="primary" ?disabled=${!this.isFresh} @click=${() => this.#report(() => copy(text))}>Copy ${label.toLowerCase()}</button>
      </div>
    `;
    const pick = (event: Event): void => {
      const [file] = control(event).files ?? [];
      if (file) void this.#report(() => this.#open(file));
      control(event).value = "";
    };
    return html`
      ${this.#focusMenus()}
      ${this.state.scenario?.exercise ? html`<p class="help">This is the exercise as it was set, without your work.</p>` : nothing}
      ${this.#privacy()}
      ${fragment && sitePage("") ? [copyable("Link", `${sitePage("labs.html")}#${fragment}`, 1), copyable("Embed code", embedCode(fragment, HEIGHT[this.#shared.focus ? "figure" : "lab"]), 5)] : nothing}
      ${fragment === undefined ? html`<p class="warning">This scenario is too large for a link. Save it as a file, and share that.</p>` : nothing}
      <div class="buttons">
        <button class=${fragment === undefined ? "primary" : ""} ?disabled=${this.#isHeld} @click=${() => this.#report(() => this.#save())}>Save as a file</button>
        <label class="button">Open a saved scenario… <input type="file" accept=".json" @change=${pick} /></label>
        <span role="status">${this.message}</span>
      </div>
    `;
  }
}

define("cache-share", SharePanel);
