// A lab's sweep view: the form, the progress, the figures and the exports.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { Session } from "../engine/session.js";
import type { Setting } from "../pkg/types.js";
import type { LabName, Scenario, Source, SweepPlan } from "../state/scenario.js";
import type { Snapshot } from "../state/trace-jobs.js";
import { inLabels } from "../ui/controls/labels.js";
import { download } from "../ui/download.js";
import { control, count } from "../ui/element.js";
import { Execution } from "./execution.js";
import { toCsv, toJson } from "./exports.js";
import { axesOf, defaultAxis, measuresOf, type Ranges, sweepForm, type Unused } from "./form.js";
import { shapeOf, toSpec } from "./plan.js";

interface Host {
  readonly name: LabName;
  scenario: Scenario;
  readonly session: Session;
  readonly ranges: Ranges;
  readonly unused: Unused;
  /** The setting that is swept until the user chooses. */
  readonly firstAxis: string;
  readonly mode: string;
  readonly isConnected: boolean;
  readonly shown: { scenario: Scenario } | undefined;
  requestUpdate(): void;
  attempt(apply: <Own>(scenario: Own) => Own): Promise<unknown>;
  /** Shows one run in the lab. */
  openRun(scenario: Scenario): void;
}

/** Knows the claim that a sweep tests, by the name of its experiment. */
export interface Claims {
  readonly isLoading: boolean;
  title(experiment: string): string | undefined;
  card(
    experiment: string,
    scenario: Scenario,
    execution: Execution | undefined,
    rerun: (scenario: Scenario) => void,
  ): TemplateResult | undefined;
}
/** The reader's names for the cuts that a sweep can make in a file. */
const CUTS: Record<string, string> = { requests: "firstRows", items: "topItems", servers: "edgeServers" };
let starts = 0;

export class Sweeper {
  claims: Claims | undefined;
  #plan: SweepPlan | undefined;
  #execution: Execution | undefined;
  #workers = Session.poolSize;
  #parsed: { source: Source; snapshot: Snapshot } | undefined;

  constructor(private readonly lab: Host) {}

  get isRunning(): boolean {
    return this.#execution?.state === "running" || this.claims?.isLoading === true;
  }

