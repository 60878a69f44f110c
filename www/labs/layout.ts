// Where the parts of a lab stand on the page. www/app/styles/layout.css styles them.
import { html, noChange, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { LabState } from "../state/stored.js";

type Mode = LabState["mode"];

export interface Parts {
  question: string;
  /** What a newcomer must know to read the result. */
  summary: string | undefined;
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
  const isSweep = parts.mode === "sweep";
  return html`
    <section class="lab" ?data-blank=${parts.isBlank} ?data-stepping=${parts.isStepping} aria-busy=${parts.isBusy} ?data-old=${parts.isOld}>
      <div class="intro">
        <div class="question">
          <h2>${parts.question}</h2>
          <button class="tools" title="A sweep runs the lab at many values of a setting, and draws the results as curves." @click=${() => parts.setMode(isSweep ? "run" : "sweep")}>${isSweep ? "One run" : "Sweep"}</button>
        </div>
        ${parts.summary ? html`<p class="about">${parts.summary}</p>` : nothing}
        ${unread !== undefined && report ? html`<p class="old">An old result. It is not for ${unread}, which has not been read.</p>` : nothing}
        <p class="headline" role="status">${report?.headline ?? "\u00a0"}</p>
        <div class="assumed">${parts.assumed}</div>
        ${report?.notes.map((note) => html`<p class="note">${note}</p>`)}
        ${parts.remarks}
      </div>
      <div class="controls">${parts.controls}</div>
      <div class="stage">${parts.stage}</div>
    </section>
  `;
}

export interface AloneParts extends Pick<Parts, "isBlank" | "isBusy" | "isOld" | "remarks" | "controls"> {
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
    <section class="lab alone" role="group" aria-label=${parts.label ?? nothing} aria-busy=${parts.isBusy || parts.isBlank} ?data-blank=${parts.isBlank} ?data-old=${parts.isOld}>
      <div class="stage">${parts.figures}</div>
      <div class="beneath">${parts.player}${parts.controls}</div>
      ${parts.words}${parts.remarks}
    </section>
  `;
}

/** Something that most visitors do not need. While it `isNeeded`, it stays open. */
export function folded(summary: string, content: unknown, isNeeded: boolean): TemplateResult {
  return html`<details class="fold rare" ?open=${isNeeded ? live(true) : noChange}><summary>${summary}</summary><div class="unfolded">${content}</div></details>`;
}
