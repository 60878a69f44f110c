// The form in which a lecturer makes an exercise of a scenario.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Contract } from "../../labs/contract.js";
import type { Exercise, Scenario } from "../../state/scenario.js";
import { control } from "../../ui/element.js";
import { ASKS, asExercise, NO_PROTECTION } from "./rules.js";

/** The form's fields. */
export interface Draft {
  title: string;
  task: string;
  asks: Exercise["asks"];
  target: string;
  /** Whether students begin with the code in the editor, which could be the lecturer's solution. */
  givesCode: boolean;
}

export const BLANK: Draft = { title: "", task: "", asks: "code", target: "", givesCode: false };

/** Undefined while the target is no number. */
export function fromDraft(
  { title, task, asks, target, givesCode }: Draft,
  scenario: Scenario,
  contract: Contract,
  fallback: readonly string[],
): Scenario | undefined {
  const [number, others] = [
    target.trim() === "" ? undefined : Number(target),
    scenario.algorithms.filter((name) => name !== "own"),
  ];
  if (!Number.isFinite(number ?? 0)) return undefined;
  const exercise = { title, task, asks, target: number, answers: others.length > 0 ? others : fallback };
  return asExercise(scenario, exercise, (givesCode && scenario.code) || contract.starters[0].code);
}

export function setterForm(
  draft: Draft,
  scenario: Scenario,
  { asks, measure, starters }: Contract,
  change: (draft: Draft) => void,
): TemplateResult {
  const set = (field: keyof Draft) => (event: Event) =>
    change({ ...draft, [field]: field === "givesCode" ? control(event).checked : control(event).value });
  const isBad = !Number.isFinite(Number(draft.target));
  return html`<div class="setter">
    <div class="toolbar">
      <label>Title <input .value=${draft.title} @input=${set("title")} /></label>
      <label>Students <select aria-label="What is asked" @change=${set("asks")}>
        ${Object.entries(ASKS).map(([name, label]) => (name in asks ? html`<option value=${name} .selected=${live(name === draft.asks)}>${label}</option>` : nothing))}
      </select></label>
      <label>Target: ${measure.name} of ${measure.lowerIsBetter ? "at most" : "at least"}
        <input aria-label="Target" size="10" inputmode="decimal" placeholder="the optimum" aria-invalid=${isBad} .value=${draft.target} @input=${set("target")} />
      </label>
      ${draft.asks === "code" && scenario.code !== undefined ? html`<label><input type="checkbox" .checked=${draft.givesCode} @change=${set("givesCode")} /> They start from my code, not from ${starters[0].label}</label>` : nothing}
    </div>
    <textarea rows="3" aria-label="Task" placeholder="The task, in your own words" .value=${draft.task} @input=${set("task")}></textarea>
    ${isBad ? html`<p class="error" role="alert">The target must be a plain number, such as 12 or 14.5.</p>` : nothing}
    <p class="help">The data and the settings below are locked for students, and the algorithms that you compare are the answers. ${NO_PROTECTION}
      To mark, open the exercise's link and choose “Mark hand-ins…”.</p>
  </div>`;
}
