// Cells as CSV, for a spreadsheet or for our own reader.
import Papa from "papaparse";
import type { Values } from "../engine/protocol.js";
import type { Sheet } from "../pkg/types.js";
import type { FileSource } from "../state/scenario.js";
import { editedSource } from "../state/sources.js";

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe first. Some spreadsheets also split at semicolons
 * and tabs, so a cell that has one is quoted.
 */
export const csv = (lines: unknown[][]): string =>
  `${Papa.unparse(lines, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, quotes: (cell) => /[;\t]/.test(cell) })}\r\n`;

/** Cells that were edited on the page. They go through the same reader as a file does. */
export const tableSource = (name: string, { columns, rows }: Sheet, options: Values = {}): FileSource =>
  editedSource(name, Papa.unparse([columns, ...rows], { quotes: true, newline: "\n" }), {
    format: "csv",
    decimal: "point",
    ...options,
  });
