// A user's own file on its way into a lab, and the card that shows how it was read.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { CANCELLED, type Failure, toFailure, type Values } from "../../engine/protocol.js";
import type { Doubt, Preview, Setting } from "../../pkg/types.js";
import { dotted } from "../../state/dotted.js";
import type { FileSource, Source } from "../../state/scenario.js";
import { splitGrouping } from "../../state/sources.js";
import { type FileManager, KINDS, type Kind, nameOf } from "../../state/workspace.js";
import { inLabels } from "../controls/labels.js";
import { control, count } from "../element.js";
import { readingForm } from "./reading-form.js";

export interface UploadHost {
  readonly fileManager: FileManager;
  requestUpdate(): void;
  /** The data of this kind that is in use. */
  sourceOf(kind: Kind): Source | undefined;
}

export interface UploadProps {
  kind: Kind;
  /** The reader's options. */
  settings: readonly Setting[];
  /** Some files have no columns to show. */
  preview(source: FileSource): Promise<Preview | undefined>;
  /** Chooses options for a file that is new to the lab. */
  fit?(source: FileSource): Promise<FileSource>;
  /** Tries the file in the lab. */
  load(source: FileSource): Promise<Failure | undefined>;
}

/** What a reader made of a file. */
export interface Understanding {
  counts: string;
  remark?: string;
  warnings: readonly string[];
  isDoubted?: boolean;
}

export class Upload {
  /** A file that is being read, or that could not be. */
  #trial: { source: FileSource; failure?: Failure | undefined } | undefined;
  #preview: Preview | undefined;
  #isUnfolded = false;
  /** The file whose doubt has unfolded the card already. */
  #doubted: string | undefined;

  constructor(
    private readonly host: UploadHost,
    private readonly props: UploadProps,
  ) {}

  /** The file that could not be read, if the last one could not. */
  get failing(): FileSource | undefined {
    return this.#trial?.failure && this.#trial.source;
  }

  get isReading(): boolean {
    return this.#trial !== undefined && !this.failing;
  }

  open(source: FileSource): Promise<void> {
    this.close();
    return this.#read(source, this.props.fit);
  }

  /** Stops a reading that has yet to be tried in the lab. */
  cancel(): void {
    if (this.#trial) this.#trial.failure ??= CANCELLED;
  }

  /** Folds the card, and gives up a file that is not in use. */
  close(): void {
    [this.#trial, this.#preview, this.#isUnfolded] = [undefined, undefined, false];
    this.host.requestUpdate();
  }

  async #read(source: FileSource, fit?: UploadProps["fit"]): Promise<void> {
    const trial: { source: FileSource; failure?: Failure | undefined } = { source };
    const goesOn = (): boolean => this.#trial === trial && !trial.failure;
    this.#trial = trial;
    await this.#look(source);
    try {
      if (fit && goesOn()) trial.source = await fit(source);
      if (goesOn()) trial.failure = await this.props.load(trial.source);
    } catch (error) {
      trial.failure = toFailure(error);
    }
    if (this.#trial !== trial) return;
    if (trial.failure) this.#isUnfolded = true;
    else {
      this.#trial = undefined;
      this.host.fileManager.workspace.keep({ kind: this.props.kind, source: trial.source });
    }
    this.host.requestUpdate();
  }

  /** Whatever stops the preview stops the reading too, and is reported from there. */
  async #look(source: FileSource): Promise<void> {
    const trial = this.#trial;
    this.host.requestUpdate();
    const preview = await this.props.preview(source).catch(() => undefined);
    if (this.#trial === trial) this.#preview = preview;
    this.host.requestUpdate();
  }

  /** Each doubt about the file in use, with a button that takes the other reading. */
  doubts(source: Source | undefined, doubts: readonly Doubt[] = []): TemplateResult[] {
    if (source?.kind !== "file") return [];
    const { reading, grouping } = splitGrouping(source.options);
    const isOther = (options: Values): boolean =>
      Object.entries(options).some(([name, value]) => String(value) !== String(reading[name]));
    return doubts.map(({ message, options }) => {
      const other = dotted(options);
      const take = (): Promise<void> => this.#read({ ...source, options: { ...grouping, ...other } });
      return html`<p class="doubt">
        <span>${inLabels({ message }, this.props.settings)}</span>
        ${isOther(other) ? html`<button @click=${take}>Read it that way</button>` : nothing}
      </p>`;
    });
  }

  /** One line for one of the user's files, which unfolds into its columns and options. */
  card(understanding: Understanding | undefined): TemplateResult | typeof nothing {
    const { kind, settings } = this.props;
    const inUse = this.host.sourceOf(kind);
    const own = inUse?.kind === "file" && this.host.fileManager.workspace.find(inUse) ? inUse : undefined;
    const { source = own, failure } = this.#trial ?? {};
    if (!source) return nothing;
    const { counts, remark, warnings = [], isDoubted } = (this.#trial ? undefined : understanding) ?? {};
    if (isDoubted && this.#doubted !== source.id) {
      [this.#doubted, this.#isUnfolded] = [source.id, true];
      if (!this.#preview) void this.#look(source);
    }
    const toggle = (): void => {
      if (failure) this.close();
      else this.#isUnfolded = !this.#isUnfolded;
      if (this.#isUnfolded && !this.#preview) void this.#look(source);
      this.host.requestUpdate();
    };
    const change = (options: Values): void => void this.#read({ ...source, options });
    const unfold =
      warnings.length > 0 ? `How it was read (${count(warnings.length, "remark")})` : "How it was read";
    const details = (): TemplateResult =>
      readingForm({ declared: settings, options: source.options, preview: this.#preview, failure, change }, [
        warnings.map((warning) => html`<p class="warning">${inLabels({ message: warning }, settings)}</p>`),
        this.#kindMenu(source),
        source.more?.length
          ? html`<button @click=${() => this.host.fileManager.separate(source)}>These are separate traces</button>`
          : nothing,
      ]);
    return html`
      <section class="card upload" aria-label="Your file ${nameOf(source)}">
        <div class="toolbar">
          <div class="told"><h3>${nameOf(source)}</h3> ${counts ? html`<p class="summary"><strong>${counts}.</strong> ${remark}</p>` : nothing}</div>
          ${failure?.code === "cancelled" ? html`<button @click=${() => this.open(source)}>Open it again</button>` : nothing}
          <button class="quiet" aria-expanded=${this.#isUnfolded} @click=${toggle}>${this.#isUnfolded ? "Close" : unfold}</button>
        </div>
        ${this.#isUnfolded ? details() : nothing}
      </section>
    `;
  }

  /** Some files fit two kinds, as a list of edges and a trace can. */
  #kindMenu(source: FileSource): TemplateResult {
    const choose = (event: Event): void => {
      this.close();
      this.host.fileManager.use({ kind: control(event).value as Kind, source: { ...source, options: {} } });
    };
    return html`<label class="kind">This file is
      <select aria-label="Kind of file" @change=${choose}>
        ${Object.entries(KINDS).map(([kind, label]) => html`<option value=${kind} .selected=${live(kind === this.props.kind)}>${label}</option>`)}
      </select>
    </label>`;
  }
}
