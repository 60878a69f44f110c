// The attribute `play`: a figure runs once when it is scrolled into view.
import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveControllerHost,
  type TemplateResult,
} from "lit";
import type { FigureView } from "../ui/figures/figure.js";
import { Playhead, wantsNoMotion } from "../ui/figures/playhead.js";
import { Sight } from "../ui/figures/sight.js";
import type { Stepper } from "../ui/figures/stepper.js";

/** A step past the end stands for the last one. */
const LAST_STEP = 2 ** 30;

interface Host extends HTMLElement, ReactiveControllerHost {
  readonly plays: boolean;
  /** Whether a figure on show has steps. Any other draws itself in one movement. */
  readonly hasSteps: boolean;
  readonly stepper: Pick<Stepper<unknown>, "playhead" | "position" | "enter" | "resume">;
  readonly shown: unknown;
}

export class Autoplay implements ReactiveController {
  /** For figures without steps. */
  readonly #playhead = new Playhead();
  #state: "unset" | "waiting" | "playing" | "paused" | "over" = "unset";
  readonly #sight: Sight;

  constructor(private readonly lab: Host) {
    lab.addController(this);
    this.#sight = new Sight(lab, () => this.#begin(), 0.5);
  }

  hostConnected(): void {
    this.lab.requestUpdate();
  }

  hostDisconnected(): void {
    this.#sight.stop();
  }

  /** For new data or another figure, which should run again. */
  reset(): void {
    this.#state = "unset";
    this.lab.stepper.playhead.isPaused = false;
  }

  /** Holds the figure at its start. A user who wants no motion gets its end. */
  hostUpdate(): void {
    const { plays, hasSteps, stepper } = this.lab;
    if (!plays || this.#state !== "unset") return;
    this.#state = wantsNoMotion() ? "over" : "waiting";
    if (!hasSteps) this.#playhead.rewind();
    else if (wantsNoMotion()) stepper.position ??= LAST_STEP;
    else stepper.enter(stepper.position ?? 0);
    (hasSteps ? stepper.playhead : this.#playhead).isPaused = !wantsNoMotion();
  }

  hostUpdated(): void {
    const { plays, hasSteps } = this.lab;
    for (const figure of hasSteps ? [] : this.#figures)
      if (plays || figure.playhead === this.#playhead) figure.playhead = plays ? this.#playhead : undefined;
    // Without its figure the lab is so short that half of it would be in view at once.
    if (plays && this.#figures.some(({ panel }) => panel)) this.#sight.start();
    this.#begin();
  }

  get #figures(): FigureView[] {
    return [...this.lab.querySelectorAll<FigureView>("cache-figure")];
  }

  get #seconds(): number {
    return Math.max(0, ...this.#figures.map(({ panel }) => panel?.seconds ?? 0));
  }

  #begin(): void {
    const { plays, hasSteps, stepper } = this.lab;
    if (
      !plays ||
      this.#state !== "waiting" ||
      !this.#sight.isInView ||
      !this.#figures.some(({ panel }) => panel)
    )
      return;
    if (hasSteps) {
      this.#state = "over";
      stepper.playhead.isPaused = false;
      stepper.resume();
    } else this.#play();
  }

  #play(): void {
    this.#state = "playing";
    this.#playhead.isPaused = false;
    this.#playhead.after(this.#seconds, 0, () => {
      this.#playhead.finish();
      this.#state = "over";
      this.lab.requestUpdate();
    });
    this.lab.requestUpdate();
  }

  #toggle(): void {
    if (this.#state === "over") this.#playhead.rewind();
    if (this.#state === "playing") {
      this.#state = "paused";
      this.#playhead.isPaused = true;
      this.lab.requestUpdate();
    } else this.#play();
  }

  /** The pause button of a figure without steps. */
  button(): TemplateResult | typeof nothing {
    const { plays, hasSteps, shown } = this.lab;
    const isStill = this.#state === "over" && (wantsNoMotion() || this.#seconds === 0);
    if (!plays || hasSteps || !shown || isStill) return nothing;
    const label = this.#state === "playing" ? "Pause" : this.#state === "over" ? "Replay" : "Play";
    return html`<button class="primary play" @click=${() => this.#toggle()}>${label}</button>`;
  }
}
