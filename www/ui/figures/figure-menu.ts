// <cache-figure-menu>: a figure's exports, and its numbers as a table.
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { Panel, Sheet } from "../../pkg/types.js";
import { count, define, InnerElement } from "../element.js";
import { table } from "../table.js";

/** Rows are added to a table in batches, because thousands at once would stall the page. */
const ROWS_AT_ONCE = 200;

export interface Exportable {
  sheet(): Sheet | undefined;
  save(kind: "png" | "svg"): void;
}

export class FigureMenu extends InnerElement {
  @property({ attribute: false }) figure!: Exportable;
  @property({ attribute: false }) panel!: Panel;
  @state() private rowsShown = 0;

  protected override render(): TemplateResult {
    const toggle = (event: Event): void => {
      this.rowsShown = (event.target as HTMLDetailsElement).open ? ROWS_AT_ONCE : 0;
    };
    return html`<details @toggle=${toggle}>
      <summary><span>Numbers<span class="saves"> and export</span></span></summary>${this.rowsShown > 0 ? this.#contents() : nothing}
    </details>`;
  }

  #contents(): TemplateResult | typeof nothing {
    const [{ title }, sheet] = [this.panel, this.figure.sheet()];
    if (!sheet) return nothing;
    const more = sheet.rows.length - this.rowsShown;
    const showMore = (): void => {
      this.rowsShown += ROWS_AT_ONCE;
    };
    const saver = (kind: "png" | "svg"): TemplateResult =>
      html`<button aria-label="Save ${title} as ${kind.toUpperCase()}" @click=${() => this.figure.save(kind)}>Save as ${kind.toUpperCase()}</button>`;
    return html`
      <div class="saves buttons">${saver("png")}${saver("svg")}</div>
      ${table({ ...sheet, rows: sheet.rows.slice(0, this.rowsShown) }, title)}
      ${more > 0 ? html`<button class="quiet" @click=${showMore}>Show more (${count(more, "row")} left)</button>` : nothing}
    `;
  }
}

define("cache-figure-menu", FigureMenu);
