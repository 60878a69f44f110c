// The placement lab's page.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Failure, Values } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Step } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import type { Kind } from "../../state/workspace.js";
import type { Unused } from "../../sweep/form.js";
import type { SettingsProps } from "../../ui/controls/setting.js";
import { control, count, define } from "../../ui/element.js";
import { edgeControl, traceUpload, understood, workloadSettings } from "../../ui/files/trace-input.js";
import { type Understanding, Upload } from "../../ui/files/upload.js";
import type { Run } from "../../ui/scenario-runner.js";
import { Lab } from "../lab.js";
import { fromPreset } from "../preset.js";
import { contract } from "./contract.js";
import { figures } from "./figures.js";
import type { Problem, Solved } from "./jobs.js";
import { presets } from "./presets.js";

const WEIGHTS = ["weights.bandwidth", "weights.load", "weights.time"];

/** When one of the three weights changes, the other two share what is left as they did before. */
function balanced(after: Values, before: Values): Values {
  const moved = WEIGHTS.find((name) => after[name] !== before[name]);
  const weight = (name: string): number =>
    Number(after[name] ?? catalog.placement.find((setting) => setting.name === name)?.default);
  const [first, second] = WEIGHTS.filter((name) => name !== moved);
  if (!moved || !first || !second || !(weight(moved) >= 0 && weight(moved) <= 1)) return after;
  const [left, share] = [1 - weight(moved), weight(first) / (weight(first) + weight(second))];
  const part = Math.floor(left * (Number.isFinite(share) ? share : 0.5) * 100 + 1e-6) / 100;
  return { ...after, [first]: part, [second]: Math.max(Number((left - part).toFixed(10)), 0) };
}

export class PlacementLab extends Lab<Problem, Solved> {
  static override readonly figures = figures;
  static readonly kinds: readonly Kind[] = ["trace", "blocks", "servers", "assignments"];
  readonly name = "placement";
  readonly contract = contract;
  protected readonly sample = "id,size,accesses,first,last\nintro,1,40,0,95\nfinale,1,12,30,80";
  protected readonly about = {
    question: "Which edge server should get which block?",
    summary:
      "Each server has room for a few blocks of data. A copy scores its value to readers, less its costs.",
    attempt: "allow 2 copies.",
    papers: [
      {
        authors: ["Liu", "Bin", "Chen", "Zhu"],
        title: "Caching Placement Optimization Strategy Based on Comprehensive Utility in Edge Computing",
        url: "https://doi.org/10.3390/app13169229",
      },
    ],
  };
  protected readonly uploads: Record<Problem["kind"] | "servers", Upload> = {
    trace: traceUpload(this, true, (source) => this.#load("trace", source)),
    blocks: new Upload(this, {
      kind: "blocks",
      settings: catalog.readBlocks,
      preview: (source) => this.session.run("previewBlocks", source),
      load: (source) => this.#load("blocks", source),
    }),
    servers: new Upload(this, {
      kind: "servers",
      settings: catalog.readServers,
      preview: (source) => this.session.run("previewServers", source),
      load: (servers) =>
        this.attempt((scenario) => ({
          ...(scenario.kind === "assignments" ? fromPreset(presets[0]) : scenario),
          preset: undefined,
          servers,
        })),
    }),
    assignments: new Upload(this, {
      kind: "assignments",
      settings: catalog.readFile,
      preview: async () => undefined,
      load: (source) => this.#load("assignments", source),
    }),
  };

  constructor() {
    super(presets);
  }

  /** A table of servers brings its own capacities. */
  get firstAxis(): string {
    return this.scenario.servers ? "replicas" : "capacity";
  }

  override get unused(): Unused {
    const { servers, kind } = this.scenario;
    const simulation = [
      "roundLength",
      "peerDistance",
      "rounds",
      "roundCopies",
      "lifetime",
      "measureHitRates",
      "useSizes",
    ];
    const ofTable = servers ? ["servers", "capacity", "serverSeed"] : [];
    return { ofLab: [...ofTable, ...(kind === "trace" ? [] : simulation)], ofData: [] };
  }

  /** An example's servers go with the example. The user's own stay. */
  #load(kind: Problem["kind"], source: Source): Promise<Failure | undefined> {
    for (const [other, upload] of Object.entries(this.uploads)) {
      if (other !== kind && other !== "servers") upload.close();
    }
    return this.attempt((scenario) => {
      const { useSizes, minimize, ...options } = scenario.options;
      const servers = scenario.preset === undefined ? scenario.servers : undefined;
      // A trace is simulated too, and that is what Demand is for.
      const isNewTrace = kind === "trace" && scenario.kind !== "trace";
      const algorithms = isNewTrace ? [...new Set([...scenario.algorithms, "demand"])] : scenario.algorithms;
      return { preset: undefined, kind, source, servers, number: 1, options, algorithms };
    });
  }

