import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { About, Setting } from "../pkg/types.js";
import { control } from "./part.js";

/** The entries of a declared choice, such as a lab's algorithms. */
export function choicesOf(declared: readonly Setting[], name: string): readonly About[] {
  return declared.find((setting) => setting.name === name)?.choices ?? [];
}

/** A row of switches, of which at least one stays on. The first in the list leads the headline and the pictures. */
export function chips(
  legend: string,
  choices: readonly About[],
  chosen: readonly string[],
  change: (chosen: string[]) => void,
): TemplateResult {
  const toggle = (event: Event, name: string): void => {
    const next = control(event).checked ? [name, ...chosen] : chosen.filter((other) => other !== name);
    if (next.length > 0) change(next);
    else control(event).checked = true;
  };
  const lead = (event: Event): void => change([...new Set([control(event).value, ...chosen])]);
  return html`
    <div class="chips" role="group" aria-label=${legend}>
      <span>${legend}</span>
      ${choices.map(
        ({ name, label, help }) => html`<label title=${help}>
          <input type="checkbox" value=${name} .checked=${live(chosen.includes(name))} @change=${(event: Event) => toggle(event, name)} />${label}
        </label>`,
      )}
      ${
        chosen.length > 1
          ? html`<span class="lead">Lead with <select aria-label="Lead with" @change=${lead}>
              ${choices.filter(({ name }) => chosen.includes(name)).map(({ name, label }) => html`<option value=${name} .selected=${live(name === chosen[0])}>${label}</option>`)}
            </select></span>`
          : nothing
      }
    <details class="explain">
        <summary>What are these?</summary>
        <dl>${choices.map(({ label, help }) => html`<dt>${label}</dt><dd>${help}</dd>`)}</dl>
      </details>
    </div>
  `;
}
