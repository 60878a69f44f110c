// What all labs have in common: a scenario, the last good result, and the layout around them.
import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Latest } from "../engine/latest.js";
import { type Failure, toFailure } from "../engine/protocol.js";
import { Session } from "../engine/session.js";
import type { Panel, Report } from "../pkg/types.js";
import "./figure.js";
import { Part } from "./part.js";

/** For work that has results to show before it ends. */
export interface Run<Result> {
  /** Shows a result now. It stays if the run is cancelled. */
  publish(result: Result): void;
  /** Whether the user has asked for something newer, so that the rest of this run can be left out. */
  superseded(): boolean;
}

export abstract class Lab<Scenario, Result extends { report: Report }> extends Part {
  /** What the user has asked for. It is plain data, apart from files. */
  @state() scenario: Scenario;
  /** The last good result, and what it answers. */
  @state() shown: { scenario: Scenario; result: Result } | undefined;
  @state() failure: Failure | undefined;

  readonly session = new Session(() => this.requestUpdate());
  readonly #runs = new Latest();
  /** New data on trial. It becomes part of the scenario only if it works. */
  #trial: { apply(scenario: Scenario): Scenario; settle(failure?: Failure): void } | undefined;

  /** The lab's question, in one sentence. */
  protected abstract readonly question: string;
  protected abstract compute(scenario: Scenario, run: Run<Result>): Promise<Result>;
  protected abstract controls(): unknown;
  /** Everything under the headline. Before the first result, `shown` is undefined. */
  protected abstract pictures(): unknown;
  /** Takes files that were dropped on the lab. */
  protected abstract open(files: File[]): void;

  constructor(scenario: Scenario) {
    super();
    this.scenario = scenario;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.shown?.scenario !== this.scenario) this.#solve();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#runs.clear();
    this.session.close();
  }

  /** Changes settings. A bad value stays in its control, with the error beside it. */
  change(patch: Partial<Scenario>): void {
    this.scenario = { ...this.scenario, ...patch };
    this.#solve();
  }

  /** Changes the data. If that fails, the scenario stays as it was and the promise gives the reason. */
  attempt(apply: (scenario: Scenario) => Scenario): Promise<Failure | undefined> {
    this.#trial?.settle({ code: "cancelled", message: "Cancelled." });
    return new Promise((settle) => {
      this.#trial = { apply, settle };
      this.#solve();
    });
  }

  /** Shows the failure of work that the lab began by other means than `change` and `attempt`. */
  fail(error: unknown): void {
    this.failure = toFailure(error);
  }

  #solve(): void {
    const solving = this.#runs.submit(async () => {
      const [trial, asked] = [this.#trial, this.scenario];
      const scenario = trial?.apply(asked) ?? asked;
      const publish = (result: Result): void => {
        if (trial && this.#trial === trial) {
          this.scenario = this.scenario === asked ? scenario : trial.apply(this.scenario);
          this.#trial = undefined;
          trial.settle();
        }
        this.shown = { scenario, result };
        this.failure = undefined;
      };
      try {
        publish(await this.compute(scenario, { publish, superseded: () => this.#runs.superseded }));
      } catch (error) {
        const failure = toFailure(error);
        if (trial && this.#trial === trial) {
          this.#trial = undefined;
          trial.settle(failure);
        } else if (!this.#runs.superseded) {
          this.failure = failure;
        }
      }
    });
    void solving.then(() => this.requestUpdate());
  }

  #cancel(): void {
    this.#runs.clear();
    this.#trial?.settle({ code: "cancelled", message: "Cancelled. The previous data is still in use." });
    this.#trial = undefined;
    this.session.cancel();
  }

  #drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    this.toggleAttribute("dropping", event.type === "dragover");
    if (event.type === "drop") this.open([...event.dataTransfer.files]);
  }

  /** Figures that flow into a grid. */
  protected figures(panels: readonly Panel[]): unknown {
    return repeat(
      panels,
      ({ id }) => id,
      (panel) => html`<cache-figure class="card" .panel=${panel}></cache-figure>`,
    );
  }

  protected override render(): TemplateResult {
    const report = this.shown?.result.report;
    return html`
      <section class="lab" aria-busy=${this.#runs.busy || this.session.progress !== undefined}
        @dragover=${this.#drag} @dragleave=${this.#drag} @drop=${this.#drag}>
        <div class="intro">
          <h2>${this.question}</h2>
          <p class="headline" role="status">${report?.headline ?? "\u00a0"}</p>
          ${report?.notes.map((note) => html`<p class="note">${note}</p>`)}
          ${this.#problem()}
        </div>
        <div class="stage">${this.#progress()} ${this.pictures()}</div>
        <div class="controls">${this.controls()}</div>
      </section>
    `;
  }

  #progress(): TemplateResult | typeof nothing {
    // Between two jobs of one run the box must stay, or it would begin its delay again.
    const progress = this.session.progress ?? (this.#runs.busy ? { label: "Working" } : undefined);
    if (!progress) return nothing;
    return html`
      <div class="progress"><div>
        <span>${progress.label}…</span>
        <progress aria-label=${progress.label} value=${progress.fraction ?? nothing}></progress>
        <button @click=${this.#cancel}>Cancel</button>
      </div></div>
    `;
  }

  #problem(): TemplateResult | typeof nothing {
    if (!this.failure) return nothing;
    const { code, message, field } = this.failure;
    const stale = this.shown ? "The last good result is shown." : "";
    const hasControl = [...this.querySelectorAll<HTMLElement>(".controls [data-setting]")].some(
      ({ dataset }) => dataset.setting === field,
    );
    if (hasControl) return html`<p class="note">A setting needs mending. ${stale}</p>`;
    return html`
      <p class=${code === "cancelled" ? "note" : "error"} role="alert">
        ${message} ${stale}
        ${code === "cancelled" || code === "worker" ? html`<button @click=${this.#solve}>Run again</button>` : nothing}
      </p>
    `;
  }
}
