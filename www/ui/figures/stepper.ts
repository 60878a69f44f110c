// Playing, pausing, stepping and scrubbing through a run.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Latest } from "../../engine/latest.js";
import type { Panel, Step } from "../../pkg/types.js";
import { control } from "../element.js";
import { table } from "../table.js";
import { Playhead } from "./playhead.js";

/** While playing, a step stands for as long as its sentence takes to skim. */
const restMs = ({ sentence }: Step): number => Math.min(Math.max(sentence.length * 16, 700), 3000);

interface Host<Scenario> extends HTMLElement {
  shown: { scenario: Scenario } | undefined;
  step(scenario: Scenario, step: number | undefined): Promise<Step>;
  requestUpdate(): void;
  fail(error: unknown): void;
}

export class Stepper<Scenario> {
  /** For a lab whose main picture is a step. Without a position, the lab chooses one. */
  isAlwaysOpen = false;
  /** Whether the figures show what comes after the step. */
  showsFuture = false;
  /** Moves the step's figures from the state before it to the state after. */
  readonly playhead = new Playhead();
  #current: Step | undefined;
  #position: number | undefined;
  /** The step to move into. Any other is jumped to. */
  #entering: number | undefined;
  /** The result whose steps have been asked for. */
  #shown: Host<Scenario>["shown"];
  #isPlaying = false;
  readonly #fetches = new Latest();

  constructor(private readonly lab: Host<Scenario>) {}

  get isOpen(): boolean {
    return this.isAlwaysOpen || this.#position !== undefined;
  }

  /** The step on show. */
  get current(): Step | undefined {
    return this.isOpen ? this.#current : undefined;
  }

  /** The step asked for. Undefined closes the stepper. */
  get position(): number | undefined {
    return this.#position;
  }

  set position(step: number | undefined) {
    if (!this.isOpen) this.#current = undefined;
    this.#position = step;
    if (step === undefined) this.#isPlaying = false;
    this.refresh();
  }

  get #at(): number {
    return Math.min(
      this.#position ?? this.#current?.step ?? 0,
      (this.#current?.steps ?? Number.POSITIVE_INFINITY) - 1,
    );
  }

  get #isAtEnd(): boolean {
    return this.#at + 1 >= (this.#current?.steps ?? 0);
  }

  /** Goes to a step, whose figures move into it. */
  enter(step: number): void {
    this.#entering = step;
    this.position = step;
  }

  /** Moves some steps forwards or back. A closed stepper opens at its first. */
  move(by: number): void {
    if (!this.isOpen) this.enter(0);
    else if (by < 0) this.position = Math.max(0, this.#at + by);
    else if (!this.#isAtEnd) this.enter(this.#at + by);
  }

  /** Fetches the step anew, as when the view has changed. */
  refresh(): void {
    this.lab.requestUpdate();
    void this.#fetches.submit(async () => {
      this.#shown = this.lab.shown;
      if (!this.#shown || !this.isOpen || !this.lab.isConnected) return;
      try {
        this.#arrive(await this.lab.step(this.#shown.scenario, this.#position));
      } catch (error) {
        this.#isPlaying = false;
        this.lab.fail(error);
      }
      this.lab.requestUpdate();
    });
  }

  #arrive(step: Step): void {
    if (step.step === this.#entering) {
      this.#entering = undefined;
      this.playhead.rewind();
    } else if (step.step !== this.#current?.step) this.playhead.finish();
    this.#current = step;
    this.#goOn();
  }

  /** While playing, takes the next step once this one has been seen. */
  #goOn(): void {
    const step = this.#current;
    if (!step || !this.#isPlaying) return;
    const seconds = Math.max(0, ...step.panels.map(({ seconds }) => seconds));
    this.playhead.after(seconds, this.#isAtEnd ? 0 : restMs(step), () => {
      this.#isPlaying &&= !this.#isAtEnd;
      if (this.#isPlaying) this.move(1);
      this.lab.requestUpdate();
    });
  }

  /** Plays on from the step on show, once that has been seen. */
  resume(): void {
    this.#isPlaying = true;
    this.#goOn();
    this.lab.requestUpdate();
  }

  playOrPause(): void {
    this.#isPlaying = !this.#isPlaying;
    this.playhead.isPaused = false;
    if (this.#isPlaying) this.enter(this.#isAtEnd || !this.isOpen ? 0 : this.#at + 1);
    this.lab.requestUpdate();
  }

  toggleFuture(): void {
    this.showsFuture = !this.showsFuture;
    this.lab.requestUpdate();
  }

  /** Fetches the step anew if the lab's result has changed. The lab calls it whenever it renders. */
  follow(): void {
    if (!this.isOpen || this.#shown === this.lab.shown) return;
    this.#shown = this.lab.shown;
    queueMicrotask(() => this.refresh());
  }

  toggle(): TemplateResult {
    const toggle = (): void => {
      if (this.isOpen) this.position = undefined;
      else this.enter(0);
    };
    return html`<button class="stepping" aria-pressed=${this.isOpen} @click=${toggle}>Step through</button>`;
  }

  /** One of the step's figures. */
  figure(panel: Panel): TemplateResult {
    return html`<cache-figure class=${panel.id} .panel=${panel} .playhead=${this.playhead} .showsFuture=${this.showsFuture}></cache-figure>`;
  }

  playButton(): TemplateResult {
    return html`<button class="primary play" @click=${() => this.playOrPause()}>${this.#isPlaying ? "Pause" : "Play"}</button>`;
  }

  scrubber(): TemplateResult {
    const scrub = (event: Event): void => {
      this.playhead.isPaused = false;
      this.position = control(event).valueAsNumber - 1;
    };
    const [at, steps] = [this.#at + 1, this.#current?.steps ?? 1];
    return html`<input type="range" aria-label="Step" min="1" max=${steps} .value=${live(String(at))} @input=${scrub} />
      <span class="count">${at.toLocaleString("en-US")} of ${steps.toLocaleString("en-US")}</span>`;
  }

  /** A screen reader hears it only when the user steps. */
  sentence(): TemplateResult {
    return html`<p class="sentence" aria-live=${this.#isPlaying ? "off" : "polite"}>${this.current?.sentence}</p>`;
  }

  /** All the buttons, and the step's sentence. */
  render(): TemplateResult | typeof nothing {
    if (!this.current) return nothing;
    if (this.current.steps === 0) return html`<p class="note">This run makes no decisions.</p>`;
    const future = html`<button class="quiet" aria-pressed=${this.showsFuture} @click=${() => this.toggleFuture()}>Show the future</button>`;
    return html`
      <div class="stepper" role="group" aria-label="Step through the run">
        ${this.playButton()}
        <button aria-label="Previous step" @click=${() => this.move(-1)}>←</button>
        <button aria-label="Next step" @click=${() => this.move(1)}>→</button>
        ${this.scrubber()}
        ${this.current.panels.some(({ hidesFuture }) => hidesFuture) ? future : nothing}
        ${this.sentence()}
      </div>
    `;
  }

  /** The algorithm's own notes, if it keeps any. */
  table(): TemplateResult | typeof nothing {
    const { table: sheet, row } = this.current ?? {};
    return sheet ? html`<div class="notes">${table(sheet, "The algorithm's notes", row)}</div>` : nothing;
  }
}
