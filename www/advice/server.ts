// The report's first question: which server does the user run, and what must it be told of the trace?
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Failure, Values } from "../engine/protocol.js";
import { catalog } from "../pkg/catalog.js";
import type { Advice, Nature, Summary } from "../pkg/types.js";
import { choicesOf } from "../ui/controls/chips.js";
import { settings } from "../ui/controls/setting.js";
import { control } from "../ui/element.js";

/** The answer of someone who runs none of the servers. Without an answer, the report is the same. */
const OTHER = "other";
const REDISES = choicesOf(catalog.advise, "software").filter(({ name }) => name !== "nginx");

/** The kind of Redis that was last chosen, which a look at another answer must not lose. */
let latestRedis = "redis";

/** The server that the user has named, if any. */
const serverIn = ({ software }: Values): unknown => (software === OTHER ? undefined : software);

/** What the trace lacks, and the user has yet to state. */
const unstated = ({ requestsPerSecond, itemSize }: Values, { hasClock, hasSizes }: Summary): string[] => [
  ...(hasClock || requestsPerSecond !== undefined ? [] : ["times"]),
  ...(hasSizes || itemSize !== undefined ? [] : ["sizes"]),
];

/** The server that the report is about: the one that is named, once the trace tells enough. */
export const advisedServer = (values: Values, summary: Summary): unknown =>
  unstated(values, summary).length === 0 ? serverIn(values) : undefined;

/** Whether an answer is on offer for a kind of trace. */
export const suits = (software: unknown, { isWeb, isOfOneCache }: Nature): boolean =>
  software === OTHER || (software === "nginx" ? !isOfOneCache : !isWeb);

/** In nginx's configuration "10m" is 10 MiB, and in Redis's "10mb" is. */
export const inServersUnits = (size: unknown, software: unknown): unknown =>
  typeof size === "string"
    ? size.replace(software === "nginx" ? /^(\d+[kmg])$/i : /^(\d+[kmg])b$/i, "$1iB")
    : size;

/** One server's settings mean nothing to another. A number of items is no size, and a number of rows is no time. */
function withServer(
  { policy, idleAfter, minUses, ...values }: Values,
  software: string,
  { summary, advice }: Shown,
): Values {
  const isSize = summary.hasSizes && (typeof values.capacity !== "number" || advice?.unit === "bytes");
  return {
    ...values,
    software,
    capacity: isSize ? values.capacity : undefined,
    expireAfter: summary.hasClock ? values.expireAfter : undefined,
  };
}

interface Shown {
  summary: Summary;
  nature: Nature;
  advice: Advice | undefined;
  failure: Failure | undefined;
}

function stated(
  values: Values,
  { summary, advice, failure }: Shown,
  change: (values: Values) => void,
): TemplateResult {
  const hasSizes = summary.hasSizes && !advice?.cautions.some(({ kind }) => kind === "sizes-of-one");
  const names = [
    ...(summary.dates ? [] : ["requestsPerSecond"]),
    ...(hasSizes && values.itemSize === undefined ? [] : ["itemSize"]),
  ];
  const hints = {
    requestsPerSecond: { placeholder: summary.hasClock ? "as in the file" : "e.g. 100" },
    itemSize: { bytes: true, placeholder: summary.hasSizes ? "as in the file" : "e.g. 2 KB" },
  };
  const declared = catalog.read.map((setting) => ({ ...setting, help: "" }));
  return html`${names.length > 0 ? html`<div class="fields">${settings(declared, { values, failure, change, hints }, names)}</div>` : nothing}`;
}

/** It decides much of nginx's answer, and only the user can say it. So it stands above the lines. */
function staleness(values: Values, { failure }: Shown, change: (values: Values) => void): TemplateResult {
  const declared = catalog.advise.map((setting) => ({
    ...setting,
    label: "A page may be stale for",
    help: "",
  }));
  const hints = { expireAfter: { seconds: true, placeholder: "e.g. 10 min" } };
  return html`<div class="fields">${settings(declared, { values, failure, change, hints }, ["expireAfter"])}</div>
    ${values.expireAfter === undefined ? html`<p class="help">Only you can say that. Until you do, nginx stores just the pages that have a Cache-Control or Expires header, and the answer below holds only if all have one and stay fresh.</p>` : nothing}`;
}

export function serverQuestion(
  values: Values,
  shown: Shown,
  change: (values: Values) => void,
): TemplateResult {
  const { nature, summary } = shown;
  const isRedis = REDISES.some(({ name }) => name === values.software);
  if (isRedis) latestRedis = String(values.software);
  const chosen = isRedis ? "redis" : values.software;
  const answers = [
    { name: "nginx", label: "nginx" },
    { name: "redis", label: "Redis" },
    { name: OTHER, label: "Something else" },
  ].filter(({ name }) => suits(name, nature) || name === chosen);
  const lacking = serverIn(values) ? unstated(values, summary) : [];
  const prompt =
    lacking.length > 0
      ? `The trace has no ${lacking.join(" or ")}, and a real server needs them. Say roughly what they are.`
      : chosen === undefined && "Choose your server, to get its settings.";
  const version = html`<select aria-label="Version" @change=${(event: Event) => change({ ...values, software: control(event).value })}>
    ${REDISES.map(({ name, label }) => html`<option value=${name} .selected=${live(name === values.software)}>${label}</option>`)}
  </select>`;
  return html`<section class="card server">
    <div class="chips" role="radiogroup" aria-label="What do you run?">
      <strong>What do you run?</strong>
      ${answers.map(
        ({ name, label }) => html`<label>
          <input type="radio" name="software" value=${name} .checked=${live(name === chosen)} @change=${() => change(withServer(values, name === "redis" ? latestRedis : name, shown))} />${label}
        </label>${name === "redis" && isRedis ? version : nothing}`,
      )}
    </div>
    ${prompt ? html`<p class="help" role="status">${prompt} Until then, the answers below are for a cache that can run any policy.</p>` : nothing}
    ${serverIn(values) ? stated(values, shown, change) : nothing}
    ${advisedServer(values, summary) === "nginx" ? staleness(values, shown, change) : nothing}
  </section>`;
}
