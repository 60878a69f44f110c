// Playing, pausing, stepping and scrubbing through a run.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Latest } from "../engine/latest.js";
import type { Step } from "../pkg/types.js";
import { control } from "./part.js";

const PLAY_EVERY_MS = 1100;

interface Host<Scenario> extends HTMLElement {
  shown: { scenario: Scenario } | undefined;
  requestUpdate(): void;
  fail(error: unknown): void;
}

export class Stepper<Scenario> {
  /** The step on show. */
  current: Step | undefined;
  /** The step asked for. Undefined lets the lab choose one. */
  #wanted: number | undefined;
  /** The scenario whose steps have been asked for. */
  #scenario: Scenario | undefined;
  #playing: ReturnType<typeof setInterval> | undefined;
  readonly #fetches = new Latest();

  constructor(
    private readonly lab: Host<Scenario>,
    private readonly fetch: (scenario: Scenario, step: number | undefined) => Promise<Step>,
  ) {}

  /** Forgets the position, as when the data changes. */
  reset(): void {
    this.#wanted = undefined;
    this.#pause();
  }

  go(step: number): void {
    this.#wanted = Math.max(0, Math.min(step, (this.current?.steps ?? 1) - 1));
    this.#load();
  }

  get #at(): number {
    return this.#wanted ?? this.current?.step ?? 0;
  }

  #load(): void {
    void this.#fetches.submit(async () => {
      const scenario = this.#scenario;
      if (scenario === undefined) return;
      try {
        this.current = await this.fetch(scenario, this.#wanted);
        if (!this.#fetches.superseded && this.#wanted !== undefined) this.#wanted = this.current.step;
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

  #play(): void {
    const isLast = (): boolean => this.#at + 1 >= (this.current?.steps ?? 0);
    this.go(isLast() ? 0 : this.#at + 1);
    this.#playing = setInterval(() => {
      if (isLast() || !this.lab.isConnected || this.lab.hidden) this.#pause();
      else this.go(this.#at + 1);
    }, PLAY_EVERY_MS);
  }

  /** The buttons and the step's sentence. Rendering also fetches the step anew when the lab's result has changed. */
  render(): TemplateResult | typeof nothing {
    if (this.#scenario !== this.lab.shown?.scenario) {
      this.#scenario = this.lab.shown?.scenario;
      queueMicrotask(() => this.#load());
    }
    if (!this.current || this.current.steps === 0) return nothing;
    const { steps, sentence } = this.current;
    return html`
      <div class="stepper" role="group" aria-label="Step through the run">
        <button class="primary" @click=${() => (this.#playing ? this.#pause() : this.#play())}>${this.#playing ? "Pause" : "Play"}</button>
        <button aria-label="Previous step" @click=${() => this.go(this.#at - 1)}>←</button>
        <button aria-label="Next step" @click=${() => this.go(this.#at + 1)}>→</button>
        <input type="range" aria-label="Step" min="1" max=${steps} .value=${live(String(this.#at + 1))}
          @input=${(event: Event) => this.go(control(event).valueAsNumber - 1)} />
        <p class="sentence" aria-live="polite">${sentence}</p>
      </div>
    `;
  }
}
