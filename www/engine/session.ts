// A lab's line to the pool of workers, which all labs and all elements on a page share.
import type { JobInput, JobName, JobOutput } from "./jobs.js";
import type { Progress } from "./protocol.js";
import { Thread } from "./thread.js";

/** A thread starts its worker only when it gets a task. */
const pool = Array.from(
  { length: Math.min(Math.max(navigator.hardwareConcurrency || 2, 2), 16) },
  () => new Thread("core"),
);
/** For gathering a sweep's results, which must not wait behind its runs. */
const aside = new Thread("core");
/** For small schedules, so that the first example does not wait for the whole module. */
const light = new Thread("light");
let sessions = 0;

export interface RunOptions {
  /** Shown until the job reports its own. */
  progress?: Progress;
  /** Whether the job is one of the schedule lab's, and small enough for the light module. */
  isLight?: boolean;
  isLogged?: boolean;
}

/** Runs jobs in order, and always on the same worker of the pool, so that a trace is parsed once. */
export class Session {
  static readonly poolSize = pool.length;

  /** What the user's code wrote in the latest job that ran it and `isLogged`. */
  log: readonly string[] = [];
  readonly #id = ++sessions;
  readonly #used = new Set<Thread>();
  #open = 0;
  #progress: Progress | undefined;

  /** `changed` is called whenever `progress` changes. Without a `home`, the session takes the least used worker. */
  constructor(
    private readonly changed: () => void = () => {},
    private home?: Thread,
  ) {}

  /** One session on each of several workers. */
  static across(workers: number): Session[] {
    return pool.slice(-workers).map((thread) => new Session(undefined, thread));
  }

  /** One session on each worker but that of another. */
  static besides({ home }: Session): Session[] {
    return pool.filter((thread) => thread !== home).map((thread) => new Session(undefined, thread));
  }

  static aside(): Session {
    return new Session(undefined, aside);
  }

  /** What is being done, or undefined when nothing is. */
  get progress(): Progress | undefined {
    return this.#open > 0 ? (this.#progress ?? { label: "Working" }) : undefined;
  }

  #thread(isLight: boolean): Thread {
    if (isLight) return light;
    this.home ??= pool.reduce((least, other) => (other.sessions.size < least.sessions.size ? other : least));
    return this.home;
  }

  /** Rejects with a `Failure`. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { progress, isLight = false, isLogged = false }: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const thread = this.#thread(isLight);
    this.#used.add(thread);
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
          if (isLogged && outcome.log) this.log = outcome.log;
          this.#progress = undefined;
          this.changed();
          if ("failure" in outcome) reject(outcome.failure);
          else resolve(outcome.value as JobOutput<Name>);
        },
      });
    });
  }

  cancel(): void {
    for (const thread of this.#used) thread.cancel(this.#id);
  }

  /** Frees the session's data, and its workers if no other session uses them. The session can be used again. */
  close(): void {
    for (const thread of this.#used) thread.release(this.#id);
    this.#used.clear();
  }
}
