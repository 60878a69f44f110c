// How the user's files are described.
import { hasOwnInstance } from "../../engine/module.js";
import { bytesInWords } from "../../pkg/light.js";
import type { FileSource } from "../../state/scenario.js";
import { filesOfSource } from "../../state/sources.js";
import { KINDS, nameOf, type Opened } from "../../state/workspace.js";
import { count } from "../element.js";

/** Stored files can be listed before the wasm has arrived, which does the rounding. */
export function sizeInWords(source: FileSource): string {
  const bytes = filesOfSource(source).reduce((sum, { size }) => sum + size, 0);
  return hasOwnInstance ? bytesInWords(bytes) : count(bytes, "byte");
}

/** A file's entry in a menu. Files of one name also get their size and date, and if need be the start of their id. */
export function labelOf({ kind, source }: Opened, files: readonly Opened[]): string {
  const details = (source: FileSource): string =>
    `${sizeInWords(source)}, ${new Date(source.file.lastModified).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}`;
  const namesakes = files.filter(
    (other) => other.source !== source && nameOf(other.source) === nameOf(source),
  );
  const isAlike = namesakes.some((other) => details(other.source) === details(source));
  const marks = [
    KINDS[kind],
    namesakes.length > 0 && details(source),
    isAlike && `#${source.id.slice(0, 4)}`,
  ];
  return `${nameOf(source)} (${marks.filter(Boolean).join(", ")})`;
}
