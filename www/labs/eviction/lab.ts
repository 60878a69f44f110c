// The eviction lab's page.
import { html, nothing, type TemplateResult } from "lit";
import { toFailure } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Step } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { chips, choicesOf } from "../../ui/chips.js";
import { count, define } from "../../ui/part.js";
import { type SettingsProps, settings } from "../../ui/setting.js";
import { counts, traceUpload, understood, workloadSettings } from "../../ui/trace-input.js";
import { Upload, understanding } from "../../ui/upload.js";
import { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";
import { presets } from "./presets.js";

/** URB would not know the authors of a new trace, until their graph is opened too. */
function withTrace(scenario: Problem, source: Source): Problem {
  const { owner, unit, warmup, ...options } = scenario.options;
  const others = scenario.algorithms.filter((name) => name !== "urb");
  const graph = scenario.preset === undefined ? scenario.graph : undefined;
  const capacity = scenario.preset === undefined && unit !== "bytes" ? options.capacity : undefined;
  return {
    preset: undefined,
    source,
    graph,
    options: { ...options, capacity },
    algorithms: others.length > 0 ? others : ["lru"],
  };
}

/** A graph goes with the user's own trace, and otherwise with the social workload. */
function withGraph(scenario: Problem, graph: Source): Problem {
  const { owner, ...options } = scenario.options;
  const keepsRequests =
    scenario.source.kind === "file" ||
    (scenario.source.workload === "social" && scenario.preset === undefined);
  return {
    preset: undefined,
    graph,
    source: keepsRequests ? scenario.source : { kind: "workload", workload: "social", options: {} },
    options: keepsRequests ? options : { ...options, capacity: undefined },
    algorithms: ["urb", ...scenario.algorithms.filter((name) => name !== "urb")],
  };
}

export class EvictionLab extends Lab<Problem, Solved> {
  readonly name = "eviction";
  readonly firstAxis = "capacity";
  protected readonly question = "The cache is full. Whose page should go?";
  readonly #trace = traceUpload(this, (source) => this.attempt((scenario) => withTrace(scenario, source)));
  readonly #graph: Upload = new Upload(this, {
    noun: "graph",
    example: "from,to,weight\nana,ben,0.8\nben,cy,0.5",
    settings: catalog.readGraph,
    preview: (source) => this.session.run("previewGraph", source),
    load: (source) => this.attempt((scenario) => withGraph(scenario, source)),
  });

  constructor() {
    super(presets);
    this.stepper.isAlwaysOpen = true;
  }

  protected compute(problem: Problem): Promise<Solved> {
    return this.session.run("solveEviction", problem).catch((error: unknown) => {
      const failure = toFailure(error);
      if (failure.field !== "graph" || problem.graph) throw error;
      const message = "URB needs to know who is close to whom. Open a graph, or untick URB.";
      throw Object.assign(new Error(), failure, { message });
    });
  }

  /** A list of edges can look just like a trace, so a dropped file goes by its name. */
  protected open(files: File[]): void {
    const isGraph = files.some(({ name }) => /\.(edges|edgelist|mtx)\b|graph|follow/i.test(name));
    (isGraph ? this.#graph : this.#trace).open(files);
  }

  override fromSource(source: Source): Problem {
    return { source, options: {}, algorithms: ["lru", "belady"] };
  }

  protected forget(): void {
    this.#trace.close();
    this.#graph.close();
  }

  step(problem: Problem, step: number | undefined): Promise<Step> {
    return this.session.run("stepEviction", { problem, step });
  }

  protected override doubts(): unknown {
    const { scenario, result } = this.shown ?? {};
    return [
      this.#trace.doubts(scenario?.source, result?.summary.doubts),
      this.#graph.doubts(scenario?.graph, result?.graph?.doubts),
    ];
  }

  protected inputs(): TemplateResult {
    const result = this.shown?.result;
    const graph = result?.graph;
    const weights = graph?.weighted
      ? "The file gives the weights."
      : "The weights follow from who follows whom.";
    return html`
      ${this.#trace.card(understood(result?.summary))}
      ${this.#graph.card(graph && understanding(`${graph.people.toLocaleString("en-US")} people, ${count(graph.edges, "edge")}`, graph.warnings, weights))}
      ${chips("Compare", choicesOf(catalog.eviction, "policy"), this.scenario.algorithms, (algorithms) => this.change({ algorithms }))}
    `;
  }

  protected pictures(): TemplateResult {
    const panels = this.shown?.result.report.panels ?? [];
    const stepper = this.stepper.render();
    const contents = this.stepper.current?.panels[0];
    return html`
      <div class="grid">
        ${this.figures(panels.filter(({ id }) => id === "neighbourhood"))}
        ${contents ? html`<div class="card">${stepper}<cache-figure .panel=${contents}></cache-figure></div>` : nothing}
      </div>
      <div class="grid extras">${this.figures(panels.filter(({ id }) => id !== "neighbourhood"))}</div>
    `;
  }

  protected override settingsProps(): SettingsProps {
    const { scenario, failure } = this;
    const result = this.shown?.result;
    const bytes = scenario.options.unit === "bytes";
    return {
      values: scenario.options,
      failure,
      // A number of items would be a useless number of bytes, and the reverse.
      change: (options) => {
        const isSameUnit = (options.unit === "bytes") === bytes;
        this.change({ options: isSameUnit ? options : { ...options, capacity: bytes ? undefined : 10e6 } });
      },
      hints: {
        capacity: {
          bytes,
          slider: {
            min: bytes ? 1e3 : 1,
            max: bytes ? 1e10 : Math.max(result?.summary.items ?? 0, 10),
            step: undefined,
          },
        },
        owner: { placeholder: result?.people[0], suggestions: result?.people },
      },
    };
  }

  protected controls(): TemplateResult {
    const { scenario, failure } = this;
    const result = this.shown?.result;
    const bytes = scenario.options.unit === "bytes";
    const props = this.settingsProps();
    const unit = result?.summary.hasSizes || bytes ? ["unit"] : [];
    return html`
      <h3>Requests and people</h3>
      ${this.presetMenu()}
      ${this.#trace.buttons()} ${this.#graph.buttons()}
      <p class="help">${result && this.shown?.scenario.source === scenario.source ? `${counts(result.summary)}. ` : ""}Files never leave your browser.</p>
      <h3>Cache</h3>
      ${settings(catalog.eviction, props, ["capacity", ...unit, "warmup"])}
      ${scenario.graph ? html`<h3>URB</h3>${settings(catalog.eviction, props, ["closenessWeight", "owner", "maxHops"])}` : nothing}
      ${workloadSettings(scenario.source, failure, (source) => this.change({ source }))}
      ${scenario.graph && workloadSettings(scenario.graph, failure, (graph) => this.change({ graph }), "Graph")}
    `;
  }
}

define("cache-eviction-lab", EvictionLab);
