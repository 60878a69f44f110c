// What a report says around its findings. The page and the saved file say the same.

import { bytesInWords, durationInWords } from "../pkg/light.js";
import type { Advice, PresentSetup } from "../pkg/types.js";
import { isolated } from "../state/isolated.js";
import { count } from "../ui/element.js";

export const HEADINGS = { trust: "How far to trust this", assumed: "What this assumes" };

export function noCaution({ setup }: Advice): string {
  const halves = setup
    ? "settings that are chosen on its first half hold on its second"
    : "neither half of it clearly favours another policy";
  return `The trace fills the cache early, and ${halves}. It still shows only what was asked for in that time.`;
}

export const NO_BILL = "To price an expiry, the report needs a trace with dates and sizes.";

/** What the report rests on. */
export function basis({ requests, items, seconds, setAside, passes = 0, sets = 0 }: Advice): string {
  const over = seconds ? ` over ${durationInWords(seconds)}` : "";
  const aside =
    setAside > 0
      ? ` ${count(setAside, "row")} with other methods or statuses ${setAside === 1 ? "was" : "were"} set aside.`
      : "";
  const passed =
    passes > 0
      ? ` ${count(passes, "request")} with a method or status that no cache may keep ${passes === 1 ? "counts as a miss" : "count as misses"}.`
      : "";
  const stored =
    sets > 0 ? ` The ${count(sets, "set")} ${sets === 1 ? "is" : "are"} replayed, and not counted.` : "";
  return `${count(requests, "request")} for ${count(items, "item")}${over}.${passed}${stored}${aside}`;
}

/** It changes what every number means, so it stands before them and not among the other cautions. */
export const leftOut = ({ cautions }: Advice): string | undefined =>
  cautions.find(({ kind }) => kind === "part")?.message;

/** The costliest items under their whole names, which a figure has no room for. */
export function costlyItems({ mostBytes, mostMisses }: Advice): [heading: string, lines: string[]][] {
  const lists: [string, string[]][] = [
    ["Most bytes fetched", mostBytes.map(({ item, bytes }) => `${isolated(item)}: ${bytesInWords(bytes)}`)],
    ["Most misses", mostMisses.map(({ item, misses }) => `${isolated(item)}: ${count(misses, "time")}`)],
  ];
  return lists.filter(([, lines]) => lines.length > 0);
}

function presentSettings({ options }: PresentSetup): string {
  const { software, capacity, policy, idleAfter = 0, minUses = 1 } = options;
  const size = capacity < 1e20 ? bytesInWords(capacity) : "no limit";
  return software === "nginx"
    ? `max_size: ${size}, inactive: ${durationInWords(idleAfter)}, min_uses: ${minUses}`
    : `maxmemory: ${size}, policy: allkeys-${policy}`;
}

/** For a report that can no longer be edited. */
export function assumptions({ caches, usesTtls, expireAfter, bill, seconds, present }: Advice): string[] {
  const expiry =
    expireAfter &&
    (seconds === undefined && !present
      ? `${expireAfter} of the trace's units of time`
      : durationInWords(expireAfter));
  return [
    caches === 1
      ? "One cache gets every request."
      : `${count(caches, "cache")} share the requests, and each serves its own clients.`,
    present?.isOwn && `Your present settings are ${presentSettings(present)}.`,
    "Every cache starts empty. No header or cookie forbids it to keep an answer.",
    usesTtls && "An item expires when the trace's own time to live says so.",
    expiry
      ? `An item${usesTtls ? " without one" : ""} expires ${expiry} after it was loaded.`
      : !usesTtls && "Your present cache has no expiry.",
    bill &&
      !present &&
      `Memory costs $${bill.perGbMonth} per GB-month, and a fetch from the origin $${bill.perGbSent} per GB.`,
  ].filter((line) => typeof line === "string");
}
