// The eviction lab's page.
import { html, nothing, type TemplateResult } from "lit";
import { type Failure, toFailure } from "../../engine/protocol.js";
import { catalog } from "../../pkg/catalog.js";
import type { Step } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { isSameFile, type Kind } from "../../state/workspace.js";
import { chips, choicesOf } from "../../ui/chips.js";
import { count, define } from "../../ui/part.js";
import { type SettingsProps, settings } from "../../ui/setting.js";
import { counts, traceUpload, understood, workloadSettings } from "../../ui/trace-input.js";
import { Upload } from "../../ui/upload.js";
import { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";
import { presets } from "./presets.js";

/** A textbook's three frames, or else a tenth of the items. */
const fittedCapacity = (items: number): number =>
  Math.max(Math.min(3, items - 1), Number(Math.round(items / 10).toPrecision(2)), 1);

/** URB would not know the authors of a new trace, until their graph is opened too. */
function withTrace(scenario: Problem, source: Source, capacity: number): Problem {
  const { owner, unit, warmup, ...options } = scenario.options;
  const others = scenario.algorithms.filter((name) => name !== "urb");
  return {
    preset: undefined,
    source,
    graph: scenario.preset === undefined ? scenario.graph : undefined,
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
  static readonly figures = {
    contents: "What the cache holds",
    "miss-ratio": "The miss-ratio curve",
    "hit-ratio": "The share of requests that hit",
    "byte-hit-ratio": "The share of bytes that hit",
    "over-time": "The hit ratio over time",
    neighbourhood: "The owner's neighbourhood",
  };
  static readonly kinds: readonly Kind[] = ["trace", "graph"];
  readonly name = "eviction";
  protected readonly sample = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";
  readonly firstAxis = "capacity";
  protected readonly about = {
    question: "The cache is full. Whose page should go?",
    summary:
      "A policy chooses which page to drop when a new one comes. URB keeps the pages of the owner's closest friends, and Belady knows the future.",
    attempt: "move the closeness weight to 0, and URB becomes LRU.",
    papers: [
      {
        authors: ["Xing", "Wang"],
        title: "A User-Relationship-Based Cache Replacement Strategy for Mobile Social Network",
      },
    ],
  };
  protected override readonly stepsInFirstFigure = false;
  readonly #trace: Upload = traceUpload(this, false, (source) => this.#loadTrace(source));
  readonly #graph: Upload = new Upload(this, {
    kind: "graph",
    settings: catalog.readGraph,
    preview: (source) => this.session.run("previewGraph", source),
    load: (source) => this.attempt((scenario) => withGraph(scenario, source)),
  });

  protected readonly uploads = { trace: this.#trace, graph: this.#graph };
  #fitted: number | undefined;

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

  /** The same file, read in another way, keeps a capacity that the user chose. */
  async #loadTrace(source: Source): Promise<Failure | undefined> {
    const [before, fitted] = [
      this.#fitted,
      fittedCapacity((await this.session.run("summariseTrace", source)).items),
    ];
    this.#fitted = fitted;
    return this.attempt((scenario) => {
      if (!isSameFile(scenario.source, source)) return withTrace(scenario, source, fitted);
      const { options } = scenario;
      return {
        ...scenario,
        source,
        options: options.capacity === before ? { ...options, capacity: fitted } : options,
      };
    });
  }

  override sourceOf(kind: Kind): Source | undefined {
    return kind === "graph" ? this.scenario.graph : super.sourceOf(kind);
  }

  override fromSource(source: Source): Problem {
    return { source, options: {}, algorithms: ["lru", "belady"] };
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
      ${this.#trace.card(understood(result?.summary, this.shown?.scenario.source))}
      ${this.#graph.card(graph && { counts: `${graph.people.toLocaleString("en-US")} people, ${count(graph.edges, "edge")}`, warnings: graph.warnings, remark: weights })}
      ${chips("Compare", choicesOf(catalog.eviction, "policy"), this.scenario.algorithms, (algorithms) => this.change({ algorithms }))}
    `;
  }

  protected override figure(name: string): unknown {
    if (name !== "contents") return super.figure(name === "miss-ratio" ? "miss-ratio-curve" : name);
    const [stepper, contents] = [this.stepper.render(), this.stepper.current?.panels[0]];
    return contents
      ? html`<div class="card">${stepper}<cache-figure .panel=${contents}></cache-figure></div>`
      : nothing;
  }

  protected override pictures(): TemplateResult {
    const panels = this.shown?.result.report.panels ?? [];
    return html`
      <div class="grid">
        ${this.figures(panels.filter(({ id }) => id === "neighbourhood"))}
        ${this.figure("contents")}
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
      ${this.dataMenu(`${result && this.shown?.scenario.source === scenario.source ? `${counts(result.summary)}. ` : ""}It opens a trace, or a graph of people.`)}
      <h3>Cache</h3>
      ${settings(catalog.eviction, props, ["capacity", ...unit, "warmup"])}
      ${scenario.graph ? html`<h3>URB</h3>${settings(catalog.eviction, props, ["closenessWeight", "owner", "maxHops"])}` : nothing}
      ${workloadSettings(scenario.source, failure, (source) => this.change({ source }))}
      ${scenario.graph && workloadSettings(scenario.graph, failure, (graph) => this.change({ graph }), "Graph")}
    `;
  }
}

define("cache-eviction-lab", EvictionLab);
