// <cache-config-lines>: lines for a server's configuration, and a button that copies them.
import { html, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { copy } from "../ui/clipboard.js";
import { define, InnerElement } from "../ui/element.js";

export class ConfigLines extends InnerElement {
  @property({ attribute: false }) lines = "";
  @state() private status = "";

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("lines")) this.status = "";
  }

  async #copy(): Promise<void> {
    this.status = await copy(this.lines);
  }

  protected override render(): TemplateResult {
    const line = (text: string): TemplateResult =>
      html`<span class=${text.startsWith("#") ? "comment" : ""}>${text}</span>`;
    return html`
      <pre><code>${this.lines.split(/(?<=\n)/).map(line)}</code></pre>
      <div class="buttons"><button @click=${() => this.#copy()}>Copy the lines</button><span class="help" role="status">${this.status}</span></div>
    `;
  }
}

define("cache-config-lines", ConfigLines);
