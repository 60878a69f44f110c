// A file's first rows, with each role in its colour. The label above a column is a menu that changes its role.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Values } from "../../engine/protocol.js";
import type { Preview, Setting } from "../../pkg/types.js";
import { control } from "../element.js";

interface Role {
  /** The option, such as `columns.time`. */
  name: string;
  label: string;
  /** From 1. */
  columns: number[];
}

/** The roles that several columns can play together. */
const JOINABLE = ["columns.size", "columns.item", "columns.server", "columns.time"];
/** The styles have so many colours. The roles after them are rare, and share a grey. */
const COLOURS = 4;
/** In a wider table, the columns with roles could all be out of sight. */
const NARROW = 8;

function rolesIn(preview: Preview, declared: readonly Setting[]): Role[] {
  return preview.roles.flatMap(([role, columns]) => {
    const setting = declared.find(({ name }) => name === `columns.${role}`);
    return setting ? [{ name: setting.name, label: setting.label, columns }] : [];
  });
}

/** The options that give a column a role. `choice` is a role's name, that name after a plus to join it, or empty for none. */
function withRole(roles: Role[], preview: Preview, column: number, choice: string): Values {
  // A name means the same however the reader comes to lay out the columns.
  const refer = (number: number): string | number => {
    const name = preview.columns[number - 1] ?? "";
    const isClear = !name.endsWith("…") && preview.columns.filter((other) => other === name).length === 1;
    return isClear ? name : number;
  };
  const changed = roles.flatMap(({ name, columns }): [string, number[]][] => {
    const others = columns.filter((other) => other !== column);
    if (choice === name) return [[name, [column]]];
    if (choice === `+${name}`) return [[name, [...others, column]]];
    return others.length < columns.length ? [[name, others]] : [];
  });
  return Object.fromEntries(changed.map(([name, columns]) => [name, columns.map(refer)]));
}

export function roleTable(
  preview: Preview,
  declared: readonly Setting[],
  change: (options: Values) => void,
): TemplateResult {
  const roles = rolesIn(preview, declared);
  const all = preview.columns.map((name, place) => {
    const role = roles.findIndex(({ columns }) => columns.includes(place + 1));
    return { name, place, role: roles[role], colour: role < 0 ? nothing : Math.min(role, COLOURS) };
  });
  const columns =
    all.length > NARROW ? [...all.filter(({ role }) => role), ...all.filter(({ role }) => !role)] : all;
  const menu = ({ name, place, role }: (typeof all)[number]): TemplateResult => {
    const joinable = roles.filter(
      (other) => other !== role && JOINABLE.includes(other.name) && other.columns.length > 0,
    );
    const entries = [
      ["", "Not used"],
      ...roles.map(({ name, label }) => [name, label]),
      ...joinable.map(({ name, label }) => [`+${name}`, `Part of the ${label.toLowerCase()}`]),
    ];
    return html`<select aria-label="Role of ${name}"
      @change=${(event: Event) => change(withRole(roles, preview, place + 1, control(event).value))}>
      ${entries.map(([value, label]) => html`<option value=${value ?? ""} .selected=${live(value === (role?.name ?? ""))}>${label}</option>`)}
    </select>`;
  };
  return html`
    ${roles.length > 0 ? html`<p class="help">These are the first rows. To change what a column means, click the label above it.</p>` : nothing}
    <div class="table roles" tabindex="0" role="group" aria-label="First rows">
      <table>
        <thead><tr>${columns.map((column) => html`<th scope="col" data-role=${column.colour}>${roles.length > 0 ? menu(column) : nothing}<span>${column.name}</span></th>`)}</tr></thead>
        <tbody>${preview.rows.map((row) => html`<tr>${columns.map(({ place, colour }) => html`<td data-role=${colour}>${row[place]}</td>`)}</tr>`)}</tbody>
      </table>
    </div>
  `;
}
