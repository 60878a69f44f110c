// What a worker offers to the page.
import { expose } from "comlink";
import load, { lastPanic } from "../pkg/core.js";
import { Context } from "./context.js";
import type { JobName, JobTable } from "./jobs.js";
import { type Failure, type Outcome, toFailure } from "./protocol.js";

const outOfMemory: Failure = {
  code: "limit",
  message: "A worker failed: it ran out of memory. Use less data, or fewer algorithms at once.",
  mayPass: true,
};

let jobs: JobTable = {};
const contexts = new Map<number, Context>();

const service = {
  async start(module: WebAssembly.Module): Promise<void> {
    await load({ module_or_path: module });
  },

  run(session: number, name: JobName, input: unknown): Outcome<unknown> {
    const context = contexts.get(session) ?? new Context();
    contexts.set(session, context);
    try {
      return { value: jobs[name]?.(context, input as never) };
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) return { failure: toFailure(error) };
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

export function serve(offered: JobTable): void {
  jobs = offered;
  expose(service);
}
