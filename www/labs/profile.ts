// What the lab's trace is like. It is worked out when first looked at.
import { html, nothing, type TemplateResult } from "lit";
import { toFailure } from "../engine/protocol.js";
import type { Report } from "../pkg/types.js";

interface Host {
  requestUpdate(): void;
  /** Undefined while the lab has no trace. */
  readonly profiled: { key: unknown; fetch(): Promise<Report> } | undefined;
}

export class TraceProfile {
  #isOpen = false;
  #key: unknown;
  #outcome: Report | string | undefined;

  constructor(private readonly host: Host) {}

  /** Whether an answer is awaited. */
  get isBusy(): boolean {
    return this.#key !== undefined && this.#outcome === undefined;
  }

  /** The figures alone. */
  figures(): TemplateResult {
    const { profiled } = this.host;
    if (!profiled) return html`<p class="note">This data is no trace, and so has no profile.</p>`;
    if (profiled.key !== this.#key) {
      [this.#key, this.#outcome] = [profiled.key, undefined];
      void this.#fetch(profiled);
    }
    const outcome = this.#outcome;
    if (!outcome) return html`<p class="help">Working…</p>`;
    if (typeof outcome === "string") return html`<p class="error" role="alert">${outcome}</p>`;
    return html`<div class="grid profile">
      ${outcome.panels.map((panel) => html`<cache-figure class="card" .panel=${panel}></cache-figure>`)}
    </div>${outcome.notes.map((note) => html`<p class="help">${note}</p>`)}`;
  }

  async #fetch({ key, fetch }: NonNullable<Host["profiled"]>): Promise<void> {
    // Starting a job asks for a new rendering, which must not happen within this one.
    await undefined;
    const outcome = await fetch().catch((error: unknown) => toFailure(error).message);
    if (key === this.#key) this.#outcome = outcome;
    this.host.requestUpdate();
  }

  /** One line, which unfolds. */
  render(): TemplateResult | typeof nothing {
    if (!this.host.profiled) return nothing;
    const toggle = (event: Event): void => {
      this.#isOpen = (event.target as HTMLDetailsElement).open;
      this.host.requestUpdate();
    };
    return html`<details class="fold extras" ?open=${this.#isOpen} @toggle=${toggle}>
      <summary>What is this trace like?</summary>${this.#isOpen ? this.figures() : nothing}
    </details>`;
  }
}
