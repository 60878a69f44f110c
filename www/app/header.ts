// The tabs, and what applies to all of them.
import { html, nothing, type TemplateResult } from "lit";
import { cache } from "lit/directives/cache.js";
import type { AnyLab } from "../labs/lab.js";
import type { State } from "../state/stored.js";
import type { Attempts } from "../teaching/exercises/attempts.js";
import type { Guide } from "../teaching/guide.js";
import type { Presenter } from "../teaching/presenter.js";
import { manual, sitePage } from "../ui/site.js";
import { labs } from "./labs.js";
import "./share-panel.js";

export const GALLERY = { name: "experiments", label: "Experiments" };
export const REPORT = { name: "report", label: "Report" };
export const tabs = [...labs, GALLERY, REPORT];

/** The tabs are one stop for the Tab key, and the arrow keys move among them. */
function moveAmongTabs(event: KeyboardEvent): void {
  const tab = event.target as Element;
  const next = { ArrowLeft: tab.previousElementSibling, ArrowRight: tab.nextElementSibling }[event.key];
  if (!(next instanceof HTMLElement)) return;
  event.stopPropagation();
  next.focus();
}

export class Header {
  /** While the share panel is open, what it shares. */
  #shared: State | undefined;

  constructor(
    private readonly host: {
      readonly lab: string;
      readonly state: State;
      show(state: State): void;
      requestUpdate(): void;
    },
    private readonly guide: Guide,
    private readonly presenter: Presenter,
    private readonly visit: (tab: string) => void,
  ) {}

  #share(state: State | undefined): void {
    this.#shared = state;
    this.host.requestUpdate();
  }

  /** Keeps an open share panel up with a change of the state. */
  follow(): void {
    if (this.#shared) this.#share(this.host.lab === REPORT.name ? undefined : this.host.state);
  }

  /** While it is closed, it keeps what was chosen in it. */
  sharePanel(lab: AnyLab | undefined, attempts: Attempts): unknown {
    return cache(
      this.#shared
        ? html`<cache-share class="banner" .state=${this.#shared} .lab=${lab} .attempts=${attempts} .opened=${(state: State) => this.host.show(state)}></cache-share>`
        : nothing,
    );
  }

  render(): TemplateResult {
    const { host, guide, presenter, visit } = this;
    const [tab, isSharing, isPresenting] = [host.lab, this.#shared !== undefined, presenter.isOn];
    const share = (): void => this.#share(isSharing ? undefined : host.state);
    return html`
      <header>
        <a class="brand" href=${sitePage("") ?? nothing}>cache<span>-playground</span></a>
        <nav aria-label="Labs">
          <div role="toolbar" aria-label="Labs" @keydown=${isPresenting ? nothing : moveAmongTabs}>
            ${tabs.map(({ name, label }) => html`<button aria-current=${name === tab} tabindex=${name === tab ? 0 : -1} @click=${() => visit(name)}>${label}</button>`)}
          </div>
        </nav>
        <div class="actions">
          ${guide.menu()}
          ${isPresenting ? html`<button class="quiet" aria-keyshortcuts="c" @click=${() => presenter.toggleControls()}>${presenter.showsControls ? "Hide" : "Show"} controls (C)</button>` : nothing}
          <button class="quiet more" ?hidden=${tab === REPORT.name} aria-expanded=${isSharing} @click=${share}>Share</button>
          <button class="quiet" @click=${() => presenter.toggle()}>${isPresenting ? "Stop presenting" : "Present"}</button>
        </div>
      </header>
    `;
  }
}

export function footer(isDark: boolean, switchTheme: () => void): TemplateResult {
  const link = (page: string | undefined, label: string): unknown =>
    page ? html`<a href=${page} target="_blank">${label}</a>` : nothing;
  return html`<footer class="site">
    ${link(sitePage(""), "Take the tour")} ${link(manual("index"), "Manual")} ${link(manual("glossary"), "Glossary")}
    <button class="quiet" @click=${switchTheme}>${isDark ? "Light theme" : "Dark theme"}</button>
  </footer>`;
}
