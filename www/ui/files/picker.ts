import { html, type TemplateResult } from "lit";
import { control } from "../element.js";

/** A button that asks for files. */
export function filePicker(
  label: string,
  take: (files: File[]) => void,
  { isQuiet = false, isPrimary = false } = {},
): TemplateResult {
  const pick = (event: Event): void => {
    const files = [...(control(event).files ?? [])];
    // So that the same file, once mended, can be picked again.
    control(event).value = "";
    if (files.length > 0) take(files);
  };
  return html`<label class="button ${isQuiet ? "quiet" : ""} ${isPrimary ? "primary" : ""}">${label} <input type="file" multiple @change=${pick} /></label>`;
}
