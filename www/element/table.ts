import { html, type TemplateResult } from "lit";
import type { Sheet } from "../pkg/types.js";

/** A table that scrolls within its own box. */
export function table({ columns, rows }: Sheet, label: string): TemplateResult {
  return html`
    <div class="table" tabindex="0" role="group" aria-label=${label}>
      <table>
        <thead><tr>${columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
      </table>
    </div>
  `;
}
