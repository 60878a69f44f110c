// Playing, pausing, stepping and scrubbing through a run.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Latest } from "../engine/latest.js";
import type { Step } from "../pkg/types.js";
import { control } from "./element.js";
import { table } from "./table.js";

const PLAY_EVERY_MS = 1400;

interface Host<Scenario> extends HTMLElement {
  shown: { scenario: Scenario } | undefined;
  step(scenario: Scenario, step: number | undefined): Promise<Step>;
  requestUpdate(): void;
  fail(error: unknown): void;
}

export class Stepper<Scenario> {
  /** For a lab whose main picture is a step. Without a position, the lab chooses one. */
  isAlwaysOpen = false;
  #current: Step | undefined;
  #position: number | undefined;
  /** The result whose steps have been asked for. */
  #shown: Host<Scenario>["shown"];
  #playing: ReturnType<typeof setInterval> | undefined;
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
    if (step === undefined) this.#pause();
    this.refresh();
  }

  get #at(): number {
    return this.#position ?? this.#current?.step ?? 0;
  }

  /** Moves some steps forwards or back. A closed stepper opens at its first. */
  move(by: number): void {
    this.position = this.isOpen ? Math.max(0, Math.min(this.#at + by, (this.#current?.steps ?? 1) - 1)) : 0;
  }

  /** Fetches the step anew, as when the view has changed. */
  refresh(): void {
    this.lab.requestUpdate();
    void this.#fetches.submit(async () => {
      this.#shown = this.lab.shown;
      if (!this.#shown || !this.isOpen || !this.lab.isConnected) return;
      try {
        this.#current = await this.lab.step(this.#shown.scenario, this.#position);
      } catch (error) {
        this.#pause();
        this.lab.fail(error);
      }
      this.lab.requestUpdate();
    });
  }

  #pause(): void {
    clearInterval(this.#playing);
    this.#playing = undefined;
    this.lab.requestUpdate();
  }

  playOrPause(): void {
    if (this.#playing) {
      this.#pause();
      return;
    }
    const isLast = (): boolean => this.#at + 1 >= (this.#current?.steps ?? 0);
    this.position = isLast() ? 0 : this.#at + 1;
    this.#playing = setInterval(() => {
      if (isLast() || !this.lab.isConnected || this.lab.hidden) this.#pause();
      else this.move(1);
    }, PLAY_EVERY_MS);
  }

  toggle(): TemplateResult {
    const toggle = (): void => {
      this.position = this.isOpen ? undefined : 0;
    };
    return html`<button class="stepping" aria-pressed=${this.isOpen} @click=${toggle}>Step through</button>`;
  }

  /** The buttons and the step's sentence. Rendering also fetches the step anew when the lab's result has changed. */
  render(): TemplateResult | typeof nothing {
    if (this.isOpen && this.#shown !== this.lab.shown) {
      this.#shown = this.lab.shown;
      queueMicrotask(() => this.refresh());
    }
    if (!this.current) return nothing;
    const { steps, sentence } = this.current;
    if (steps === 0) return html`<p class="note">This run makes no decisions.</p>`;
    const scrub = (event: Event): void => {
      this.position = control(event).valueAsNumber - 1;
    };
    const at = Math.min(this.#at + 1, steps);
    return html`
      <div class="stepper" role="group" aria-label="Step through the run">
        <button class="primary" @click=${() => this.playOrPause()}>${this.#playing ? "Pause" : "Play"}</button>
        <button aria-label="Previous step" @click=${() => this.move(-1)}>←</button>
        <button aria-label="Next step" @click=${() => this.move(1)}>→</button>
        <input type="range" aria-label="Step" min="1" max=${steps} .value=${live(String(at))} @input=${scrub} />
        <span class="help">${at.toLocaleString("en-US")} of ${steps.toLocaleString("en-US")}</span>
        <p class="sentence" aria-live="polite">${sentence}</p>
      </div>
    `;
  }

  /** The algorithm's own notes, if it keeps any. */
  table(): TemplateResult | typeof nothing {
    const { table: sheet, row } = this.current ?? {};
    return sheet ? html`<div class="notes">${table(sheet, "The algorithm's notes", row)}</div>` : nothing;
  }
}
