// Running a worker's job with the user's code in the sandbox.
import { prepareEngine } from "../api/sandbox/engine.js";
import { Host } from "../api/sandbox/host.js";
import { setProgramHost } from "../pkg/core.js";
import type { Guard } from "./service.js";

/** What a worker keeps that no algorithm has had a part in. */
const DATA = ["file", "trace", "graph", "items", "blocks", "servers"];

export const guard: Guard = async ({ code, engine }, context, job, logged) => {
  await prepareEngine(async () => engine);
  const host = new Host(code);
  try {
    return host.serve(setProgramHost, job);
  } catch (error) {
    if (Object(error).field === "code") context.free(DATA);
    throw error;
  } finally {
    logged(host.log);
  }
};
