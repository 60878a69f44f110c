// The report's assumptions, each with its control.
import { html, nothing, type TemplateResult } from "lit";
import type { Failure, Values } from "../engine/protocol.js";
import { catalog } from "../pkg/catalog.js";
import { bytesInWords } from "../pkg/light.js";
import type { Advice, Setting, Summary } from "../pkg/types.js";
import type { Scenario, Source } from "../state/scenario.js";
import { choicesOf } from "../ui/controls/chips.js";
import { settings } from "../ui/controls/setting.js";
import type { Question } from "./jobs.js";
import { advisedServer, inServersUnits } from "./server.js";

/** Its options are as the controls have them: those of `advise`, with the target in per cent, and a few of the reader's. */
export type Asked = Scenario;

/** The report's edges are its own assumption, whatever a lab has chosen for the same file. */
export const withoutEdges = <Data extends Source>(source: Data): Data =>
  source.kind === "file" ? { ...source, options: { ...source.options, edgeServers: undefined } } : source;

/** Only a file's clients can be dealt to edges. That copies the trace, which a file with one server is spared. */
export function questionOf(
  { source, options: { target, edgeServers = 1, ...values } }: Asked,
  summary: Summary,
): Question {
  const { software, requestsPerSecond, itemSize, idleAfter, minUses, ...options } = values;
  const hasServer = advisedServer(values, summary) !== undefined;
  const isDealt = edgeServers !== "own" && summary.servers > 1;
  const reading = {
    edgeServers: isDealt ? edgeServers : undefined,
    ...(hasServer && requestsPerSecond !== undefined && { requestsPerSecond }),
    ...(hasServer && itemSize !== undefined && { itemSize }),
  };
  return {
    source: source.kind === "file" ? { ...source, options: { ...source.options, ...reading } } : source,
    options: {
      ...options,
      ...(hasServer && {
        software,
        idleAfter,
        minUses,
        capacity: inServersUnits(options.capacity, software),
      }),
      perServer: edgeServers !== 1,
      target: typeof target === "number" ? target / 100 : target,
    },
  };
}

/** Help only where the label leaves a question, so that the list stays short. */
const HELP: Record<string, string> = {
  expireAfter: "Counted from when an item is loaded.",
  edgeServers: "Cache servers. The visitors are split among them, and each has the size above.",
  perGbSent: "Both prices are examples. Enter your own.",
};

/** The target is the lab's setting, which is in per cent. */
export function declared(advice?: Advice): Setting[] {
  const edges = catalog.read.filter(({ name }) => name === "edgeServers");
  const isGeneral = (policy: string): boolean =>
    advice?.policies.some((result) => result.policy === policy) ?? policy === "lru";
  return [
    ...catalog.goal,
    ...catalog.read.filter(({ name }) => name === "requestsPerSecond" || name === "itemSize"),
    ...edges.map((setting) => ({ ...setting, label: "Edges", default: 1 })),
    ...catalog.advise
      .filter(({ name }) => name !== "target")
      .map((setting) => ({
        ...setting,
        choices: setting.choices.filter(({ name }) => setting.name !== "policy" || isGeneral(name)),
      })),
  ].map((setting) => ({ ...setting, help: HELP[setting.name] ?? "" }));
}

/** A server's settings go by its own names, in this order. */
const OF_NGINX: Record<string, Partial<Setting>> = {
  capacity: { label: "Your max_size" },
  idleAfter: { label: "Your inactive" },
  minUses: { label: "Your min_uses", help: "Enter what you have now, to see what the lines gain." },
};
const OF_REDIS: Record<string, Partial<Setting>> = {
  expireAfter: { label: "Your keys' TTL", help: "" },
  capacity: { label: "Your maxmemory" },
  policy: {
    choices: choicesOf(catalog.redis, "policy").map((choice) => ({
      ...choice,
      label: `allkeys-${choice.name}`,
    })),
    help: "Enter what you have now, to see what the lines gain.",
  },
};

const sizeOf = ({ unit, capacity }: Advice): string =>
  unit === "bytes" ? bytesInWords(capacity) : String(capacity);

interface Shown {
  summary: Summary | undefined;
  advice: Advice | undefined;
  failure: Failure | undefined;
}

export function assumptionControls(
  { source, options: values }: Asked,
  { summary, advice, failure }: Shown,
  change: (values: Values) => void,
): TemplateResult {
  const isOwn = values.edgeServers === "own";
  const server = summary && advisedServer(values, summary);
  const ofServer = server ? (server === "nginx" ? OF_NGINX : OF_REDIS) : undefined;
  const names = [
    ...(ofServer ? Object.keys(ofServer) : ["capacity", "policy", "expireAfter"]),
    summary?.hasTtls && "useTtls",
    "target",
    source.kind === "file" && !isOwn && summary?.servers !== 1 && "edgeServers",
    ...(summary?.dates && summary.hasSizes && !server ? ["perGbMonth", "perGbSent"] : []),
  ].filter((name) => typeof name === "string");
  const hints = {
    capacity: {
      bytes: advice?.unit === "bytes",
      placeholder: server ? "no limit" : advice ? sizeOf(advice) : "",
    },
    expireAfter: { seconds: Boolean(summary?.dates || server), placeholder: "none" },
    idleAfter: { seconds: true, placeholder: "10 min" },
    minUses: { placeholder: "1" },
    useTtls: { fallback: summary?.hasClock ?? true },
    target: { placeholder: advice ? (100 * advice.target).toFixed(1) : "" },
  };
  // The core speaks of the target as a share.
  const said =
    failure?.field === "target"
      ? { ...failure, message: "The hit ratio must be above 0 and at most 100." }
      : failure;
  return html`
    ${settings(
      declared(advice).map((setting) => ({ ...setting, ...ofServer?.[setting.name] })),
      { values, failure: said, change, hints },
      names,
    )}
    ${isOwn ? html`<p class="help">Each of the log's own edges has a cache. <button class="link" @click=${() => change({ ...values, edgeServers: undefined })}>Choose a number instead</button></p>` : nothing}
  `;
}
