// A place to type or paste a file's text.
import { html, nothing, type TemplateResult } from "lit";
import type { FileManager } from "../../state/workspace.js";
import { control } from "../element.js";

/** A few lines of short words and numbers are an example. Anything like an address, a URL or a key may be from a log. */
const isExample = (text: string): boolean =>
  text.length <= 2000 && !/[/:@=]|\.\w+\.|[a-z]\.[a-z]|\w{13}/i.test(text);

export class PasteBox {
  #isOpen = false;
  #text = "";

  constructor(private readonly host: { readonly fileManager: FileManager; requestUpdate(): void }) {}

  show(isOpen: boolean): void {
    this.#isOpen = isOpen;
    this.host.requestUpdate();
  }

  render(example: string): TemplateResult | typeof nothing {
    if (!this.#isOpen) return nothing;
    const { fileManager } = this.host;
    const type = (event: Event): void => {
      this.#text = control(event).value;
    };
    const use = (): void => {
      this.show(false);
      const file = new File([this.#text], fileManager.workspace.freshName("Pasted text"));
      fileManager.open([file], { isExample: isExample(this.#text) });
    };
    return html`
      <section class="card upload" aria-label="Paste your data">
        <div class="toolbar"><h3>Paste your data</h3><button class="quiet" @click=${() => this.show(false)}>Close</button></div>
        <textarea rows="7" aria-label="Text of your data" spellcheck="false" placeholder=${example} .value=${this.#text} @input=${type}></textarea>
        <div class="buttons"><button class="primary" @click=${use}>Use this text</button></div>
      </section>
    `;
  }
}
