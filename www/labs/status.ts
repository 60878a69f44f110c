// How a lab's work is going: its progress, and its failure.
import { html, nothing, type TemplateResult } from "lit";
import type { Failure, Progress } from "../engine/protocol.js";
import { catalog } from "../pkg/catalog.js";
import type { LabName } from "../pkg/types.js";
import { inLabels } from "../ui/controls/labels.js";

export function progressBox(
  progress: Progress | undefined,
  cancel: () => void,
): TemplateResult | typeof nothing {
  if (!progress) return nothing;
  return html`
    <div class="progress"><div>
      <span>${progress.label}…</span>
      <progress aria-label=${progress.label} value=${progress.fraction ?? nothing}></progress>
      <button @click=${cancel}>Cancel</button>
    </div></div>
  `;
}

/** An error that a setting's control in `lab` shows is only pointed to. */
export function problem(
  lab: Element & { readonly name?: LabName; readonly look?: string },
  failure: Failure,
  hasResult: boolean,
  retry: () => void,
): TemplateResult {
  const { code, field, mayPass } = failure;
  const stale = hasResult ? "The last good result is shown." : "";
  if (field === "code" && lab.querySelector(".workbench"))
    return html`<p class="note">Your code has an error: see the message under it. ${stale}</p>`;
  const controls = [...lab.querySelectorAll<HTMLElement>(":is(.controls, .beneath) [data-setting]")];
  if (controls.some((control) => control.dataset.setting === field && control.offsetParent))
    return html`<p class="note">One setting is not valid: see the message beside it. ${stale}</p>`;
  // A bare figure has no such control, so the fault is its author's, who knows the option by its name.
  const message = lab.look === "bare" ? failure.message : inLabels(failure, catalog[lab.name ?? "advise"]);
  return html`
    <p class=${code === "cancelled" ? "note" : "error"} role="alert">
      ${message} ${stale}
      ${code === "cancelled" || code === "worker" || mayPass ? html`<button @click=${retry}>Run again</button>` : nothing}
    </p>
  `;
}
