// The control for a setting that has a number for each of some servers.
import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Setting } from "../../pkg/types.js";
import { byServer, withServer } from "../../state/by-server.js";
import { control } from "../element.js";
import type { Hints } from "./setting.js";

/** With more servers than this, only those that have a number get a row. */
const FEW_SERVERS = 8;
const MOST_ROWS = 30;

const byName = (a: string, b: string): number => a.localeCompare(b, "en", { numeric: true });

/** The hints suggest the servers, and `resolved` is the number of one that has none of its own. */
export function serverRows(
  setting: Setting,
  value: unknown,
  { suggestions = [], resolved = 1, slider }: Hints,
  changed: (value: unknown) => void,
  id: string,
): TemplateResult {
  const numbers = byServer(value);
  const add = (server: string): void => changed(withServer(value, server, numbers.get(server) ?? resolved));
  if (numbers.size === 0)
    return html`<button @click=${() => add(suggestions[0] ?? "s1")}>Give each server its own rate</button>`;
  const servers = [
    ...new Set([...(suggestions.length > FEW_SERVERS ? [] : suggestions), ...numbers.keys()]),
  ].sort(byName);
  const hints: Hints = { placeholder: String(resolved), resolved, ...(slider && { slider }) };
  const row = (server: string): TemplateResult => {
    const own: Setting = {
      ...setting,
      name: `${setting.name}.${server}`,
      label: server,
      help: "",
      kind: "number",
    };
    return html`<cache-setting .setting=${own} .value=${numbers.get(server)} .hints=${hints}
      .changed=${(number: unknown) => changed(withServer(value, server, number))}></cache-setting>`;
  };
  const enter = (event: Event): void => {
    const server = control(event).value.trim();
    control(event).value = "";
    if (server) add(server);
  };
  return html`
    ${repeat(servers.slice(0, MOST_ROWS), (server) => server, row)}
    ${servers.length > MOST_ROWS ? html`<p class="help">And ${servers.length - MOST_ROWS} more. Drag their prices in the diagram.</p>` : nothing}
    <div class="buttons">
      <input aria-label="Add a server" placeholder="Add a server" size="12" list="${id}-list" @change=${enter} />
      <datalist id="${id}-list">${suggestions.filter((server) => !servers.includes(server)).map((server) => html`<option value=${server}></option>`)}</datalist>
      <button @click=${() => changed(undefined)}>One rate for all</button>
    </div>
  `;
}
