// The core names options as the API does. On the page, they go by the labels of their controls.
import type { Failure } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Setting } from "../../pkg/types.js";

/** Quoted text, which is the user's, or else what may be an option's name, perhaps as an axis. */
const WORD = /"[^"]*"|(?<![\w./-])(axes\.)?([a-z]\w*(?:\.[a-z]\w*)*)(?![\w/-])/g;

/** `declared` is looked through first, since two labs may have a setting of one name. */
export const settingLabel = (wanted: string, declared: readonly Setting[]): string | undefined =>
  [...declared, ...Object.values(catalog).flat()].find(({ name }) => name === wanted)?.label;

/** `declared` has the settings of the controls at hand. An unknown option or algorithm comes from an author, who needs the names. */
export function inLabels(
  { message, field, code }: Pick<Failure, "message"> & Partial<Failure>,
  declared: readonly Setting[] = [],
): string {
  if (code === "unknown-option" || field === "algorithm" || field === "policy") return message;
  return message.replace(WORD, (whole, axis: string | undefined, name: string | undefined, at: number) => {
    if (!name) return whole;
    if (axis) {
      const [, setting = name, part] = /^(.+)\.(from|to|steps|log)$/.exec(name) ?? [];
      const label = settingLabel(setting, declared) ?? setting;
      return `${at === 0 ? "The" : "the"} axis “${label}”${part ? `, in “${settingLabel(part, declared) ?? part}”,` : ""}`;
    }
    // A plain word such as "capacity" is an option's name only where it begins the message.
    const label = (/[A-Z.]/.test(name) || (at === 0 && name === field)) && settingLabel(name, declared);
    return label ? `“${label}”` : whole;
  });
}
