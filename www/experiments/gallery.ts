import { html, nothing, type TemplateResult } from "lit";
import type { Experiment } from "./experiment.js";
import { experiments } from "./index.js";

interface Gallery {
  /** The name of the user's file in an experiment's lab, if they have opened one. */
  ownData(experiment: Experiment): string | undefined;
  run(experiment: Experiment, onOwnData: boolean): void;
}

/** Every experiment as a card, paper by paper. */
export function gallery({ ownData, run }: Gallery): TemplateResult {
  const card = (experiment: Experiment): TemplateResult => {
    const { name, where, title, claim } = experiment;
    const own = ownData(experiment);
    return html`
      <article class="card" data-experiment=${name}>
        <h4>${title.replace(/^./, (first) => first.toUpperCase())} <span class="help">${where}</span></h4>
        <p>${claim}</p>
        <div class="buttons">
          <button class="primary" aria-label="Run: ${title}" @click=${() => run(experiment, false)}>Run</button>
          ${own ? html`<button title=${own} @click=${() => run(experiment, true)}>Run on my data</button>` : nothing}
        </div>
      </article>
    `;
  };
  return html`
    <section class="gallery">
      <div class="intro">
        <h2>Do the papers' claims hold?</h2>
        <p class="headline">Run each paper's experiments, and compare.</p>
        <p class="note">Each is a sweep that you can edit. The papers' data sets are not available, so ours are synthetic. Open a file in a lab to run that lab's experiments on it.</p>
      </div>
      ${[...new Set(experiments.map(({ paper }) => paper))].map(
        (paper) =>
          html`<h3>${paper}</h3><div class="cards">${experiments.filter((experiment) => experiment.paper === paper).map(card)}</div>`,
      )}
    </section>
  `;
}
