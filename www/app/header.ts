// The tabs, and what applies to all of them.
import { html, nothing, type TemplateResult } from "lit";
import { manual } from "../ui/site.js";
import { labs } from "./labs.js";

export const GALLERY = { name: "experiments", label: "Experiments" };
export const tabs = [...labs, GALLERY];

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
  isDark: boolean;
  switchTheme(): void;
}

export function header(props: Header): TemplateResult {
  const { tab, visit, isSharing, isPresenting, isDark } = props;
  const docs = manual("index");
  return html`
    <header>
      <span class="brand">cache<span>-playground</span></span>
      <nav aria-label="Labs">
        ${tabs.map(({ name, label }) => html`<button aria-current=${name === tab} @click=${() => visit(name)}>${label}</button>`)}
      </nav>
      <div class="actions">
        ${props.lessonMenu}
        ${isPresenting ? html`<button class="quiet" aria-keyshortcuts="c" @click=${props.toggleControls}>${props.showsControls ? "Hide" : "Show"} controls (C)</button>` : nothing}
        <button class="quiet more" aria-expanded=${isSharing} @click=${props.share}>Share</button>
        <button class="quiet" @click=${props.present}>${isPresenting ? "Stop presenting" : "Present"}</button>
        <button class="quiet more" @click=${props.switchTheme}>${isDark ? "Light theme" : "Dark theme"}</button>
        ${docs && !isPresenting ? html`<a href=${docs} target="_blank">Manual</a>` : nothing}
      </div>
    </header>
  `;
}
