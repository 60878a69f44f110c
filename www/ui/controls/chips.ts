import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { About, Setting } from "../../pkg/types.js";
import { control } from "../element.js";

/** The entries of a declared choice, such as a lab's algorithms. */
export function choicesOf(declared: readonly Setting[], name: string): readonly About[] {
  return declared.find((setting) => setting.name === name)?.choices ?? [];
}

/** For a long list: the few that always have a switch, and the heading of each choice in a menu of the others. */
export interface Overflow {
  few: readonly string[];
  groups: readonly string[];
}

export function groupsOf(declared: readonly Setting[], name: string): readonly string[] {
  return declared.find((setting) => setting.name === name)?.groups ?? [];
}

function menu(
  choices: readonly About[],
  shown: readonly About[],
  { groups }: Overflow,
  add: (name: string) => void,
): TemplateResult | typeof nothing {
  if (shown.length === choices.length) return nothing;
  const group = (heading: string): TemplateResult | typeof nothing => {
    const members = choices.filter((choice, place) => groups[place] === heading && !shown.includes(choice));
    return members.length === 0
      ? nothing
      : html`<optgroup label=${heading}>${members.map(({ name, label, help }) => html`<option value=${name} title=${help}>${label}</option>`)}</optgroup>`;
  };
  const choose = (event: Event): void => {
    const { value } = control(event);
    control(event).value = "";
    if (value) add(value);
  };
  return html`<select aria-label="More to compare" @change=${choose}><option value="">More…</option>${[...new Set(groups)].sort().reverse().map(group)}</select>`;
}

/** A row of switches, of which at least one stays on. The first in the list leads the headline and the pictures. */
export function chips(
  legend: string,
  choices: readonly About[],
  chosen: readonly string[],
  change: (chosen: string[]) => void,
  overflow?: Overflow,
  more: unknown = nothing,
): TemplateResult {
  const shown = choices.filter(
    ({ name }) => !overflow || overflow.few.includes(name) || chosen.includes(name),
  );
  const toggle = (event: Event, name: string): void => {
    const next = control(event).checked ? [name, ...chosen] : chosen.filter((other) => other !== name);
    if (next.length > 0) change(next);
    else control(event).checked = true;
  };
  const lead = (event: Event): void => change([...new Set([control(event).value, ...chosen])]);
  return html`
    <div class="chips" role="group" aria-label=${legend}>
      <span>${legend}</span>
      ${repeat(
        shown,
        ({ name }) => name,
        ({ name, label, help }) => html`<label title=${help}>
          <input type="checkbox" value=${name} .checked=${live(chosen.includes(name))} @change=${(event: Event) => toggle(event, name)} />${label}
        </label>`,
      )}
      ${overflow ? menu(choices, shown, overflow, (name) => change([name, ...chosen])) : nothing}
      ${
        chosen.length > 1
          ? html`<span class="lead">Lead with <select aria-label="Lead with" @change=${lead}>
              ${choices.filter(({ name }) => chosen.includes(name)).map(({ name, label }) => html`<option value=${name} .selected=${live(name === chosen[0])}>${label}</option>`)}
            </select></span>`
          : nothing
      }
    ${more}
      <details class="explain">
        <summary>What are these?</summary>
        <dl>${choices.map(({ label, help }) => html`<dt>${label}</dt><dd>${help}</dd>`)}</dl>
      </details>
    </div>
  `;
}
