// <cache-playground>: the frame around the labs.
import { html, LitElement, type TemplateResult, unsafeCSS } from "lit";
import { property } from "lit/decorators.js";
import { labs } from "../labs/index.js";
import controls from "../styles/controls.css";
import figures from "../styles/figures.css";
import layout from "../styles/layout.css";
import theme from "../styles/theme.css";
import type { FigureView } from "./figure.js";
import { define } from "./part.js";

export class CachePlayground extends LitElement {
  static override styles = [theme, layout, controls, figures].map(unsafeCSS);

  /** Which lab is open. */
  @property() lab = "schedule";
  /** "light", "dark", or "auto" to follow the system. */
  @property() theme = "auto";

  readonly #systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  readonly #refresh = (): void => this.requestUpdate();
  /** Labs are made when first opened, and then keep their state. */
  readonly #opened = new Map<string, HTMLElement>();

  override connectedCallback(): void {
    super.connectedCallback();
    this.#systemIsDark.addEventListener("change", this.#refresh);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#systemIsDark.removeEventListener("change", this.#refresh);
  }

  get #dark(): boolean {
    return this.theme === "dark" || (this.theme !== "light" && this.#systemIsDark.matches);
  }

  protected override render(): TemplateResult {
    const current = labs.find(({ name }) => name === this.lab) ?? labs[0];
    if (!this.#opened.has(current.name)) this.#opened.set(current.name, new current.element());
    for (const [name, element] of this.#opened) element.hidden = name !== current.name;
    return html`
      <div class="playground" data-theme=${this.#dark ? "dark" : "light"}>
        <header>
          <span class="brand">cache<span>-playground</span></span>
          <nav aria-label="Labs">
            ${labs.map(
              ({ name, label }) =>
                html`<button aria-current=${name === current.name} @click=${() => this.setAttribute("lab", name)}>${label}</button>`,
            )}
          </nav>
          <button class="quiet" @click=${() => this.setAttribute("theme", this.#dark ? "light" : "dark")}>
            ${this.#dark ? "Light theme" : "Dark theme"}
          </button>
        </header>
        ${[...this.#opened.values()]}
      </div>
    `;
  }

  protected override updated(): void {
    for (const figure of this.renderRoot.querySelectorAll<FigureView>("cache-figure")) figure.redraw();
  }
}

define("cache-playground", CachePlayground);
