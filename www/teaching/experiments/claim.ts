import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Values } from "../../engine/protocol.js";
import type { Scenario } from "../../state/scenario.js";
import type { Execution } from "../../sweep/execution.js";
import { type Choice, type Experiment, type OpenSetting, withChoice } from "./experiment.js";
import { magnitudeTable, verdictLine } from "./finding.js";
import { type Outcome, outcomeOf } from "./verdict.js";

function outcomeNow(experiment: Experiment, execution: Execution | undefined): Outcome | string {
  if (execution?.state !== "done")
    return execution?.state === "running" ? "Measuring…" : "The sweep has not finished.";
  const { spec, scenario } = execution.request;
  const isSameAxis = Object.keys(spec.axes ?? {}).join() === experiment.axis;
  return (
    (isSameAxis && outcomeOf(experiment, execution.rows, scenario.algorithms)) ||
    "This sweep lacks the points or the algorithms that the claim speaks of."
  );
}

function isChosen({ options, workloadOptions, algorithms }: Choice, scenario: Scenario): boolean {
  const has = (wanted: Values | undefined, values: Values): boolean =>
    Object.entries(wanted ?? {}).every(([name, value]) => values[name] === value);
  return (
    has(options, scenario.options) &&
    has(workloadOptions, scenario.source.options) &&
    (algorithms ?? scenario.algorithms).join() === scenario.algorithms.join()
  );
}

function menu(
  { name, choices }: OpenSetting,
  scenario: Scenario,
  run: (scenario: Scenario) => void,
): TemplateResult {
  const chosen = choices.find((choice) => isChosen(choice, scenario));
  const choose = (event: Event): void => {
    const choice = choices.find(({ label }) => label === (event.target as HTMLSelectElement).value);
    if (choice) run(withChoice(scenario, choice));
  };
  return html`<label>${name.replace(/^the /, "").replace(/^./, (first) => first.toUpperCase())}
    <select @change=${choose}>
      ${chosen ? nothing : html`<option .selected=${live(true)}>your own</option>`}
      ${choices.map((choice) => html`<option .selected=${live(choice === chosen)}>${choice.label}</option>`)}
    </select>
  </label>`;
}

/** A claim and its verdict over all set-ups, beside the one set-up that is being run. `run` starts another. */
export function claimCard(
  experiment: Experiment,
  scenario: Scenario,
  execution: Execution | undefined,
  run: (scenario: Scenario) => void,
): TemplateResult {
  const isOwn = scenario.source.kind === "file";
  const outcome = outcomeNow(experiment, execution);
  const { holds, magnitudes = [] } = typeof outcome === "string" ? {} : outcome;
  const found =
    holds === undefined
      ? typeof experiment.test === "string"
        ? ""
        : "In this set-up the algorithms all tie, so it does not count."
      : `${isOwn ? "On your own data" : "In this set-up"} the claim ${holds ? "holds" : "does not hold"}.`;
  const open = experiment.open.filter(
    ({ choices }) => !(isOwn && choices.some(({ workloadOptions }) => workloadOptions)),
  );
  return html`
    <section class="card claim" aria-label="Claim and result">
      <div>
        <h3>${experiment.paper ? "The paper says" : "We say"}</h3>
        <p>${experiment.claim}</p>
        ${verdictLine(experiment)}
      </div>
      ${magnitudeTable(experiment, magnitudes)}
      <div class="set-up">
        ${open.map((setting) => menu(setting, scenario, run))}
        <p class="outcome">${typeof outcome === "string" ? outcome : found}</p>
      </div>
      <p class="help">${isOwn ? "This runs on your own data. The verdict and our range are for synthetic data." : `${experiment.setting} The data is synthetic.`}</p>
    </section>
  `;
}
