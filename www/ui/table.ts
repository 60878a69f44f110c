import { html, nothing, type TemplateResult } from "lit";

/** A table that scrolls within its own box. `current` is a row to point at. */
export function table(
  { columns, rows }: { columns: readonly string[]; rows: readonly (readonly unknown[])[] },
  label: string,
  current?: number,
): TemplateResult {
  return html`
    <div class="table" tabindex="0" role="group" aria-label=${label}>
      <table>
        <thead><tr>${columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>${rows.map((row, place) => html`<tr aria-current=${place === current || nothing}>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
      </table>
    </div>
  `;
}
