import type { Scenario } from "../../engine/protocol.js";
import type { RunOptions } from "../../engine/session.js";

/** A lecture-sized trace runs on the light module, which has loaded already. A larger one is worth the fast module. */
export function placeOf({ source }: Scenario): RunOptions {
  if (source.kind === "workload") return { isLight: Number(source.options.requests ?? 0) <= 1000 };
  return { isLight: source.file.size <= 8192 && !source.more?.length && /\.csv$/.test(source.file.name) };
}
