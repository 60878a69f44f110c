// A user's own file on its way into a lab: the buttons that take it, and the card that shows how it was read.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Failure, FileSource, Values } from "../engine/protocol.js";
import type { Preview, Setting } from "../pkg/types.js";
import { control } from "./part.js";
import { settings } from "./setting.js";
import { table } from "./table.js";

export interface UploadProps {
  /** What the file is, such as "trace". */
  noun: string;
  /** A few lines to show in the empty paste box. */
  example: string;
  /** The reader's options. */
  settings: readonly Setting[];
  /** Some files have no columns to show. */
  preview(source: FileSource): Promise<Preview | undefined>;
  /** Tries the file in the lab. */
  load(source: FileSource): Promise<Failure | undefined>;
}

let files = 0;

export function fileSource(file: File, options: Values = {}): FileSource {
  return { kind: "file", id: `file-${++files}`, file, options };
}

export function textSource(name: string, text: string): FileSource {
  return fileSource(new File([text], name));
}

export class Upload {
  /** The file last offered, whether or not it could be read. */
  #source: FileSource | undefined;
  #preview: Preview | undefined;
  #failure: Failure | undefined;
  #loaded = false;
  #view: "closed" | "paste" | "file" = "closed";
  #pasted = "";

  constructor(
    private readonly host: { requestUpdate(): void },
    private readonly props: UploadProps,
  ) {}

  async open([file, ...others]: File[]): Promise<void> {
    if (!file) return;
    this.#preview = undefined;
    if (others.length === 0) return this.#read(fileSource(file));
    this.#source = undefined;
    this.#failure = { code: "invalid-input", message: "Open one file at a time." };
    this.#show("file");
  }

  /** Closes the card, as when the lab turns to other data. */
  close(): void {
    this.#show("closed");
  }

  #show(view: "closed" | "paste" | "file"): void {
    this.#view = view;
    this.host.requestUpdate();
  }

  async #read(source: FileSource): Promise<void> {
    this.#source = source;
    this.#failure = undefined;
    this.#loaded = false;
    this.#show("file");
    // Whatever stops the preview stops the reading too, and is reported from there.
    const preview = await this.props.preview(source).catch(() => undefined);
    if (this.#source !== source) return;
    this.#preview = preview;
    this.host.requestUpdate();
    const failure = await this.props.load(source);
    if (this.#source !== source) return;
    this.#failure = failure;
    this.#loaded = !failure;
    this.host.requestUpdate();
  }

  buttons(): TemplateResult {
    const pick = (event: Event): void => {
      this.open([...(control(event).files ?? [])]);
      // So that the same file, once mended, can be picked again.
      control(event).value = "";
    };
    return html`
      <div class="buttons">
        <label class="button primary">Open ${this.props.noun}… <input type="file" @change=${pick} /></label>
        <button aria-label="Paste ${this.props.noun}" @click=${() => this.#show("paste")}>Paste…</button>
        ${this.#source && this.#view !== "file" ? html`<button @click=${() => this.#show("file")}>Columns…</button>` : nothing}
      </div>
    `;
  }

  /** `understood` says what the lab made of the file. It is shown once the file is in use. */
  card(understood?: unknown): TemplateResult | typeof nothing {
    if (this.#view === "closed") return nothing;
    const title =
      this.#view === "paste" ? `Paste your ${this.props.noun}` : (this.#source?.file.name ?? "Files");
    return html`
      <section class="card upload" aria-label="Your ${this.props.noun}">
        <div class="toolbar"><h3>${title}</h3><button class="quiet" @click=${() => this.close()}>Close</button></div>
        ${this.#view === "paste" ? this.#pasteBox() : this.#details(understood)}
      </section>
    `;
  }

  #pasteBox(): TemplateResult {
    const type = (event: Event): void => {
      this.#pasted = control(event).value;
    };
    return html`
      <textarea rows="7" aria-label="Text of your ${this.props.noun}" spellcheck="false" placeholder=${this.props.example}
        .value=${this.#pasted} @input=${type}></textarea>
      <div class="buttons">
        <button class="primary" @click=${() => this.open([new File([this.#pasted], "Pasted text")])}>Use this text</button>
      </div>
    `;
  }

  #details(understood: unknown): TemplateResult {
    const [source, preview, failure] = [this.#source, this.#preview, this.#failure];
    const error = failure ? html`<p class="error" role="alert">${failure.message}</p>` : nothing;
    if (!source) return html`${error}`;
    const change = (options: Values): void => void this.#read({ ...source, options });
    const others = this.props.settings.filter(({ kind, name }) => kind !== "column" && name !== "name");
    const format = others
      .find(({ name }) => name === "format")
      ?.choices.find(({ name }) => name === preview?.format);
    const hints = {
      format: {
        placeholder:
          format && source.options.format === undefined ? `Automatic: ${format.label}` : "Automatic",
      },
    };
    return html`
      ${error} ${this.#loaded ? understood : nothing}
      ${preview ? html`<div class="fields">${this.#columns(preview, source.options, change)}</div>${table(preview, "First rows")}` : nothing}
      <details ?open=${others.some(({ name }) => name === failure?.field || source.options[name] !== undefined)}>
        <summary>How the file is read</summary>
        <div class="fields">${settings(others, { values: source.options, failure: undefined, change, hints })}</div>
      </details>
    `;
  }

  #columns(preview: Preview, options: Values, change: (options: Values) => void): TemplateResult[] {
    const roles = this.props.settings.filter(({ kind }) => kind === "column");
    return roles.flatMap(({ name, label, help }) => {
      const chosen = preview.roles.find(([role]) => name === `columns.${role}`)?.[1];
      if (!chosen) return [];
      // A role may take several columns. Each has a menu, and 0 stands for none.
      const choose = (place: number, column: number): void => {
        const columns = Object.assign([...chosen], { [place]: column }).filter((number) => number > 0);
        change({ ...options, [name]: columns });
      };
      const menu = (column: number, place: number): TemplateResult => html`
        <select aria-label=${place === 0 ? `${label} column` : `${label} column ${place + 1}`} aria-invalid=${this.#failure?.field === name}
          @change=${(event: Event) => choose(place, Number(control(event).value))}>
          ${["(none)", ...preview.columns].map((text, number) => html`<option value=${number} .selected=${live(number === column)}>${text}</option>`)}
        </select>
      `;
      return html`<div class="role" title=${help}><span>${label}</span>${(chosen.length > 0 ? chosen : [0]).map(menu)}</div>`;
    });
  }
}

/** What a reader made of a file: its counts, a remark, and its warnings. */
export function understanding(counts: string, warnings: readonly string[], remark = ""): TemplateResult {
  return html`
    <p class="summary"><strong>${counts}.</strong> ${remark}</p>
    ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
  `;
}
