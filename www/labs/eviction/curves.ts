// The miss-ratio curves, which fill in as workers measure their points, and the sentence under them.
import { html, nothing, type TemplateResult } from "lit";
import { Latest } from "../../engine/latest.js";
import { type Failure, toFailure } from "../../engine/protocol.js";
import { Session } from "../../engine/session.js";
import { catalog } from "../../pkg/catalog.js";
import type { Outlook, Trial } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { inLabels } from "../../ui/controls/labels.js";
import { settings } from "../../ui/controls/setting.js";
import type { Lab } from "../lab.js";
import { countsBytes } from "./adoption.js";
import type { Extras, Problem, Solved } from "./jobs.js";

/** A smaller trace is measured by the lab's own worker, sooner than others could start. */
const ROWS_FOR_OTHERS = 100_000;
/** Each has a copy of the trace. */
const MOST_WORKERS = 4;

export class Curves {
  readonly #runs = new Latest();
  /** The problem that has been asked for. */
  #problem: Problem | undefined;
  #extras: Extras = "advice";
  #outlook: Outlook | undefined;
  #failure: Failure | undefined;
  /** The points stay true while only the capacity, the policies or the target change. */
  #known: { key: string; code?: string | undefined; trials: Trial[] } = { key: "", trials: [] };
  #helpers: { source: Source; sessions: Session[] } | undefined;

  constructor(private readonly lab: Lab<Problem, Solved>) {}

  get isBusy(): boolean {
    return this.#runs.busy;
  }

  close(): void {
    for (const session of this.#helpers?.sessions ?? []) session.close();
    [this.#problem, this.#helpers] = [undefined, undefined];
    this.#runs.clear();
  }

  async #fill(problem: Problem, rows: number): Promise<void> {
    const {
      source,
      graph,
      options: { capacity, capacityPercent, ...options },
    } = problem;
    const key = JSON.stringify([source, graph, options, countsBytes(problem.options)]);
    const isTrue = ({ policy }: Trial): boolean =>
      key === this.#known.key && (policy !== "own" || problem.code === this.#known.code);
    this.#known = { key, code: problem.code, trials: this.#known.trials.filter(isTrue) };
    const { session } = this.lab;
    const known = this.#known.trials;
    while (this.#problem === problem) {
      const outlook = await session.run("drawCurves", { problem, known, extras: this.#extras });
      // An empty chart would only flicker.
      if (known.length > 0 || rows >= ROWS_FOR_OTHERS) this.#outlook = outlook;
      this.lab.requestUpdate();
      if (outlook.wanted.length === 0 || this.#problem !== problem) return;
      const isNew = this.#helpers?.source !== source;
      const snapshot =
        isNew && rows >= ROWS_FOR_OTHERS && source.kind === "file"
          ? await session.run("snapshotTrace", source)
          : undefined;
      const workers = this.#workersFor(source, rows);
      const share = (worker: number): Trial[] =>
        outlook.wanted.filter((_, place) => place % workers.length === worker);
      const measured = workers.map((worker, place) =>
        worker.run("measureCurves", { problem, wanted: share(place), snapshot }),
      );
      known.push(...(await Promise.all(measured)).flat());
    }
  }

  #workersFor(source: Source, rows: number): Session[] {
    if (this.#helpers?.source !== source) {
      for (const session of this.#helpers?.sessions ?? []) session.close();
      this.#helpers = {
        source,
        sessions: rows < ROWS_FOR_OTHERS ? [] : Session.across(Math.min(MOST_WORKERS, Session.poolSize - 1)),
      };
    }
    return this.#helpers.sessions.length > 0 ? this.#helpers.sessions : [this.lab.session];
  }

  #start(problem: Problem, rows: number): void {
    this.#problem = problem;
    const run = async (): Promise<void> => {
      // Starting a job asks for a new rendering, which must not happen within this one.
      await undefined;
      this.#failure = await this.#fill(problem, rows).then(() => undefined, toFailure);
    };
    void this.#runs.submit(run).then(() => this.lab.requestUpdate());
  }

  /** A figure that stands alone has only what its author asked for. */
  render(isAlone = false): TemplateResult | typeof nothing {
    const { lab } = this;
    if (!lab.shown || lab.shown.result.summary.rows === 0) return nothing;
    const { scenario, result } = lab.shown;
    const extras =
      !isAlone || scenario.target !== undefined
        ? "advice"
        : lab.only.includes("capacity")
          ? "capacity"
          : "none";
    const isAsked = this.#problem === scenario && this.#extras === extras;
    this.#extras = extras;
    if (!isAsked) this.#start(scenario, result.summary.rows);
    const [outlook, failure] = [this.#outlook, this.#failure];
    const again = (): void => {
      this.close();
      lab.requestUpdate();
    };
    const target = settings(catalog.goal, {
      values: { target: lab.scenario.target },
      failure,
      change: ({ target }) => lab.change({ target }),
      hints: { target: { placeholder: String(outlook?.target ?? "") } },
    });
    return html`<div class="card curves">
      <cache-figure .panel=${outlook?.panel}></cache-figure>
      <div class="advice" ?hidden=${extras !== "advice"}><p aria-live="polite">${outlook?.sentence || (this.isBusy ? "Measuring…" : "")}</p>${isAlone ? nothing : target}</div>
      ${failure && failure.field !== "target" ? html`<p class="note">The curves are not whole. ${inLabels(failure, catalog.eviction)} <button @click=${again}>Go on</button></p>` : nothing}
    </div>`;
  }
}
