/** Text that a spreadsheet would run as a formula gets an apostrophe first. */
function cell(value: unknown): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csv = (lines: readonly (readonly unknown[])[]): string =>
  lines.map((line) => `${line.map(cell).join(",")}\r\n`).join("");
