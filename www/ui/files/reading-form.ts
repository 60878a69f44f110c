// How a file was understood, with a control for each thing that can be corrected.
import { html, nothing, type TemplateResult } from "lit";
import type { Failure, Values } from "../../engine/protocol.js";
import type { Preview, Setting } from "../../pkg/types.js";
import { inLabels } from "../controls/labels.js";
import { settings } from "../controls/setting.js";
import { roleTable } from "./role-table.js";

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
  "methods",
  "statuses",
  "ignoreQuery",
  "operations",
  "blockSize",
  "sample",
  "from",
  "to",
  "firstRows",
  "topItems",
  "requestsPerSecond",
  "itemSize",
  "jointWindow",
  "edgeServers",
  "zones",
];

const CHOOSE = / Choose [\w ]*with columns\.\w+(?: and columns\.\w+)*\./g;

/** The core lists the columns and names options. Here a table shows the columns, and their labels are the options. */
function inMenus(message: string): string {
  const short = message.replace(CHOOSE, "");
  if (short === message) return message;
  return `${short.replace(/ The columns are ".*$/s, "")} Choose with the labels in the table below.`;
}

export function readingForm(reading: Reading, understood: unknown): TemplateResult {
  const { declared, options, preview, failure, change } = reading;
  const isGps = preview?.roles.some(([role, columns]) => role === "latitude" && columns.length > 0);
  // The control that answers a question stands right under it.
  const asked = declared.filter(
    ({ kind, name }) => failure?.code === "ambiguous" && kind === "choice" && name === failure.field,
  );
  const others = declared
    .filter(({ kind, name }) => kind !== "column" && name !== "name" && (name !== "zones" || isGps))
    .filter((setting) => !asked.includes(setting));
  const format = others
    .find(({ name }) => name === "format")
    ?.choices.find(({ name }) => name === preview?.format);
  const hints = {
    format: {
      placeholder: format && options.format === undefined ? `Automatic: ${format.label}` : "Automatic",
    },
    logFormat: { placeholder: "$remote_addr [$time_local] …", lines: 3 },
    linesWith: { placeholder: "all lines" },
    dateFormat: { placeholder: "Automatic" },
    oncePer: { placeholder: "row" },
    methods: { placeholder: "all" },
    statuses: { placeholder: "all" },
    blockSize: { placeholder: "none" },
    sample: { placeholder: "all" },
    firstRows: { placeholder: "all" },
    topItems: { placeholder: "all" },
    requestsPerSecond: { placeholder: "as in the file" },
    itemSize: { bytes: true, placeholder: "as in the file" },
    edgeServers: { placeholder: "no" },
  };
  const fields = (members: Setting[]): TemplateResult =>
    html`<div class="fields">${settings(members, { values: options, failure: undefined, change, hints })}</div>`;
  // A group opens by itself when the error names one of its settings, and then stays as the user leaves it.
  const group = (title: string, members: Setting[]): TemplateResult | typeof nothing =>
    members.length === 0
      ? nothing
      : html`<details ?open=${members.some(({ name }) => name === failure?.field || options[name] !== undefined)}>
          <summary>${title}</summary>
          ${fields(members)}
        </details>`;
  const canSkip = failure?.code === "bad-row" && !options.skipBadRows && preview;
  return html`
    ${failure ? html`<p class="error" role="alert">${inLabels({ ...failure, message: inMenus(failure.message) }, declared)}</p>` : nothing}
    ${asked.length > 0 ? fields(asked) : nothing}
    ${canSkip ? html`<div class="buttons"><button @click=${() => change({ ...options, skipBadRows: true })}>Skip bad rows</button></div>` : nothing}
    ${understood}
    ${preview ? roleTable(preview, declared, (roles) => change({ ...options, ...roles })) : nothing}
    ${group(
      `How the file is read${format ? `: ${format.label}` : ""}`,
      others.filter(({ name }) => !RESHAPING.includes(name)),
    )}
    ${group(
      "Filter and group the requests",
      others.filter(({ name }) => RESHAPING.includes(name)),
    )}
  `;
}
