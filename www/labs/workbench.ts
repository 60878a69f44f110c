// Where the user writes an algorithm of their own.
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { WARNING } from "../api/sandbox/spelling.js";
import type { Failure } from "../engine/protocol.js";
import type { Session } from "../engine/session.js";
import type { About } from "../pkg/types.js";
import type { LabName, Scenario } from "../state/scenario.js";
import type { FileManager } from "../state/workspace.js";
import { control } from "../ui/element.js";
import { Lazy } from "../ui/lazy.js";
import { manual } from "../ui/site.js";
import type { Contract } from "./contract.js";

export const OWN: About = { name: "own", label: "Your code", help: "The algorithm that you have written." };

interface Host {
  readonly name: LabName;
  readonly contract: Contract;
  readonly fileManager: FileManager;
  readonly session: Session;
  readonly scenario: Scenario;
  readonly failure: Failure | undefined;
  readonly presets: readonly [Scenario, ...Scenario[]];
  change(patch: Partial<Scenario>): void;
  requestUpdate(): void;
}

export class Workbench {
  readonly #editor: Lazy<unknown>;
  /** Whether the user has just asked for the editor. */
  #isWanted = false;

  constructor(private readonly lab: Host) {
    this.#editor = new Lazy(lab, () => import("../ui/controls/code-editor.js"));
  }

  get isLoading(): boolean {
    return this.#editor.isLoading;
  }

  #use(code: string): void {
    const { algorithms } = this.lab.scenario;
    this.lab.change({
      code,
      algorithms: algorithms.includes(OWN.name) ? algorithms : [OWN.name, ...algorithms],
    });
  }

  /** Only what the user has typed becomes their draft, so that neither a link nor a starter replaces it. An exercise keeps its own. */
  readonly #typed = (code: string): void => {
    if (!this.lab.scenario.exercise) this.lab.fileManager.workspace.keepDraft(this.lab.name, code);
    this.#use(code);
  };

  #close(): void {
    const others = this.lab.scenario.algorithms.filter((name) => name !== OWN.name);
    this.lab.change({
      code: undefined,
      algorithms: others.length > 0 ? others : this.lab.presets[0].algorithms,
    });
  }

  /** With what the user last typed, or else the first starter. */
  open(): void {
    const { fileManager, name, contract } = this.lab;
    this.#use(fileManager.workspace.drafts[name] ?? contract.starters[0].code);
  }

  /** On a phone the editor opens far from its button. */
  readonly #reveal = (editor: Element | undefined): void => {
    if (!editor || !this.#isWanted) return;
    this.#isWanted = false;
    requestAnimationFrame(() => editor.closest(".workbench")?.scrollIntoView({ block: "nearest" }));
  };

  /** The way in. */
  opener(): TemplateResult | typeof nothing {
    if (this.lab.scenario.code !== undefined) return nothing;
    const open = (): void => {
      this.#isWanted = true;
      this.open();
    };
    return html`<button class="quiet" @click=${open}>Write your own</button>`;
  }

  render(): TemplateResult | typeof nothing {
    const { scenario, contract, failure, session, fileManager, name } = this.lab;
    if (scenario.code === undefined) return nothing;
    const draft = fileManager.workspace.drafts[name];
    const starters = [
      ...contract.starters,
      ...(draft === undefined ? [] : [{ label: "What you last typed", code: draft }]),
    ];
    const begin = (event: Event): void => {
      const starter = starters[Number.parseInt(control(event).value, 10)];
      control(event).value = "";
      if (starter) this.#use(starter.code);
    };
    const [fault, page] = [failure?.field === "code" ? failure : undefined, manual("own-algorithms")];
    const warnings = session.log.filter((line) => line.startsWith(WARNING)).slice(0, 5);
    const log = session.log.filter((line) => !warnings.includes(line));
    return html`<section class="card workbench" role="group" aria-label="Your code" @keydown=${(event: Event) => event.stopPropagation()}>
      <div class="toolbar">
        <p class="help">${contract.summary} ${page ? html`<a href=${page} target="_blank">The contract</a>` : nothing}</p>
        ${
          scenario.exercise
            ? nothing
            : html`<select aria-label="Start from" @change=${begin}>
                <option value="">Start from…</option>${starters.map(({ label }, place) => html`<option value=${place}>${label}</option>`)}
              </select>
              <button class="quiet closer" @click=${() => this.#close()}>Close</button>`
        }
      </div>
      ${this.#editor.render(() => html`<cache-code ${ref(this.#reveal)} .code=${scenario.code} .words=${contract.words} .fields=${contract.fields} .fault=${fault} .changed=${this.#typed}></cache-code>`)}
      ${fault ? html`<p class="error" role="alert">${fault.message}</p>` : nothing}
      ${warnings.map((line) => html`<p class="warning" role="status">${line}</p>`)}
      ${log.length > 0 ? html`<pre class="console" tabindex="0" role="log" aria-label="Console">${log.join("\n")}</pre>` : nothing}
    </section>`;
  }
}
