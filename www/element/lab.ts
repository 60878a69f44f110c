// What all labs have in common: a scenario, the last good result, and the layout around them.
import { html, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Latest } from "../engine/latest.js";
import { type Scenario as AnyScenario, type Failure, toFailure } from "../engine/protocol.js";
import { Session } from "../engine/session.js";
import { type Experiment, planOf, scenarioOf } from "../experiments/experiment.js";
import type { Panel, Report } from "../pkg/types.js";
import type { LabName } from "../sweep/plan.js";
import { Sweeper } from "../sweep/sweeper.js";
import "./figure.js";
import { Part } from "./part.js";

/** For work that has results to show before it ends. */
export interface Run<Result> {
  /** Shows a result now. It stays if the run is cancelled. */
  publish(result: Result): void;
  /** Whether the user has asked for something newer, so that the rest of this run can be left out. */
  superseded(): boolean;
}

/** One of a lab's examples. */
export type Preset<Scenario> = Scenario & { name: string; label: string };

export function fromPreset<Scenario>({ name, label, ...scenario }: Preset<Scenario>): Scenario {
  return { ...scenario, preset: name } as Scenario;
}

export abstract class Lab<Scenario extends AnyScenario, Result extends { report: Report }> extends Part {
  @state() scenario: Scenario;
  /** The last good result, and what it answers. */
  @state() shown: { scenario: Scenario; result: Result } | undefined;
  @state() failure: Failure | undefined;
  @state() mode: "run" | "sweep" = "run";

  readonly session = new Session(() => this.requestUpdate());
  readonly sweeper = new Sweeper(this);
  readonly #runs = new Latest();
  /** New data on trial. It becomes part of the scenario only if it works. */
  #trial: { apply(scenario: Scenario): Scenario; settle(failure?: Failure): void } | undefined;

  abstract readonly name: LabName;
  /** The lab's question, in one sentence. */
  protected abstract readonly question: string;
  protected abstract compute(scenario: Scenario, run: Run<Result>): Promise<Result>;
  protected abstract controls(): unknown;
  /** The cards of the user's files and the choice of algorithms, which a sweep needs too. */
  protected abstract inputs(): unknown;
  /** The figures of one run. Before the first result, `shown` is undefined. */
  protected abstract pictures(): unknown;
  /** Takes files that were dropped on the lab. */
  protected abstract open(files: File[]): void;

  constructor(scenario: Scenario) {
    super();
    this.scenario = scenario;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#catchUp();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#runs.clear();
    this.session.close();
    this.sweeper.close();
  }

  /** Changes settings. A bad value stays in its control, with the error beside it. */
  change(patch: Partial<Scenario>): void {
    this.replace({ ...this.scenario, ...patch });
  }

  replace(scenario: Scenario): void {
    this.scenario = scenario;
    if (this.mode === "run") this.#catchUp();
  }

  /** Starts whatever the present mode has not yet shown. */
  #catchUp(): void {
    if (!this.isConnected) return;
    if (this.mode === "sweep") this.sweeper.wake();
    else if (this.shown?.scenario !== this.scenario || this.failure) this.#solve();
  }

  setMode(mode: "run" | "sweep"): void {
    this.mode = mode;
    this.#catchUp();
  }

  openRun(scenario: AnyScenario): void {
    this.scenario = scenario as Scenario;
    this.setMode("run");
  }

  /** On the user's own data, only the experiment's options, algorithms and sweep are taken. */
  runExperiment(experiment: Experiment, onOwnData: boolean): void {
    const [preset, plan] = [scenarioOf(experiment), planOf(experiment)];
    const algorithms = preset.algorithms.filter((name) => name !== "urb" || this.scenario.graph);
    this.scenario = (
      onOwnData
        ? { ...this.scenario, options: { ...this.scenario.options, ...preset.options }, algorithms }
        : preset
    ) as Scenario;
    this.sweeper.plan = onOwnData && experiment.ownAxis ? { ...plan, axes: [experiment.ownAxis] } : plan;
    this.sweeper.close();
    this.setMode("sweep");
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
    const isSweep = this.mode === "sweep";
    const report = isSweep ? { headline: this.sweeper.headline, notes: [] } : this.shown?.result.report;
    const mode = (name: "run" | "sweep", label: string): TemplateResult =>
      html`<button aria-pressed=${this.mode === name} @click=${() => this.setMode(name)}>${label}</button>`;
    return html`
      <section class="lab" aria-busy=${this.#runs.busy || this.session.progress !== undefined || this.sweeper.isRunning}
        @dragover=${this.#drag} @dragleave=${this.#drag} @drop=${this.#drag}>
        <div class="intro">
          <div class="question">
            <h2>${this.question}</h2>
            <div class="modes">${mode("run", "One run")}${mode("sweep", "Sweep")}</div>
          </div>
          <p class="headline" role="status">${report?.headline ?? "\u00a0"}</p>
          ${report?.notes.map((note) => html`<p class="note">${note}</p>`)}
          ${isSweep ? nothing : this.#problem()}
        </div>
        <div class="stage">${this.#progress()} ${this.inputs()} ${isSweep ? this.sweeper.render() : this.pictures()}</div>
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
