// <cache-playground>: the frame around the labs.
import { html, LitElement, nothing, type TemplateResult, unsafeCSS } from "lit";
import { property } from "lit/decorators.js";
import type { Experiment } from "../experiments/experiment.js";
import { gallery } from "../experiments/gallery.js";
import { type AnyLab, labs } from "../labs/index.js";
import controls from "../styles/controls.css";
import figures from "../styles/figures.css";
import layout from "../styles/layout.css";
import sweeps from "../styles/sweeps.css";
import theme from "../styles/theme.css";
import type { FigureView } from "./figure.js";
import { define } from "./part.js";

const GALLERY = { name: "experiments", label: "Experiments" };

export class CachePlayground extends LitElement {
  static override styles = [theme, layout, controls, figures, sweeps].map(unsafeCSS);

  /** Which lab is open, or "experiments". */
  @property() lab = "schedule";
  /** "light", "dark", or "auto" to follow the system. */
  @property() theme = "auto";

  readonly #systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  readonly #refresh = (): void => this.requestUpdate();
  /** Labs are made when first opened, and then keep their state. */
  readonly #opened = new Map<string, AnyLab>();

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

  #labNamed(name: string): AnyLab {
    const { name: known, element } = labs.find((lab) => lab.name === name) ?? labs[0];
    const lab = this.#opened.get(known) ?? new element();
    this.#opened.set(known, lab);
    return lab;
  }

  #gallery(): TemplateResult {
    const ownData = ({ lab }: Experiment): string | undefined => {
      const { preset, source, kind = "trace" } = this.#opened.get(lab)?.scenario ?? {};
      return preset === undefined && source?.kind === "file" && kind === "trace"
        ? source.file.name
        : undefined;
    };
    const run = (experiment: Experiment, onOwnData: boolean): void => {
      this.#labNamed(experiment.lab).runExperiment(experiment, onOwnData);
      this.setAttribute("lab", experiment.lab);
      if (this.getBoundingClientRect().top < 0) this.scrollIntoView();
    };
    return gallery({ ownData, run });
  }

  protected override render(): TemplateResult {
    const current = this.lab === GALLERY.name ? GALLERY : this.#labNamed(this.lab);
    for (const [name, element] of this.#opened) element.hidden = name !== current.name;
    return html`
      <div class="playground" data-theme=${this.#dark ? "dark" : "light"}>
        <header>
          <span class="brand">cache<span>-playground</span></span>
          <nav aria-label="Labs">
            ${[...labs, GALLERY].map(
              ({ name, label }) =>
                html`<button aria-current=${name === current.name} @click=${() => this.setAttribute("lab", name)}>${label}</button>`,
            )}
          </nav>
          <button class="quiet" @click=${() => this.setAttribute("theme", this.#dark ? "light" : "dark")}>
            ${this.#dark ? "Light theme" : "Dark theme"}
          </button>
        </header>
        ${[...this.#opened.values()]} ${current === GALLERY ? this.#gallery() : nothing}
      </div>
    `;
  }

  protected override updated(): void {
    for (const figure of this.renderRoot.querySelectorAll<FigureView>("cache-figure")) figure.redraw();
  }
}

define("cache-playground", CachePlayground);
