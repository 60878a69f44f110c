import { html, nothing, type TemplateResult } from "lit";
import type { Execution } from "../sweep/execution.js";
import { type Experiment, judge } from "./experiment.js";

function finding(experiment: Experiment, execution: Execution | undefined): TemplateResult | string {
  if (execution?.state !== "done")
    return execution?.state === "running" ? "Measuring…" : "The sweep has not finished.";
  const axes = Object.keys(execution.request.spec.axes ?? {});
  const found = axes.join() === experiment.axis ? judge(experiment, execution.rows) : undefined;
  if (!found)
    return "This sweep lacks the points or the algorithms that the claim speaks of, so there is no verdict.";
  return html`${found.measured} <strong class="verdict" data-holds=${found.holds}>${found.verdict}</strong>`;
}

/** A paper's claim, beside what this run measured. */
export function claimCard(experiment: Experiment, execution: Execution | undefined): TemplateResult {
  const isOwn = execution?.request.scenario.source.kind === "file";
  return html`
    <section class="card claim" aria-label="Claim and result">
      <div><h3>The paper says</h3><p>${experiment.claim}</p></div>
      <div><h3>This run measured</h3><p class="finding">${finding(experiment, execution)}</p></div>
      <p class="help">
        The paper's data is not available. ${isOwn ? "This runs on your own data." : "Ours is synthetic, so a difference may come from the data."}
        ${isOwn ? nothing : experiment.reading}
      </p>
    </section>
  `;
}
