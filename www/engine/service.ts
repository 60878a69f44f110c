// What a worker offers to the page.
import { expose } from "comlink";
import load, { lastPanic } from "../pkg/core.js";
import { Context } from "./context.js";
import type { JobName, JobTable } from "./jobs.js";
import { type Failure, type Guest, type Outcome, toFailure } from "./protocol.js";

const outOfMemory: Failure = {
  code: "limit",
  message: "A worker failed: it ran out of memory. Use less data, or fewer algorithms at once.",
  mayPass: true,
};

/** Does a job in which the algorithm "own" is the user's code. */
export type Guard = (
  guest: Guest,
  context: Context,
  job: () => unknown,
  logged: (log: string[] | undefined) => void,
) => Promise<unknown>;

let jobs: JobTable = {};
let guard: Guard | undefined;
const contexts = new Map<number, Context>();

const service = {
  async start(module: WebAssembly.Module): Promise<void> {
    await load({ module_or_path: module });
  },

  async run(session: number, name: JobName, input: unknown, guest?: Guest): Promise<Outcome<unknown>> {
    const context = contexts.get(session) ?? new Context();
    contexts.set(session, context);
    let log: string[] | undefined;
    const job = (): unknown => jobs[name]?.(context, input as never);
    const logged = (lines: string[] | undefined): void => {
      log = lines;
    };
    try {
      return { value: guest && guard ? await guard(guest, context, job, logged) : job(), log };
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) return { failure: toFailure(error), log };
      // Without a panic, a trap is the allocator giving up.
      const panic = lastPanic();
      if (panic?.isDamage) return { failure: { code: "format", message: panic.message }, isSpent: true };
      return panic
        ? { failure: { code: "worker", message: panic.message } }
        : { failure: outOfMemory, isSpent: true };
    }
  },

  release(session: number): void {
    contexts.get(session)?.free();
    contexts.delete(session);
  },
};

export type Service = typeof service;

export function serve(offered: JobTable, sandbox?: Guard): void {
  [jobs, guard] = [offered, sandbox];
  expose(service);
}
