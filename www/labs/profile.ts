// What the lab's trace is like. It is worked out when first looked at.
import { html, nothing, type TemplateResult } from "lit";
import { LateFigures, type Wanted } from "./late-figures.js";

interface Host {
  requestUpdate(): void;
  /** Undefined while the lab has no trace. */
  readonly profiled: Wanted | undefined;
}

export class TraceProfile {
  #isOpen = false;
  readonly #figures: LateFigures;

  constructor(private readonly host: Host) {
    this.#figures = new LateFigures(host);
  }

  get isBusy(): boolean {
    return this.#figures.isBusy;
  }

  /** The figures alone. */
  figures(): TemplateResult {
    const { profiled } = this.host;
    return profiled
      ? this.#figures.render(profiled)
      : html`<p class="note">This data is no trace, and so has no profile.</p>`;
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
