// The editable table of items.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Failure } from "../../engine/protocol.js";
import type { Sheet } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { tableSource } from "../../ui/csv.js";
import { control } from "../../ui/element.js";
import { MOST_EDITABLE } from "./limits.js";

export class Editor {
  /** The cells as typed, for as long as the lab's data is `over` or one of our own making. */
  #draft: { sheet: Sheet; over: Set<Source> } | undefined;
  #failure: Failure | undefined;

  constructor(
    private readonly host: { requestUpdate(): void },
    private readonly load: (source: Source) => Promise<Failure | undefined>,
  ) {}

  async #commit(sheet: Sheet, over: Source): Promise<void> {
    const source = tableSource("items.csv", sheet, over);
    const draft = { sheet, over: new Set([over, source]) };
    this.#draft = draft;
    const failure = await this.load(source);
    if (this.#draft === draft) this.#failure = failure;
    this.host.requestUpdate();
  }

  render(source: Source, read: Sheet | undefined): TemplateResult {
    if (!this.#draft?.over.has(source)) [this.#draft, this.#failure] = [undefined, undefined];
    const sheet = this.#draft?.sheet ?? read;
    if (!sheet) return html`<p class="help">A table of up to ${MOST_EDITABLE} items can be edited here.</p>`;
    const { columns, rows } = sheet;
    const failure = this.#failure;
    const set = (rows: string[][]): void => void this.#commit({ columns, rows }, source);
    const add = (): void => {
      let number = rows.length + 1;
      while (rows.some(([id]) => id === `item ${number}`)) number++;
      set([
        ...rows,
        columns.map((_, column) => [`item ${number}`, rows.at(-1)?.[1] ?? "1 KB", "10", "1"][column] ?? ""),
      ]);
    };
    // Line 1 is the header.
    const cell = (cells: string[], row: number, text: string, column: number): TemplateResult => html`
      <td><input aria-label="${columns[column]} of row ${row + 1}" .value=${live(text)}
        aria-invalid=${failure?.line === row + 2 && failure.column === column + 1}
        @input=${(event: Event) => cells.splice(column, 1, control(event).value)}
        @change=${() => set(rows)} /></td>
    `;
    return html`
      <section class="card editor extras" aria-label="Items">
        <div class="toolbar">
          <h3>The items</h3>
          <button ?disabled=${rows.length >= MOST_EDITABLE} @click=${add}>Add an item</button>
        </div>
        <p class="help">Every cell can be edited. Sizes take units such as KB and GB. Accesses and updates are for one day.</p>
        ${failure ? html`<p class="error" role="alert">${failure.message.replace(/\b(l)ine (\d+)/gi, (_, l, line) => `${l === "L" ? "Row" : "row"} ${line - 1}`)}</p>` : nothing}
        <div class="table">
          <table>
            <thead><tr>${[...columns, "remove"].map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
            <tbody>
              ${rows.map(
                (cells, row) => html`<tr>
                  ${cells.map((text, column) => cell(cells, row, text, column))}
                  <td><button class="quiet" aria-label="Remove row ${row + 1}" @click=${() => set(rows.toSpliced(row, 1))}>×</button></td>
                </tr>`,
              )}
            </tbody>
          </table>
        </div>
      </section>
    `;
  }
}
