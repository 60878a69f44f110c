// A trace's side of the page: the user's own file, and the settings of a synthetic workload.
import { html, nothing, type TemplateResult } from "lit";

import { type Failure, toFailure, type Values } from "../../engine/protocol.js";
import type { Session } from "../../engine/session.js";
import { catalog } from "../../pkg/catalog.js";
import type { Examination, Nature, Summary } from "../../pkg/types.js";
import type { FileSource, Scenario, Source } from "../../state/scenario.js";
import { splitGrouping } from "../../state/sources.js";
import { choicesOf } from "../controls/chips.js";
import { settings } from "../controls/setting.js";
import { count } from "../element.js";
import { type Understanding, Upload, type UploadHost, type UploadProps } from "./upload.js";

const EDGE_SERVERS = 8;

/** By file, the last look at its first rows. */
const examinations = new WeakMap<File, { options: string; examination: Examination }>();

export async function examine(session: Session, source: FileSource): Promise<Examination> {
  const options = JSON.stringify(splitGrouping(source.options).reading);
  const known = examinations.get(source.file);
  if (known?.options === options) return known.examination;
  const examination = await session.run("examineTrace", source);
  examinations.set(source.file, { options, examination });
  return examination;
}

/** Undefined for a workload, and for a file that cannot be read, which its reading then reports. */
export async function natureOf(session: Session, source: Source | undefined): Promise<Nature | undefined> {
  if (source?.kind !== "file") return undefined;
  try {
    return (await examine(session, source)).nature;
  } catch (error) {
    if (toFailure(error).code === "cancelled") throw error;
    return undefined;
  }
}

/** No client has a cache worth planning, so a log's are dealt to a few edge servers. */
async function dealt(session: Session, source: FileSource): Promise<FileSource> {
  if ("edgeServers" in source.options || !(await natureOf(session, source))?.hasClients) return source;
  const { servers } = await session.run("summariseTrace", source);
  return servers > EDGE_SERVERS
    ? { ...source, options: { ...source.options, edgeServers: EDGE_SERVERS } }
    : source;
}

/** `hasServers` says whether the lab tells one server from another. */
export function traceUpload(
  host: UploadHost & { session: Session },
  hasServers: boolean,
  load: UploadProps["load"],
): Upload {
  return new Upload(host, {
    kind: "trace",
    settings: catalog.read,
    preview: async (source) => (await examine(host.session, source)).preview,
    fit: async (source) => (hasServers ? dealt(host.session, source) : source),
    load,
  });
}

interface EdgeHost extends UploadHost {
  readonly scenario: Scenario;
  readonly solo: readonly string[];
  change(patch: { source: Source }): void;
}

/** The number of edge servers is our assumption and decides the answer, so it stands beside that. */
export function edgeControl(lab: EdgeHost): TemplateResult | typeof nothing {
  const { source } = lab.scenario;
  if (source.kind !== "file" || source.options.edgeServers === undefined || lab.solo.length > 0)
    return nothing;
  const change = ({ edgeServers = EDGE_SERVERS }: Values): void => {
    const next = { ...source, options: { ...source.options, edgeServers } };
    const { workspace } = lab.fileManager;
    if (workspace.find(next) && Number.isInteger(edgeServers) && Number(edgeServers) > 0)
      workspace.keep({ kind: "trace", source: next });
    lab.change({ source: next });
  };
  const help = "The caches that share the clients. Enter your own number.";
  const declared = catalog.read
    .filter(({ name }) => name === "edgeServers")
    .map((setting) => ({ ...setting, help }));
  return html`${settings(declared, { values: source.options, failure: undefined, change })}`;
}

export function counts({ rows, servers, items }: Summary, serverNoun = "server"): string {
  return [count(rows, "row"), count(servers, serverNoun), count(items, "item")].join(", ");
}

/** What the reader made of a file. */
export function understood(
  summary: Summary | undefined,
  source: Source | undefined,
  serverNoun = "server",
): Understanding | undefined {
  if (!summary) return undefined;
  const time = (value: number): string =>
    summary.dates
      ? new Date(value * 1000).toISOString().slice(0, 19).replace("T", " ")
      : String(Number(value.toPrecision(12)));
  const unit = summary.dates ? "UTC, in seconds" : "in the file's own unit";
  const layout = choicesOf(catalog.read, "layout").find(
    ({ name }) => name === summary.layout && name !== "table",
  );
  const edges = source?.options.edgeServers;
  const remarks = [
    edges && `Clients are dealt to ${count(Number(edges), "edge server")}.`,
    `Times run from ${time(summary.start)} to ${time(summary.end)} ${unit}.`,
    layout && `The layout is ${layout.label}.`,
  ];
  return {
    counts: counts(summary, serverNoun),
    remark: remarks.filter(Boolean).join(" "),
    warnings: summary.warnings,
    isDoubted: summary.doubts.length > 0,
  };
}

/** The settings of a synthetic workload. A file has none. */
export function workloadSettings(
  source: Source,
  failure: Failure | undefined,
  change: (source: Source) => void,
  title = "Workload",
): TemplateResult | typeof nothing {
  if (source.kind !== "workload") return nothing;
  const declared = catalog[source.workload as keyof typeof catalog];
  return html`
    <details class="workload" open>
      <summary>${title}</summary>
      ${settings(declared, { values: source.options, failure, change: (options) => change({ ...source, options }) })}
    </details>
  `;
}
