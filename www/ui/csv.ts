// Cells as CSV, for a spreadsheet or for our own reader.
import Papa from "papaparse";
import type { Values } from "../engine/protocol.js";
import type { Sheet } from "../pkg/types.js";
import type { FileSource, Source } from "../state/scenario.js";
import { editedSource } from "../state/sources.js";

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe first. Some spreadsheets also split at semicolons
 * and tabs, so a cell that has one is quoted.
 */
export const csv = (lines: unknown[][]): string =>
  `${Papa.unparse(lines, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, quotes: (cell) => /[;\t]/.test(cell) })}\r\n`;

/** The cells of `original` after an edit on the page. They go through the same reader as a file does. */
export function tableSource(
  name: string,
  { columns, rows }: Sheet,
  original: Source,
  options: Values = {},
): FileSource {
  const text = Papa.unparse([columns, ...rows], { quotes: true, newline: "\n" });
  const isPrivate = original.kind === "file" && original.isPrivate;
  return { ...editedSource(name, text, { format: "csv", decimal: "point", ...options }), isPrivate };
}
