// Where the parts of a lab stand on the page. www/app/styles/layout.css styles them.
import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveControllerHost,
  type TemplateResult,
} from "lit";
import type { LabState } from "../state/stored.js";

type Mode = LabState["mode"];

export interface Parts {
  question: string;
  mode: Mode;
  setMode(mode: Mode): void;
  /** Until there is a first result or an error, the parts that it would push about are not shown. */
  isBlank: boolean;
  isStepping: boolean;
  isBusy: boolean;
  /** Whether the result on show is not for the present data and settings. */
  isOld: boolean;
  /** The name of a file that could not be read. */
  unread: string | undefined;
  report: { headline: string; notes: readonly string[] } | undefined;
  /** What we had to assume, and what decides the headline. */
  assumed: unknown;
  /** What the result cannot be read without, such as doubts and errors. */
  remarks: unknown[];
  /** The main column, from the top. */
  stage: unknown[];
  controls: unknown;
}

export function layout(parts: Parts): TemplateResult {
  const { report, unread } = parts;
  const mode = (name: Mode, label: string): TemplateResult =>
    html`<button aria-pressed=${parts.mode === name} @click=${() => parts.setMode(name)}>${label}</button>`;
  return html`
    <section class="lab" ?data-blank=${parts.isBlank} ?data-stepping=${parts.isStepping} aria-busy=${parts.isBusy} ?data-old=${parts.isOld}>
      <div class="intro">
        <div class="question">
          <h2>${parts.question}</h2>
          <div class="modes tools">${mode("run", "One run")}${mode("sweep", "Sweep")}</div>
        </div>
        ${unread !== undefined && report ? html`<p class="old">An old result. It is not for ${unread}, which has not been read.</p>` : nothing}
        <p class="headline" role="status">${report?.headline ?? "\u00a0"}</p>
        <div class="assumed">${parts.assumed}</div>
        ${report?.notes.map((note) => html`<p class="note">${note}</p>`)}
        ${parts.remarks}
      </div>
      <div class="stage">${parts.stage}</div>
      <div class="controls">${parts.controls}</div>
    </section>
  `;
}

export interface AloneParts extends Pick<Parts, "isBusy" | "isOld" | "remarks" | "controls"> {
  /** For screen readers. */
  label: string | undefined;
  figures: unknown;
  /** The buttons that move the figure. */
  player: unknown;
  /** What is said under it. */
  words: unknown;
}

/** Nothing but the figure and what moves it, for an article or a projector. www/app/styles/alone.css styles it. */
export function aloneLayout(parts: AloneParts): TemplateResult {
  return html`
    <section class="lab alone" role="group" aria-label=${parts.label ?? nothing} aria-busy=${parts.isBusy} ?data-old=${parts.isOld}>
      <div class="stage">${parts.figures}</div>
      <div class="beneath">${parts.player}${parts.controls}</div>
      ${parts.words}${parts.remarks}
    </section>
  `;
}

/** Up to this many em across, the controls stand below the figures, as layout.css has it. */
const NARROW = 56;

/** Watches a lab's width, and has it rendered anew when its controls move below the figures or back. */
export class Width implements ReactiveController {
  isNarrow = false;
  readonly #resizes = new ResizeObserver(() => {
    const width = this.lab.clientWidth / Number.parseFloat(getComputedStyle(this.lab).fontSize);
    if (!(width > 0) || width <= NARROW === this.isNarrow) return;
    this.isNarrow = !this.isNarrow;
    this.lab.requestUpdate();
  });

  constructor(private readonly lab: HTMLElement & ReactiveControllerHost) {
    lab.addController(this);
  }

  hostConnected(): void {
    this.#resizes.observe(this.lab);
  }

  hostDisconnected(): void {
    this.#resizes.disconnect();
  }
}
