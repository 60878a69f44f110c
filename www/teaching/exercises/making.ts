// A lecturer's exercise in the making. What they have typed is kept, and nothing is given out that a student could not solve.
import { html, nothing, type TemplateResult } from "lit";
import { toFailure } from "../../engine/protocol.js";
import type { AnyLab } from "../../labs/lab.js";
import type { Scenario, Score } from "../../state/scenario.js";
import { inLabels } from "../../ui/controls/labels.js";
import { isMet, nameOfBest, spell } from "./rules.js";
import { BLANK, type Draft, fromDraft, setterForm } from "./setter.js";

export class ExerciseInTheMaking {
  /** The starter's score, or why it has none, for one scenario and one thing asked. */
  #tried: { scenario: Scenario; asks: string; outcome?: Score | string } | undefined;

  /** `changed` hears when `exercise` may give something new. */
  constructor(
    private readonly lab: AnyLab,
    private readonly changed: () => void,
  ) {}

  get #form(): string {
    return `exercise in ${this.lab.name}`;
  }

  get #draft(): Draft {
    return { ...BLANK, ...this.lab.fileManager.workspace.forms[this.#form] };
  }

  #made(scenario: Scenario, draft = this.#draft): Scenario | undefined {
    return fromDraft(draft, scenario, this.lab.contract, this.lab.presets[0].algorithms);
  }

  #outcome(scenario: Scenario): Score | string | undefined {
    const [{ lab }, { asks }] = [this, this.#draft];
    if (this.#tried?.scenario === scenario && this.#tried.asks === asks) return this.#tried.outcome;
    const tried: { scenario: Scenario; asks: string; outcome?: Score | string } = { scenario, asks };
    this.#tried = tried;
    const problem = this.#made(scenario, { ...BLANK, asks }) ?? scenario;
    // Starting a job asks for a new rendering, which must not happen within this one.
    queueMicrotask(async () => {
      tried.outcome = await lab.session
        .run("scoreAttempt", { lab: lab.name, problem })
        .catch((error) => inLabels(toFailure(error)));
      this.changed();
    });
    return undefined;
  }

  /** Why no student could solve it. */
  #obstacle(scenario: Scenario): string | undefined {
    const [outcome, exercise] = [this.#outcome(scenario), this.#made(scenario)?.exercise];
    if (typeof outcome !== "object") return outcome;
    if (outcome.isOutOfReach) return outcome.remark;
    const isInReach =
      !exercise || isMet({ ...outcome, value: outcome.best }, exercise, this.lab.contract.measure);
    return isInReach
      ? undefined
      : `Nobody can reach this target: the ${nameOfBest(outcome)} is ${spell(outcome.best)}.`;
  }

  /** Undefined unless it is known that it can be solved. */
  exercise(scenario: Scenario): Scenario | undefined {
    return this.#outcome(scenario) && !this.#obstacle(scenario) ? this.#made(scenario) : undefined;
  }

  render(scenario: Scenario): TemplateResult {
    const obstacle = this.#obstacle(scenario);
    const change = (draft: Draft): void => {
      this.lab.fileManager.workspace.keepForm(this.#form, draft);
      this.changed();
    };
    return html`${setterForm(this.#draft, scenario, this.lab.contract, change)}${obstacle ? html`<p class="error" role="alert">${obstacle}</p>` : nothing}`;
  }
}
