// What a worker offers to the page.
import { expose } from "comlink";
import load, { lastPanic } from "../pkg/core.js";
import { Context } from "./context.js";
import type { JobName } from "./jobs.js";
import { type Outcome, toFailure } from "./protocol.js";

type Jobs = Record<string, (context: Context, input: never) => unknown>;

let jobs: Jobs = {};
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
      return {
        failure: { code: "worker", message: lastPanic() ?? `it ran out of memory (${error.message})` },
      };
    }
  },

  release(session: number): void {
    contexts.get(session)?.free();
    contexts.delete(session);
  },
};

export type Service = typeof service;

export function serve(offered: Jobs): void {
  jobs = offered;
  expose(service);
}
