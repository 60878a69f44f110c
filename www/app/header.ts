// The tabs, and what applies to all of them.
import { html, nothing, type TemplateResult } from "lit";
import { manual, sitePage } from "../ui/site.js";
import { labs } from "./labs.js";

export const GALLERY = { name: "experiments", label: "Experiments" };
export const REPORT = { name: "report", label: "Report" };
export const tabs = [...labs, GALLERY, REPORT];

interface Header {
  tab: string;
  visit(tab: string): void;
  lessonMenu: TemplateResult;
  isSharing: boolean;
  share(): void;
  isPresenting: boolean;
  present(): void;
  /** In a talk. */
  showsControls: boolean;
  toggleControls(): void;
}

/** The tabs are one stop for the Tab key, and the arrow keys move among them. */
function moveAmongTabs(event: KeyboardEvent): void {
  const tab = event.target as Element;
  const next = { ArrowLeft: tab.previousElementSibling, ArrowRight: tab.nextElementSibling }[event.key];
  if (!(next instanceof HTMLElement)) return;
  event.stopPropagation();
  next.focus();
}

export function header(props: Header): TemplateResult {
  const { tab, visit, isSharing, isPresenting } = props;
  return html`
    <header>
      <a class="brand" href=${sitePage("") ?? nothing}>cache<span>-playground</span></a>
      <nav aria-label="Labs">
        <div role="toolbar" aria-label="Labs" @keydown=${isPresenting ? nothing : moveAmongTabs}>
          ${tabs.map(({ name, label }) => html`<button aria-current=${name === tab} tabindex=${name === tab ? 0 : -1} @click=${() => visit(name)}>${label}</button>`)}
        </div>
      </nav>
      <div class="actions">
        ${props.lessonMenu}
        ${isPresenting ? html`<button class="quiet" aria-keyshortcuts="c" @click=${props.toggleControls}>${props.showsControls ? "Hide" : "Show"} controls (C)</button>` : nothing}
        <button class="quiet more" ?hidden=${tab === REPORT.name} aria-expanded=${isSharing} @click=${props.share}>Share</button>
        <button class="quiet" @click=${props.present}>${isPresenting ? "Stop presenting" : "Present"}</button>
      </div>
    </header>
  `;
}

export function footer(isDark: boolean, switchTheme: () => void): TemplateResult {
  const link = (page: string | undefined, label: string): unknown =>
    page ? html`<a href=${page} target="_blank">${label}</a>` : nothing;
  return html`<footer class="site">
    ${link(sitePage(""), "Take the tour")} ${link(manual("index"), "Manual")} ${link(manual("glossary"), "Glossary")}
    <button class="quiet" @click=${switchTheme}>${isDark ? "Light theme" : "Dark theme"}</button>
  </footer>`;
}
