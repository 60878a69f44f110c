// Saving a plan, and loading one to audit.
import { html, nothing, type TemplateResult } from "lit";
import { type Failure, toFailure } from "../../engine/protocol.js";
import { openFile } from "../../state/sources.js";
import { download } from "../../ui/download.js";
import { control } from "../../ui/element.js";
import type { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";

const MOST_PROBLEMS = 5;

export class Plans {
  #failure: Failure | undefined;

  constructor(private readonly lab: Lab<Problem, Solved>) {}

  async #attempt(work: () => Promise<Failure | undefined>): Promise<void> {
    this.#failure = await work().catch(toFailure);
    this.lab.requestUpdate();
  }

  async #save(problem: Problem): Promise<undefined> {
    const plan = problem.plan?.file ?? (await this.lab.session.run("savePlan", problem));
    download(problem.plan?.file.name ?? `${problem.algorithms[0]}-plan.json`, plan);
  }

  /** The plan is audited under the prices that it was made for, if it names any. */
  async #load(file: File): Promise<Failure | undefined> {
    const plan = await openFile(file);
    const { algorithm, ...saved } = await this.lab.session.run("optionsOfPlan", plan);
    return this.lab.attempt((scenario) => ({
      ...scenario,
      plan,
      options: algorithm || Object.keys(saved).length > 0 ? saved : scenario.options,
    }));
  }

  /** A file that was dropped is far from this part of the sidebar, so its error goes beside the headline. */
  async open(file: File): Promise<void> {
    const failure = await this.#load(file).catch(toFailure);
    if (failure) this.lab.fail(failure);
  }

  buttons(): TemplateResult {
    const problem = this.lab.shown?.scenario;
    const pick = (event: Event): void => {
      const [file] = control(event).files ?? [];
      if (file) void this.#attempt(() => this.#load(file));
      control(event).value = "";
    };
    return html`
      <div class="buttons">
        <button ?disabled=${!problem} @click=${() => problem && this.#attempt(() => this.#save(problem))}>Save plan</button>
        <label class="button">Audit a plan… <input type="file" accept=".json" @change=${pick} /></label>
      </div>
      ${this.#failure ? html`<p class="error" role="alert">${this.#failure.message}</p>` : nothing}
    `;
  }

  /** The auditor's verdict on a plan from outside. */
  verdict(): TemplateResult | typeof nothing {
    const audit = this.lab.shown?.result.audit;
    if (!audit || this.lab.scenario.exercise) return nothing;
    const more = audit.problems.length > MOST_PROBLEMS;
    return html`
      <section class="card audit" aria-label="Audit">
        <div class="toolbar">
          <h3>${audit.feasible ? "The auditor accepts the plan" : "The auditor finds faults in the plan"}</h3>
          <button class="quiet" @click=${() => this.lab.change({ plan: undefined })}>Remove the plan</button>
        </div>
        ${audit.feasible ? nothing : html`<ul>${audit.problems.slice(0, MOST_PROBLEMS).map((problem) => html`<li>${problem}</li>`)}${more ? html`<li>There are more.</li>` : nothing}</ul>`}
      </section>
    `;
  }
}
