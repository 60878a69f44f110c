// Running a worker's job with the user's code in the sandbox.
import { prepareEngine } from "../api/sandbox/engine.js";
import { Host } from "../api/sandbox/host.js";
import { setProgramHost } from "../pkg/core.js";
import type { Guard } from "./service.js";

/** What a worker keeps that no algorithm has had a part in. */
const DATA = ["trace", "graph", "items", "blocks", "servers"];
const BEAT_MS = 500;

/** Tells the page, now and then, that the code is still answering. */
class WatchedHost extends Host {
  #beat = Number.NEGATIVE_INFINITY;
  #running = 0;

  #signal(): void {
    if (performance.now() - this.#beat < BEAT_MS) return;
    this.#beat = performance.now();
    postMessage({ isInCode: true });
  }

  override start(method: string, parameters: string, seed: number): number {
    this.#running += 1;
    this.#signal();
    return super.start(method, parameters, seed);
  }

  override call(program: number, method: string, args: string): string | undefined {
    this.#signal();
    return super.call(program, method, args);
  }

  override end(program: number): void {
    super.end(program);
    this.#running -= 1;
    if (this.#running > 0) return;
    this.#beat = Number.NEGATIVE_INFINITY;
    postMessage({ isInCode: false });
  }
}

export const guard: Guard = async ({ code, engine }, context, job, logged) => {
  await prepareEngine(async () => engine);
  const host = new WatchedHost(code);
  try {
    return host.serve(setProgramHost, job);
  } catch (error) {
    if (Object(error).field === "code") context.free(DATA);
    throw error;
  } finally {
    logged(host.log);
  }
};
