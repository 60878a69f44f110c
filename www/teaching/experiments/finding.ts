// An experiment's verdict and magnitudes, as the gallery and the claim's card both show them.
import { html, nothing, type TemplateResult } from "lit";
import type { Experiment } from "./experiment.js";
import type { Verdict } from "./verdict.js";
import stored from "./verdicts.json" with { type: "json" };

/** `npm run experiments` writes these, and `npm test` runs them all again. */
export const verdictFor = ({ name }: Experiment): Verdict | undefined =>
  (stored as Record<string, Verdict>)[name];

export function verdictLine(experiment: Experiment): TemplateResult {
  const { verdict, reason } = verdictFor(experiment) ?? {};
  return html`<p class="finding"><strong class="verdict" data-verdict=${verdict ?? nothing}>${verdict}</strong> ${reason}</p>`;
}

/** `run` holds the present run's values, if there is one. */
export function magnitudeTable(experiment: Experiment, run?: readonly number[]): TemplateResult {
  const { magnitudes, open } = experiment;
  const hasPaper = magnitudes.some(({ paper }) => paper);
  const row = ({ label, paper, format }: Experiment["magnitudes"][number], place: number): TemplateResult => {
    const value = run?.[place] ?? Number.NaN;
    return html`<tr>
      <th scope="row">${label}</th>
      ${hasPaper ? html`<td>${paper ?? "–"}</td>` : nothing}
      <td>${verdictFor(experiment)?.ranges[place]}</td>
      ${run ? html`<td>${Number.isFinite(value) ? format(value) : "–"}</td>` : nothing}
    </tr>`;
  };
  return html`
    <table class="magnitudes">
      <thead><tr>
        <td></td>${hasPaper ? html`<th>The paper</th>` : nothing}<th>${open.length > 0 ? "Our range" : "Ours"}</th>${run ? html`<th>This run</th>` : nothing}
      </tr></thead>
      <tbody>${magnitudes.map(row)}</tbody>
    </table>
  `;
}
