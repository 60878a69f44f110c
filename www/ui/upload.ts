// A user's own file on its way into a lab: the buttons that take it, and the card that shows how it was read.
import { html, nothing, type TemplateResult } from "lit";
import type { Failure, Values } from "../engine/protocol.js";
import type { Doubt, Preview, Setting } from "../pkg/types.js";
import { dotted } from "../state/dotted.js";
import type { FileSource, Source } from "../state/scenario.js";
import { fileSource } from "../state/sources.js";
import { control } from "./part.js";
import { readingForm } from "./reading-form.js";

export interface UploadProps {
  /** What the file is, such as "trace". */
  noun: string;
  /** A few lines to show in the empty paste box. */
  example: string;
  /** The reader's options. */
  settings: readonly Setting[];
  /** Some files have no columns to show. */
  preview(source: FileSource): Promise<Preview | undefined>;
  /** Whether several files can be read as one. */
  several?: boolean;
  /** Tries the file in the lab. */
  load(source: FileSource): Promise<Failure | undefined>;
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
    if (others.length === 0 || this.props.several) return this.#read({ ...fileSource(file), more: others });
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

  /** Each doubt about the file in use, with a button that takes the other reading. */
  doubts(source: Source | undefined, doubts: readonly Doubt[] = []): TemplateResult[] {
    if (source?.kind !== "file") return [];
    return doubts.map(
      ({ message, options }) => html`<p class="doubt">
        <span>${message}</span>
        <button @click=${() => this.#read({ ...source, options: dotted(options) })}>Read it that way</button>
      </p>`,
    );
  }

  buttons(): TemplateResult {
    const pick = (event: Event): void => {
      this.open([...(control(event).files ?? [])]);
      // So that the same file, once mended, can be picked again.
      control(event).value = "";
    };
    return html`
      <div class="buttons">
        <label class="button primary">Open ${this.props.noun}… <input type="file" ?multiple=${this.props.several} @change=${pick} /></label>
        <button aria-label="Paste ${this.props.noun}" @click=${() => this.#show("paste")}>Paste…</button>
        ${this.#source && this.#view !== "file" ? html`<button @click=${() => this.#show("file")}>Columns…</button>` : nothing}
      </div>
    `;
  }

  /** `understood` says what the lab made of the file. It is shown once the file is in use. */
  card(understood?: unknown): TemplateResult | typeof nothing {
    if (this.#view === "closed") return nothing;
    const more = this.#source?.more?.length ?? 0;
    const title =
      this.#view === "paste"
        ? `Paste your ${this.props.noun}`
        : `${this.#source?.file.name ?? "Files"}${more > 0 ? ` and ${more} more` : ""}`;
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
    const [source, failure] = [this.#source, this.#failure];
    if (!source) return html`<p class="error" role="alert">${failure?.message}</p>`;
    const change = (options: Values): void => void this.#read({ ...source, options });
    return readingForm(
      { declared: this.props.settings, options: source.options, preview: this.#preview, failure, change },
      this.#loaded ? understood : nothing,
    );
  }
}

/** What a reader made of a file: its counts, a remark, and its warnings. */
export function understanding(counts: string, warnings: readonly string[], remark = ""): TemplateResult {
  return html`
    <p class="summary"><strong>${counts}.</strong> ${remark}</p>
    ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
  `;
}
