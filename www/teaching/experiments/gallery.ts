import { html, nothing, type TemplateResult } from "lit";
import type { Experiment } from "./experiment.js";
import { magnitudeTable, verdictFor, verdictLine } from "./finding.js";
import { experiments } from "./index.js";

interface Gallery {
  /** The name of the user's file in an experiment's lab, if they have opened one. */
  ownData(experiment: Experiment): string | undefined;
  run(experiment: Experiment, onOwnData: boolean): void;
}

function card(experiment: Experiment, { ownData, run }: Gallery): TemplateResult {
  const { name, where, title, claim, setting, open, needsWorkload } = experiment;
  const own = needsWorkload ? undefined : ownData(experiment);
  return html`
    <article class="card" data-experiment=${name}>
      <h4>${title.replace(/^./, (first) => first.toUpperCase())} <span class="help">${where}</span></h4>
      <p>${claim}</p>
      ${verdictLine(experiment)}
      <details>
        <summary>Figures and set-up</summary>
        ${magnitudeTable(experiment)}
        <p class="help">${setting}</p>
        ${open.map(({ name, choices }) => html`<p class="help">Left open: ${name} (${choices.map(({ label }) => label).join("; ")}).</p>`)}
      </details>
      <div class="buttons">
        <button class="primary" aria-label="Run: ${title}" @click=${() => run(experiment, false)}>Run</button>
        ${own ? html`<button title=${own} @click=${() => run(experiment, true)}>Run on my data</button>` : nothing}
      </div>
    </article>
  `;
}

function tally(): string {
  const verdicts = experiments
    .filter(({ paper }) => paper)
    .map((experiment) => verdictFor(experiment)?.verdict);
  const given = (verdict: string): number => verdicts.filter((other) => other === verdict).length;
  return `Of ${verdicts.length} claims, ${given("Holds")} hold, ${given("Depends on the set-up")} depend on the set-up, ${given("Does not hold")} do not hold, and ${given("Cannot be tested")} cannot be tested.`;
}

/** Every experiment as a card, paper by paper. */
export function gallery(actions: Gallery): TemplateResult {
  const cards = (paper: string | undefined): TemplateResult =>
    html`<div class="cards">${experiments.filter((experiment) => experiment.paper === paper).map((experiment) => card(experiment, actions))}</div>`;
  return html`
    <section class="gallery">
      <div class="intro">
        <h2>Do the papers' claims hold?</h2>
        <p class="headline">${tally()}</p>
        <p class="note">Each experiment uses the settings that its paper states, and tries a few plausible values of those that it leaves open. The papers' data is not public and ours is synthetic, so a verdict speaks of our data, and no figure is judged. Open a file in a lab to run its experiments on your own.</p>
      </div>
      ${[...new Set(experiments.flatMap(({ paper }) => paper ?? []))].map((paper) => html`<h3>${paper}</h3>${cards(paper)}`)}
      <h3>Our own experiments</h3>
      <p class="note">No paper makes these claims.</p>
      ${cards(undefined)}
    </section>
  `;
}
