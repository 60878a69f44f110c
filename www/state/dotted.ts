import type { Values } from "../engine/protocol.js";
import { catalog } from "../pkg/catalog.js";

/** These settings are objects themselves. */
const WHOLE = Object.values(catalog).flatMap((group) =>
  group.filter(({ kind }) => kind === "byServer").map(({ name }) => name),
);

/** Nested objects become dotted names, as the controls know them. Anything but an object gets the empty name. */
export function dotted(options: unknown): Values {
  const flatten = (value: unknown, path: string): [string, unknown][] =>
    typeof value === "object" && value !== null && !Array.isArray(value) && !WHOLE.includes(path)
      ? Object.entries(value).flatMap(([name, member]) => flatten(member, path ? `${path}.${name}` : name))
      : [[path, value]];
  return Object.fromEntries(flatten(options, ""));
}
