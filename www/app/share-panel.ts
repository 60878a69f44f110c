// <cache-share>: a link to the present state, the same as a file, and code to embed it.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { sizeOf, toFragment } from "../state/link.js";
import { fromFile, type State, toText } from "../state/stored.js";
import { download } from "../ui/download.js";
import { control, define, Part } from "../ui/part.js";

const MOST_FILE_BYTES = 100e6;

const site = (file: string): string => new URL(`./${file}`, import.meta.url).href;

function embedCode(fragment: string): string {
  return `<script type="module" src="${site("cache-playground.js")}"></script>
<cache-playground scenario="${fragment}"></cache-playground>

<!-- Or, where a page may not load scripts: -->
<iframe src="${site("embed.html")}#${fragment}" title="cache-playground" width="100%" height="800" allow="fullscreen"></iframe>`;
}

export class SharePanel extends Part {
  @property({ attribute: false }) state!: State;
  @property({ attribute: false }) opened: (state: State) => void = () => {};
  /** Null while it is being made, and undefined if the state is too large. */
  @state() private fragment: string | undefined | null = null;
  @state() private message = "";

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("state")) return;
    const { state } = this;
    void toFragment(state).then((fragment) => {
      if (this.state === state) this.fragment = fragment;
    });
  }

  /** Does something that can fail, and says how it went. */
  async #report(work: () => Promise<string>): Promise<void> {
    this.message = await work().catch((error: Error) => error.message);
  }

  async #copy(text: string): Promise<string> {
    try {
      await navigator.clipboard.writeText(text);
      return "Copied.";
    } catch {
      return "The browser does not allow copying here. Select the text and copy it.";
    }
  }

  async #save(): Promise<string> {
    if (sizeOf(this.state) > MOST_FILE_BYTES)
      return "The scenario's files are larger than the limit of 100 MB. Share them as they are.";
    download("scenario.json", await toText(this.state), "application/json");
    return "Saved.";
  }

  async #open(file: File): Promise<string> {
    this.opened(await fromFile(file));
    return `Opened ${file.name}.`;
  }

  protected override render(): TemplateResult {
    const { fragment } = this;
    const copyable = (label: string, text: string, rows: number): TemplateResult => html`
      <div class="copyable">
        <textarea readonly rows=${rows} aria-label=${label} .value=${text} @focus=${(event: Event) => control(event).select()}></textarea>
        <button class="primary" @click=${() => this.#report(() => this.#copy(text))}>Copy ${label.toLowerCase()}</button>
      </div>
    `;
    const pick = (event: Event): void => {
      const [file] = control(event).files ?? [];
      if (file) void this.#report(() => this.#open(file));
      control(event).value = "";
    };
    return html`
      ${fragment ? [copyable("Link", `${site("")}#${fragment}`, 1), copyable("Embed code", embedCode(fragment), 5)] : nothing}
      ${fragment === undefined ? html`<p class="warning">This scenario is too large for a link. Save it as a file, and share that.</p>` : nothing}
      <div class="buttons">
        <button class=${fragment === undefined ? "primary" : ""} @click=${() => this.#report(() => this.#save())}>Save as a file</button>
        <label class="button">Open a saved scenario… <input type="file" accept=".json" @change=${pick} /></label>
        <span role="status">${this.message}</span>
      </div>
      <p class="help">A link or a file holds the whole scenario, with your data.</p>
    `;
  }
}

define("cache-share", SharePanel);