  protected async compute(problem: Problem, run: Run<Solved>): Promise<Solved> {
    let solved = await this.session.run("searchPlacement", problem, { isLogged: true });
    while (solved.done < 1 && !run.superseded()) {
      run.publish(solved);
      solved = await this.session.run("searchPlacement", problem, {
        progress: { label: "Searching", fraction: solved.done },
      });
    }
    if (problem.kind !== "trace" || run.superseded()) return solved;
    run.publish(solved);
    const [{ report }, { notes, panels }] = [solved, await this.session.run("simulatePlacement", problem)];
    return {
      ...solved,
      report: { ...report, notes: [...report.notes, ...notes], panels: [...report.panels, ...panels] },
    };
  }

  override sourceOf(kind: Kind): Source | undefined {
    const { scenario } = this;
    return kind === "servers" ? scenario.servers : kind === scenario.kind ? scenario.source : undefined;
  }

  step(problem: Problem, step = 0): Promise<Step> {
    return this.session.run("stepPlacement", { problem, step });
  }

  protected override doubts(): unknown {
    return this.uploads.trace.doubts(this.shown?.scenario.source, this.shown?.result.trace?.doubts);
  }

  protected inputs(): TemplateResult {
    const result = this.shown?.result;
    const listed = (table: Solved["servers"], noun: string): Understanding | undefined =>
      table && { counts: count(table.count, noun), warnings: table.warnings };
    const { trace, blocks, servers, assignments } = this.uploads;

    return html`
      ${trace.card(understood(result?.trace, this.shown?.scenario.source))} ${blocks.card(listed(result?.entries, "block"))}
      ${servers.card(listed(result?.servers, "server"))} ${assignments.card(listed(result?.entries, "problem"))}
      ${this.scenario.kind === "assignments" ? nothing : this.compare("algorithm")}
    `;
  }

  protected override assumed(): unknown {
    return edgeControl(this);
  }

  protected override besideResult(): TemplateResult | typeof nothing {
    const { kind, options } = this.scenario;
    if (kind !== "assignments") return nothing;
    const direction = (minimize: boolean, label: string): TemplateResult =>
      html`<button aria-pressed=${Boolean(options.minimize) === minimize} @click=${() => this.change({ options: { ...options, minimize } })}>${label}</button>`;
    return html`<div class="modes choice" role="group" aria-label="Direction">${direction(false, "Maximise profit")}${direction(true, "Minimise cost")}</div>`;
  }

  override fromSource(source: Source): Problem {
    return { ...super.fromSource(source), kind: "trace", number: 1 };
  }

  protected override settingsProps(): SettingsProps {
    const { scenario, failure } = this;
    return {
      values: scenario.options,
      failure,
      change: (options) => this.change({ options: balanced(options, scenario.options) }),
    };
  }

  protected get mainSettings(): string[] {
    if (this.scenario.kind === "assignments") return ["iterations"];
    return [this.firstAxis, this.scenario.servers ? "valueWeight" : "replicas"];
  }

  protected controls(): TemplateResult {
    return html`
      <h3>Data</h3>
      ${this.dataMenu("")}
      ${this.scenario.kind === "assignments" ? this.#problemMenu() : nothing}
    `;
  }

  protected rareControls(): unknown {
    if (this.scenario.kind === "assignments") return this.rareSettings("seed");
    return html`<p class="help">You can open a log, a table of blocks or of servers, or an OR-Library file.</p>
      ${this.#modelControls()}
      <h3>Search</h3>
      ${this.rareSettings("iterations", "seed", "patience", "shift", "skipLosses")}`;
  }

  #problemMenu(): TemplateResult {
    const numbers = Array.from(
      { length: Math.min(this.shown?.result.entries.count ?? 1, 1000) },
      (_, place) => place + 1,
    );
    return html`
      <select aria-label="Problem" @change=${(event: Event) => this.change({ number: Number(control(event).value) })}>
        ${numbers.map((number) => html`<option value=${number} .selected=${live(number === this.scenario.number)}>Problem ${number}</option>`)}
      </select>
    `;
  }

  #modelControls(): TemplateResult {
    const { scenario, failure } = this;
    const trace = this.shown?.result.trace;
    const hasRounds = scenario.kind === "trace";
    return html`
      <h3>Score</h3>
      ${this.rareSettings("valueWeight", "replicas", ...WEIGHTS, "bitPrice", ...(trace?.hasSizes ? ["useSizes"] : []))}
      <h3>Servers</h3>
      ${
        scenario.servers
          ? html`<button @click=${() => this.change({ servers: undefined })}>Use synthetic servers</button>`
          : this.rareSettings(...(trace && trace.servers > 1 ? [] : ["servers"]), "capacity", "serverSeed")
      }
      ${hasRounds ? html`<h3>Simulation</h3>${this.rareSettings("roundLength", "peerDistance")}<details><summary>Validity and limits</summary>${this.rareSettings("lifetime", "measureHitRates", "rounds", "roundCopies")}</details>` : nothing}
      ${workloadSettings(scenario.source, failure, (source) => this.change({ source }))}
    `;
  }
}

define("cache-placement-lab", PlacementLab);
