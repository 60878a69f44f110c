// Files, text and edited cells as sources of data.
import type { Values } from "../engine/protocol.js";
import type { Sheet } from "../pkg/types.js";
import type { FileSource } from "./scenario.js";

let files = 0;

/** The id must differ from those that a reload brings back with the history. */
export function fileSource(file: File, options: Values = {}): FileSource {
  return { kind: "file", id: `file-${performance.timeOrigin}-${++files}`, file, options };
}

export function textSource(name: string, text: string): FileSource {
  return fileSource(new File([text], name));
}

/** Cells that were edited on the page. They go through the same reader as a file does. */
export function tableSource(name: string, { columns, rows }: Sheet, options: Values = {}): FileSource {
  const line = (cells: string[]): string => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");
  return fileSource(new File([[columns, ...rows].map(line).join("\n")], name), {
    format: "csv",
    decimal: "point",
    ...options,
  });
}
