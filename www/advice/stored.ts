// A report that has left the page: results alone, in a link or a saved file.
import type { Advice, CostlyItem } from "../pkg/types.js";
import { pack, REPORT_PREFIX, unpackLink } from "../state/link.js";

const FORMAT = "cache-playground-report";
const VERSION = 1;

export interface StoredReport {
  /** What it is about, such as the file's name. */
  name?: string | undefined;
  advice: Advice;
}

/** Without anything that was copied from the log or from its name. */
export function anonymous({ advice }: StoredReport): StoredReport {
  const names = [...new Set([...advice.mostBytes, ...advice.mostMisses].map(({ item }) => item))];
  const numbered = (costly: CostlyItem): CostlyItem => ({
    ...costly,
    item: `item ${names.indexOf(costly.item) + 1}`,
  });
  const cautions = advice.cautions.filter(({ kind }) => kind !== "doubt");
  if (cautions.length < advice.cautions.length)
    cautions.push({
      kind: "doubt",
      message: "The reader had a doubt about what the file's columns mean. Ask the sender.",
    });
  return {
    advice: {
      ...advice,
      cautions,
      mostBytes: advice.mostBytes.map(numbered),
      mostMisses: advice.mostMisses.map(numbered),
    },
  };
}

/** Undefined if it is too large for a link. */
export const toReportFragment = (report: StoredReport): Promise<string | undefined> =>
  pack(`${REPORT_PREFIX}v${VERSION}.`, JSON.stringify({ format: FORMAT, version: VERSION, ...report }));

/** The advice itself is checked when it is drawn. */
export function fromReportFragment(fragment: string): Promise<StoredReport> {
  return unpackLink(fragment.slice(REPORT_PREFIX.length), (text) => {
    const { format, name, advice } = Object(JSON.parse(text));
    if (format !== FORMAT || typeof advice !== "object") throw new Error("it holds no report");
    return { name: typeof name === "string" ? name : undefined, advice };
  });
}
