// Sharing the advice's tasks among the workers.
import { Session } from "../engine/session.js";
import type { Advice, Done, Task } from "../pkg/types.js";
import type { Snapshot } from "../state/trace-jobs.js";
import type { Question } from "./jobs.js";

/** A smaller trace is done by the report's own worker, sooner than others could start. */
const ROWS_FOR_OTHERS = 100_000;
/** Each worker has a copy of the trace, so together they hold at most so many rows. */
const MOST_ROWS = 60e6;

interface Listener {
  estimate(sentence: string): void;
  progress(tasksDone: number): void;
  /** Whether the user has asked for something newer. */
  superseded(): boolean;
}

export class Team {
  #helpers: { key: string; sessions: Session[]; snapshot: Snapshot | undefined } | undefined;

  /** `home` has read the trace. */
  constructor(private readonly home: Session) {}

  /** Undefined if it was superseded. */
  async advise(question: Question, rows: number, listener: Listener): Promise<Advice | undefined> {
    const done: Done[] = [];
    while (!listener.superseded()) {
      const { wanted, estimate, advice } = await this.home.run("advanceAdvice", { ...question, done });
      if (advice) return advice;
      if (estimate) listener.estimate(estimate);
      // The first sentence needs one task at a time, and must not wait for the trace to be copied.
      const helpers = wanted.length > 1 ? await this.#gather(question, rows) : undefined;
      const work = async (session: Session, snapshot?: Snapshot): Promise<void> => {
        for (
          let task: Task | undefined = wanted.shift();
          task && !listener.superseded();
          task = wanted.shift()
        ) {
          done.push(await session.run("runAdviceTask", { ...question, task, snapshot }));
          listener.progress(done.length);
        }
      };
      await Promise.all([
        work(this.home),
        ...(helpers?.sessions ?? []).map((session) => work(session, helpers?.snapshot)),
      ]);
    }
    return undefined;
  }

  async #gather(
    { source }: Question,
    rows: number,
  ): Promise<{ sessions: Session[]; snapshot: Snapshot | undefined }> {
    const key = JSON.stringify(source);
    if (this.#helpers?.key === key) return this.#helpers;
    this.close();
    const wanted = rows < ROWS_FOR_OTHERS ? 0 : Math.floor(MOST_ROWS / rows) - 1;
    const snapshot =
      wanted > 0 && source.kind === "file" ? await this.home.run("snapshotTrace", source) : undefined;
    this.#helpers = { key, sessions: Session.besides(this.home).slice(0, wanted), snapshot };
    return this.#helpers;
  }

  /** Stops the other workers, and frees their copies of the trace. */
  close(): void {
    for (const session of this.#helpers?.sessions ?? []) session.close();
    this.#helpers = undefined;
  }
}
