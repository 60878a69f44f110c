// Figures that take work of their own, which is done when they are first looked at.
import { html, type TemplateResult } from "lit";
import { toFailure } from "../engine/protocol.js";
import type { Report } from "../pkg/types.js";

/** The work is done again when its `key` changes. */
export interface Wanted {
  key: unknown;
  fetch(): Promise<Report>;
}

export class LateFigures {
  #key: unknown;
  #outcome: Report | string | undefined;

  constructor(private readonly host: { requestUpdate(): void }) {}

  /** Whether an answer is awaited. */
  get isBusy(): boolean {
    return this.#key !== undefined && this.#outcome === undefined;
  }

  render(wanted: Wanted): TemplateResult {
    if (wanted.key !== this.#key) {
      [this.#key, this.#outcome] = [wanted.key, undefined];
      void this.#fetch(wanted);
    }
    const outcome = this.#outcome;
    if (!outcome) return html`<p class="help">Working…</p>`;
    if (typeof outcome === "string") return html`<p class="error" role="alert">${outcome}</p>`;
    return html`<div class="grid profile">
      ${outcome.panels.map((panel) => html`<cache-figure class="card" .panel=${panel}></cache-figure>`)}
    </div>${outcome.notes.map((note) => html`<p class="help">${note}</p>`)}`;
  }

  async #fetch({ key, fetch }: Wanted): Promise<void> {
    // Starting a job asks for a new rendering, which must not happen within this one.
    await undefined;
    const outcome = await fetch().catch((error: unknown) => toFailure(error).message);
    if (key === this.#key) this.#outcome = outcome;
    this.host.requestUpdate();
  }
}
