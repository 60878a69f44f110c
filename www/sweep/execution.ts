// One start of a sweep: it hands runs to the pool's workers, and has their results drawn as they come.

import { Latest } from "../engine/latest.js";
import { type Failure, toFailure } from "../engine/protocol.js";
import { Session } from "../engine/session.js";
import type { Panel, SweepRow } from "../pkg/types.js";
import type { Snapshot } from "../state/trace-jobs.js";
import type { Finished, Request } from "./jobs.js";

/** Batches grow until they take about this long, so that quick runs do not drown in messages. */
const BATCH_MS = 40;
/** Drawing takes a core from the workers, so the pause between drawings is a third of the time so far, within these limits. */
const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [120, 1000];

export class Execution {
  state: "running" | "done" | "stopped" = "running";
  failure: Failure | undefined;
  panels: Panel[] = [];
  /** All rows so far, once the sweep has ended. */
  rows: SweepRow[] = [];
  runs = 0;
  done = 0;

  readonly #gatherer = Session.aside();
  readonly #workers: Session[];
  readonly #draws = new Latest();
  #undrawn: Finished[] = [];
  #next = 0;
  #began = performance.now();
  #stopping = false;
  #isClosed = false;

  constructor(
    readonly request: Request,
    private measure: string,
    workers: number,
    private readonly changed: () => void,
  ) {
    this.#workers = Session.across(workers);
  }

  /** Undefined until there is something to go by. */
  get secondsLeft(): number | undefined {
    return this.done === 0
      ? undefined
      : (((performance.now() - this.#began) / this.done) * (this.runs - this.done)) / 1000;
  }

  /** `snapshot` gives the parsed trace, if the data is a trace file. It is asked for once the grid has been accepted. */
  async run(snapshot: () => Promise<Snapshot | undefined>): Promise<void> {
    try {
      this.runs = await this.#gatherer.run("countRuns", this.request);
      const parsed = await snapshot();
      await this.#lookFirst();
      this.#began = performance.now();
      await Promise.all(this.#workers.map((worker) => this.#feed(worker, parsed)));
    } catch (error) {
      if (!this.#stopping) this.failure = toFailure(error);
    }
    this.cancel();
    this.#draws.clear();
    if (this.done > 0 && !this.#isClosed) {
      await this.#draw();
      this.rows = await this.#gatherer.run("listRows", this.request).catch(() => []);
    }
    this.state = this.done === this.runs && !this.failure ? "done" : "stopped";
    this.changed();
  }

  /** Each run of a search for worst cases takes seconds, so the figure begins with what a short search finds. */
  async #lookFirst(): Promise<void> {
    const { request, measure } = this;
    const { workload, workloadOptions, axes = {} } = request.spec;
    if (workload !== "worstCase" || "trials" in axes || "trials" in Object(workloadOptions)) return;
    this.panels = await this.#gatherer.run("firstLook", { request, measure });
    this.changed();
  }

  async #feed(worker: Session, parsed: Snapshot | undefined): Promise<void> {
    let [size, snapshot] = [1, parsed];
    while (this.#next < this.runs && !this.#stopping) {
      const length = Math.min(size, Math.ceil((this.runs - this.#next) / this.#workers.length / 2));
      const runs = Array.from({ length }, () => this.#next++);
      const start = performance.now();
      const finished = await worker.run("doRuns", { request: this.request, runs, snapshot });
      snapshot = undefined;
      size = Math.max(1, Math.min(2 * size, Math.floor((length * BATCH_MS) / (performance.now() - start))));
      this.#undrawn.push(...finished);
      this.done += finished.length;
      void this.#draws.submit(async () => {
        await this.#draw();
        const pause = Math.min(
          Math.max((performance.now() - this.#began) / 3, SHORTEST_PAUSE_MS),
          LONGEST_PAUSE_MS,
        );
        await new Promise((resolve) => setTimeout(resolve, pause));
      });
    }
  }

  async #draw(): Promise<void> {
    const finished = this.#undrawn;
    this.#undrawn = [];
    try {
      if (!this.#isClosed)
        this.panels = await this.#gatherer.run("drawSweep", {
          request: this.request,
          finished,
          measure: this.measure,
        });
    } catch (error) {
      this.failure ??= toFailure(error);
    }
    this.changed();
  }

  /** Draws another measure of the same runs. */
  show(measure: string): void {
    this.measure = measure;
    if (this.done > 0) void this.#draw();
  }

  /** The lab's options and the workload's, for the row that a figure reported. */
  singleRun(row: number): Promise<[Record<string, unknown>, Record<string, unknown>]> {
    return this.#gatherer.run("singleRun", { request: this.request, row });
  }

  /** Stops the runs. Those that have finished stay. */
  cancel(): void {
    this.#stopping = true;
    for (const worker of this.#workers) worker.close();
  }

  close(): void {
    this.#isClosed = true;
    this.cancel();
    this.#gatherer.close();
  }
}
