// How a file was understood, with a control for each thing that can be corrected.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Failure, Values } from "../engine/protocol.js";
import type { Preview, Setting } from "../pkg/types.js";
import { control } from "./element.js";
import { settings } from "./setting.js";
import { table } from "./table.js";

interface Reading {
  /** The reader's options. */
  declared: readonly Setting[];
  options: Values;
  preview: Preview | undefined;
  failure: Failure | undefined;
  change(options: Values): void;
}

/** The options that change a trace after it has been read. */
const RESHAPING = [
  "operations",
  "blockSize",
  "sample",
  "from",
  "to",
  "firstRows",
  "topItems",
  "jointWindow",
  "edgeServers",
  "zones",
];
const POSITION = ["columns.latitude", "columns.longitude"];
/** The roles that most files do without. */
const RARE = ["columns.operation", "columns.count"];
/** The roles that several columns can play together. */
const JOINABLE = ["columns.size", "columns.item", "columns.server", "columns.time"];

/** The core's advice names options, and here they are menus. */
const inMenus = (message: string): string =>
  message.replace(
    /with (columns\.\w+(?: and columns\.\w+)*)\./g,
    (_, options: string) =>
      `in the ${options.replaceAll("columns.", "")} menu${options.includes(" and ") ? "s" : ""} below.`,
  );

export function readingForm(reading: Reading, understood: unknown): TemplateResult {
  const { declared, options, preview, failure, change } = reading;
  const chosen = (name: string): number[] | undefined =>
    preview?.roles.find(([role]) => name === `columns.${role}`)?.[1];
  const isGps = POSITION.some((name) => chosen(name)?.length);
  const roles = declared.filter(({ kind, name }) => kind === "column" && chosen(name));
  const isTucked = ({ name }: Setting): boolean =>
    name !== failure?.field &&
    (POSITION.includes(name) ? !isGps : RARE.includes(name) && !chosen(name)?.length);
  const menus = (roles: Setting[]): TemplateResult[] =>
    roles.map((role) => columnMenus(role, chosen(role.name) ?? [], reading));

  const others = declared.filter(
    ({ kind, name }) => kind !== "column" && name !== "name" && (name !== "zones" || isGps),
  );
  const format = others
    .find(({ name }) => name === "format")
    ?.choices.find(({ name }) => name === preview?.format);
  const hints = {
    format: {
      placeholder: format && options.format === undefined ? `Automatic: ${format.label}` : "Automatic",
    },
    blockSize: { placeholder: "none" },
    sample: { placeholder: "all" },
    firstRows: { placeholder: "all" },
    topItems: { placeholder: "all" },
    edgeServers: { placeholder: "no" },
  };
  // A group opens by itself when the error names one of its settings, and then stays as the user leaves it.
  const group = (
    title: string,
    members: Setting[],
    extra: unknown = nothing,
  ): TemplateResult | typeof nothing =>
    members.length === 0
      ? nothing
      : html`<details ?open=${members.some(({ name }) => name === failure?.field || options[name] !== undefined)}>
          <summary>${title}</summary>
          <div class="fields">${settings(members, { values: options, failure: undefined, change, hints })}${extra}</div>
        </details>`;
  const canSkip = failure?.code === "bad-row" && !options.skipBadRows && preview;
  return html`
    ${failure ? html`<p class="error" role="alert">${inMenus(failure.message)}</p>` : nothing}
    ${canSkip ? html`<div class="buttons"><button @click=${() => change({ ...options, skipBadRows: true })}>Skip bad rows</button></div>` : nothing}
    ${understood}
    ${preview ? html`<div class="fields">${menus(roles.filter((role) => !isTucked(role)))}</div>${table(preview, "First rows")}` : nothing}
    ${group(
      `How the file is read${format ? `: ${format.label}` : ""}`,
      others.filter(({ name }) => !RESHAPING.includes(name)),
      menus(roles.filter(isTucked)),
    )}
    ${group(
      "Filter and group the requests",
      others.filter(({ name }) => RESHAPING.includes(name)),
    )}
  `;
}

/** One menu for each of a role's columns. In a menu, 0 stands for none. */
function columnMenus(
  { name, label, help }: Setting,
  chosen: number[],
  { options, preview, failure, change }: Reading,
): TemplateResult {
  const columns = preview?.columns ?? [];
  const choose = (place: number, column: number): void =>
    change({
      ...options,
      [name]: Object.assign([...chosen], { [place]: column }).filter((number) => number > 0),
    });
  const menu = (column: number, place: number): TemplateResult => html`
    <select aria-label=${place === 0 ? `${label} column` : `${label} column ${place + 1}`} aria-invalid=${failure?.field === name}
      @change=${(event: Event) => choose(place, Number(control(event).value))}>
      ${["(none)", ...columns].map((text, number) => html`<option value=${number} .selected=${live(number === column)}>${text}</option>`)}
    </select>
  `;
  const taken = preview?.roles.flatMap(([, columns]) => columns) ?? [];
  const unused = columns.findIndex((_, column) => !taken.includes(column + 1)) + 1;
  const canJoin = JOINABLE.includes(name) && chosen.length > 0 && unused > 0;
  return html`
    <div class="role" title=${help}>
      <span>${label}
        ${canJoin ? html`<button class="quiet" aria-label="Add a column to the ${label.toLowerCase()}" @click=${() => choose(chosen.length, unused)}>+ column</button>` : nothing}
      </span>
      ${(chosen.length > 0 ? chosen : [0]).map(menu)}
    </div>
  `;
}
