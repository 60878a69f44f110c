// One worker and the tasks that wait for it.
import { type Remote, wrap } from "comlink";
import type { JobName } from "./jobs.js";
import { type Flavour, MAY_BE_UPDATED, sandboxModule, wasmModule, workerUrl } from "./module.js";
import { CANCELLED, codeIn, type Failure, type Outcome, type Progress, toFailure } from "./protocol.js";
import type { Service } from "./service.js";

export interface Task {
  session: number;
  name: JobName;
  input: unknown;
  report(progress: Progress): void;
  settle(outcome: Outcome<unknown>): void;
}

export class Thread {
  /** The sessions whose data lives here. */
  readonly sessions = new Set<number>();
  #waiting: Task[] = [];
  #running: Task | undefined;
  #live: { worker: Worker; service: Remote<Service>; started: Promise<void> } | undefined;

  constructor(private readonly flavour: Flavour) {}

  submit(task: Task): void {
    this.#waiting.push(task);
    this.#next();
  }

  /** Ends a session's tasks. A busy worker reads no messages, so one that is running for it is terminated. */
  cancel(session: number): void {
    const dropped = this.#waiting.filter((task) => task.session === session);
    this.#waiting = this.#waiting.filter((task) => task.session !== session);
    for (const task of dropped) task.settle({ failure: CANCELLED });
    if (this.#running?.session === session) this.#stop(CANCELLED);
  }

  release(session: number): void {
    this.cancel(session);
    this.sessions.delete(session);
    if (this.sessions.size === 0) this.#stop(CANCELLED);
    else void this.#live?.service.release(session);
  }

  #next(): void {
    if (this.#running) return;
    const task = this.#waiting.shift();
    if (!task) return;
    this.#running = task;
    void this.#perform(task).then((outcome) => {
      if (this.#running !== task) return;
      if ("failure" in outcome && outcome.isSpent) return this.#stop(outcome.failure);
      if ("failure" in outcome && outcome.failure.code === "worker")
        return this.#crash(outcome.failure.message);
      this.#finish(outcome);
    });
  }

  async #perform({ session, name, input }: Task): Promise<Outcome<unknown>> {
    try {
      this.#live ??= this.#spawn();
      const { service, started } = this.#live;
      await started;
      const code = codeIn(input);
      return await service.run(
        session,
        name,
        input,
        code === undefined ? undefined : { code, engine: await sandboxModule() },
      );
    } catch (error) {
      return { failure: toFailure(error) };
    }
  }

  #spawn(): { worker: Worker; service: Remote<Service>; started: Promise<void> } {
    const worker = new Worker(workerUrl(this.flavour));
    worker.addEventListener("message", ({ data }: MessageEvent<{ progress?: Progress }>) => {
      if (data.progress && this.#live?.worker === worker) this.#running?.report(data.progress);
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (this.#live?.worker === worker)
        this.#crash(event.message || `its script could not be loaded. ${MAY_BE_UPDATED}`);
    });
    const service = wrap<Service>(worker);
    return { worker, service, started: wasmModule(this.flavour).then((module) => service.start(module)) };
  }

  #crash(cause: string): void {
    this.#stop({
      code: "worker",
      message: `A worker failed: ${cause.replace(/\.$/, "")}.${cause.includes(MAY_BE_UPDATED) ? "" : " A new one takes its place."}`,
    });
  }

  /** Terminates the worker. The next task starts another. */
  #stop(failure: Failure): void {
    this.#live?.worker.terminate();
    this.#live = undefined;
    this.#finish({ failure });
  }

  #finish(outcome: Outcome<unknown>): void {
    const task = this.#running;
    this.#running = undefined;
    task?.settle(outcome);
    this.#next();
  }
}
