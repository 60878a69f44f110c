// A lab's line to the pool of workers, which all labs and all elements on a page share.
import type { JobInput, JobName, JobOutput } from "./jobs.js";
import type { Progress } from "./protocol.js";
import { Thread } from "./thread.js";

/** A thread starts its worker only when it gets a task. */
const pool = Array.from(
  { length: Math.min(Math.max(navigator.hardwareConcurrency || 2, 2), 16) },
  () => new Thread(),
);
/** For light work that must not wait behind the pool's. */
const aside = new Thread();
let sessions = 0;

/** Runs jobs in order, always on the same worker, so that a trace is parsed once. */
export class Session {
  readonly #id = ++sessions;
  #thread: Thread | undefined;
  #open = 0;
  #progress: Progress | undefined;

  static readonly poolSize = pool.length;

  /** `changed` is called whenever `progress` changes. Without a `home`, the session takes the least used worker. */
  constructor(
    private readonly changed: () => void = () => {},
    private readonly home?: Thread,
  ) {}

  /** One session on each of several workers. */
  static across(workers: number): Session[] {
    return pool.slice(-workers).map((thread) => new Session(undefined, thread));
  }

  static aside(): Session {
    return new Session(undefined, aside);
  }

  /** What is being done, or undefined when nothing is. */
  get progress(): Progress | undefined {
    return this.#open > 0 ? (this.#progress ?? { label: "Working" }) : undefined;
  }

  /** Rejects with a `Failure`. `progress` shows until the job reports its own. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    progress?: Progress,
  ): Promise<JobOutput<Name>> {
    const thread =
      this.#thread ??
      this.home ??
      pool.reduce((least, other) => (other.sessions.size < least.sessions.size ? other : least));
    this.#thread = thread;
    thread.sessions.add(this.#id);
    this.#open += 1;
    this.#progress ??= progress;
    this.changed();
    return new Promise((resolve, reject) => {
      thread.submit({
        session: this.#id,
        name,
        input,
        report: (progress) => {
          this.#progress = progress;
          this.changed();
        },
        settle: (outcome) => {
          this.#open -= 1;
          this.#progress = undefined;
          this.changed();
          if ("failure" in outcome) reject(outcome.failure);
          else resolve(outcome.value as JobOutput<Name>);
        },
      });
    });
  }

  cancel(): void {
    this.#thread?.cancel(this.#id);
  }

  /** Frees the session's data, and its worker if no other session uses it. The session can be used again. */
  close(): void {
    this.#thread?.release(this.#id);
    this.#thread = undefined;
  }
}
