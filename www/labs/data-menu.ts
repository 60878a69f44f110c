// Choosing a lab's data: one of its examples, one of the user's files, or a new file.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { FileManager, Opened } from "../state/workspace.js";
import { control } from "../ui/element.js";
import { labelOf } from "../ui/files/labels.js";
import { filePicker } from "../ui/files/picker.js";

interface DataMenu<Preset> {
  fileManager: FileManager;
  presets: readonly Preset[];
  /** The example in use, by name, or else the user's file if it is in their list. */
  current: string | Opened | undefined;
  /** What the lab opens, or what its data is like. */
  help: string;
  /** Whether the data in use is, or was made from, a file of the user's. */
  isPrivate: boolean;
  choose(preset: Preset): void;
  paste(): void;
}

export function dataMenu<Preset extends { name: string; label: string }>({
  fileManager,
  presets,
  current,
  help,
  isPrivate,
  choose,
  paste,
}: DataMenu<Preset>): TemplateResult {
  const { files } = fileManager.workspace;
  const change = (event: Event): void => {
    const { value } = control(event);
    const [preset, opened] = [presets.find(({ name }) => name === value), files[Number.parseInt(value, 10)]];
    if (preset) choose(preset);
    else if (opened) fileManager.use(opened);
  };
  const isListed = typeof current === "object" || presets.some(({ name }) => name === current);
  const file = (opened: Opened, place: number): TemplateResult =>
    html`<option value=${place} .selected=${live(opened === current)}>${labelOf(opened, files)}</option>`;
  return html`
    <select class="presets" aria-label="Example" @change=${change}>
      ${isListed ? nothing : html`<option value="" .selected=${live(true)}>${current === "experiment" ? "An experiment's workload" : "Your own data"}</option>`}
      ${presets.map(({ name, label }) => html`<option value=${name} .selected=${live(name === current)}>${label}</option>`)}
      ${files.length > 0 ? html`<optgroup label="Your files">${files.map(file)}</optgroup>` : nothing}
    </select>
    <div class="buttons">
      ${filePicker("Open…", (files) => fileManager.open(files), { isPrimary: true })}
      <button @click=${paste}>Paste…</button>
    </div>
    <p class="help">${help} Files never leave your browser.
      ${files.length > 0 || isPrivate ? html`<button class="link" @click=${() => fileManager.forget()}>Forget my files</button>` : nothing}
    </p>
  `;
}