  get #choices(): Setting[] {
    const { name, scenario, ranges, unused } = this.lab;
    return axesOf(name, scenario, ranges, unused);
  }

  /** The user's plan, less whatever the lab's present data does not have. */
  get plan(): SweepPlan {
    const { name, scenario } = this.lab;
    const [choices, measures] = [this.#choices, measuresOf(name, scenario)];
    const axes = this.#plan?.axes.filter((axis) => choices.some((choice) => choice.name === axis.name)) ?? [];
    const usual = choices.find((choice) => choice.name === this.lab.firstAxis) ?? choices[0];
    const first = usual ? [defaultAxis(usual)] : [];
    const measure = measures.find((known) => known.name === this.#plan?.measure) ?? measures[0];
    return { seeds: 5, ...this.#plan, axes: axes.length > 0 ? axes : first, measure: measure?.name ?? "" };
  }

  set plan(plan: SweepPlan) {
    this.#plan = plan;
    this.lab.requestUpdate();
  }

  /** For new data, of which an experiment's title and verdict say nothing. */
  leaveExperiment(): void {
    if (this.#plan) this.#plan = { ...this.#plan, experiment: undefined };
  }

  /** Runs the plan, unless it has results to show already. */
  async wake(): Promise<void> {
    const { lab } = this;
    // The default axis takes its range from the data, which only a single run reads.
    const followsData = !this.#plan && lab.firstAxis in lab.ranges;
    if (followsData && lab.shown?.scenario.source !== lab.scenario.source) await lab.attempt((same) => same);
    if (lab.mode === "sweep" && lab.isConnected && !this.#execution) this.start();
  }

  start(): void {
    const { name, scenario } = this.lab;
    const { plan } = this;
    this.#execution?.close();
    if (scenario.kind === "assignments") return;
    const request = {
      id: ++starts,
      scenario,
      spec: toSpec(name, scenario, plan),
      unused: this.lab.unused.ofLab,
    };
    const execution = new Execution(request, plan.measure, this.#workers, () => this.lab.requestUpdate());
    this.#execution = execution;
    void execution.run(() => this.#snapshot(scenario));
    this.lab.requestUpdate();
  }

  close(): void {
    this.#execution?.close();
    [this.#execution, this.#parsed] = [undefined, undefined];
  }

  /** The lab's own worker has parsed the file, and the others get the result. */
  async #snapshot(scenario: Scenario): Promise<Snapshot | undefined> {
    const { source } = scenario;
    if (source.kind !== "file" || shapeOf(this.lab.name, scenario) !== "trace") return undefined;
    if (this.#parsed?.source !== source)
      this.#parsed = { source, snapshot: await this.lab.session.run("snapshotTrace", source) };
    return this.#parsed.snapshot;
  }

  async #open(execution: Execution, row: number): Promise<void> {
    const [{ algorithm, policy, ...options }, ofData] = await execution.singleRun(row);
    const { scenario } = execution.request;
    const cuts = Object.entries(ofData).map(([name, value]) => [CUTS[name], value]);
    const ofSource =
      scenario.source.kind === "file" ? { ...scenario.source.options, ...Object.fromEntries(cuts) } : ofData;
    const algorithms = [...new Set([String(algorithm ?? policy), ...scenario.algorithms])];
    this.lab.openRun({ ...scenario, source: { ...scenario.source, options: ofSource }, options, algorithms });
  }

  get headline(): string {
    const experiment = this.#plan?.experiment;
    return (experiment && this.claims?.title(experiment)) || "How does the result change with a setting?";
  }

  /** `isAlone` leaves out the form and the exports. */
  render(isAlone: boolean): TemplateResult {
    const { name, scenario } = this.lab;
    if (scenario.kind === "assignments")
      return html`<p class="note">An OR-Library problem has no settings to sweep. Choose blocks or a trace.</p>`;
    const [execution, plan] = [this.#execution, this.plan];
    const change = (next: SweepPlan): void => {
      if (next.measure !== plan.measure) execution?.show(next.measure);
      const subject = ({ axes, measure }: SweepPlan): string =>
        String([measure, ...axes.map(({ name }) => name)]);
      this.plan = next;
      if (subject(next) !== subject(plan)) this.leaveExperiment();
    };
    const setWorkers = (event: Event): void => {
      this.#workers = Number(control(event).value);
    };
    const rerun = (next: Scenario): void => {
      this.lab.scenario = next;
      this.start();
    };
    const actions = html`
      <label>Workers
        <select aria-label="Workers" @change=${setWorkers}>
          ${Array.from({ length: Session.poolSize }, (_, place) => html`<option .selected=${place + 1 === this.#workers}>${place + 1}</option>`)}
        </select>
      </label>
      <button class="primary" @click=${() => this.start()}>Run the sweep</button>
    `;
    const form = html`<section class="card sweep-form" aria-label="What to sweep">${sweepForm(name, scenario, this.#choices, plan, change, actions)}</section>`;
    const figures = repeat(
      execution?.panels ?? [],
      ({ id }) => id,
      (panel) =>
        html`<cache-figure class="card" .panel=${panel} .picked=${(row: number) => execution && this.#open(execution, row)}></cache-figure>`,
    );
    if (isAlone)
      return html`${execution?.failure ? this.#status(execution) : nothing}<div class="grid led">${figures}</div>`;
    const claim = plan.experiment
      ? this.claims?.card(plan.experiment, scenario, execution, rerun)
      : undefined;
    return html`
      ${claim ?? form}
      ${execution ? this.#status(execution) : nothing}
      <div class="grid led">${figures}</div>
      ${claim ? form : nothing}
    `;
  }

  #status(execution: Execution): TemplateResult {
    const { state, done, runs, secondsLeft, failure, request, rows } = execution;
    if (state === "running") {
      const left =
        secondsLeft === undefined
          ? ""
          : secondsLeft < 90
            ? `, about ${Math.ceil(secondsLeft)} s left`
            : `, about ${Math.round(secondsLeft / 60)} min left`;
      return html`
        <div class="toolbar sweep-status">
          <progress aria-label="Sweep" max=${runs || 1} value=${done}></progress>
          <span>${done.toLocaleString("en-US")} of ${count(runs, "run")}${left}</span>
          <button @click=${() => execution.cancel()}>Cancel</button>
        </div>
      `;
    }
    const { name, scenario } = this.lab;
    const isStale =
      JSON.stringify([request.scenario, request.spec]) !==
      JSON.stringify([scenario, toSpec(name, scenario, this.plan)]);
    return html`
      ${failure ? html`<p class="error" role="alert">${inLabels(failure, this.#choices)}</p>` : nothing}
      <div class="toolbar sweep-status" ?hidden=${runs === 0}>
        <span role="status">${state === "done" ? "Done" : "Stopped"}: ${count(rows.length, "row")}.</span>
        ${isStale ? html`<button @click=${() => this.start()}>Run again with the new settings</button>` : nothing}
        <button ?disabled=${rows.length === 0} @click=${() => download("sweep.csv", toCsv(request, rows), "text/csv")}>Save CSV</button>
        <button ?disabled=${rows.length === 0} @click=${() => download("sweep.json", toJson(request, rows), "application/json")}>Save JSON</button>
      </div>
    `;
  }
}
