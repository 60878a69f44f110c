// "Beat the algorithm": the visitor picks each victim.
import { html, nothing, type TemplateResult } from "lit";
import type { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";

type Host = Lab<Problem, Solved>;

export function gameSwitch(lab: Host): TemplateResult {
  const isOn = lab.scenario.victims !== undefined;
  return html`<span class="tools"><button aria-pressed=${isOn} @click=${() => lab.change({ victims: isOn ? undefined : [] })}>Beat the algorithm</button></span>`;
}

export function gameCard(lab: Host): TemplateResult | typeof nothing {
  const { scenario: { victims = [] } = {}, result: { game } = {} } = lab.shown ?? {};
  if (!game) return nothing;
  // Picks build on the position on show, so a second click on one button does no harm.
  const play = (victims: readonly string[]): void => lab.change({ victims });
  const { sentence = "", choices = [], panel } = typeof game === "string" ? {} : game;
  return html`<div class="card game">
    <div class="toolbar">
      ${lab.scenario.exercise ? nothing : gameSwitch(lab)}
      <button ?disabled=${victims.length === 0} @click=${() => play(victims.slice(0, -1))}>Undo</button>
      <button ?disabled=${victims.length === 0} @click=${() => play([])}>Start again</button>
    </div>
    ${typeof game === "string" ? html`<p class="warning" role="alert">${game}</p>` : nothing}
    <div class="picks" role="group" aria-label="Pick the victim">
      <p class="sentence" aria-live="polite">${sentence}</p>
      ${choices.map((item) => html`<button class="primary" aria-label="Evict ${item}" @click=${() => play([...victims, item])}>${item}</button>`)}
    </div>
    <cache-figure .panel=${panel}></cache-figure>
  </div>`;
}
