import type { RunOptions } from "../../engine/session.js";
import type { Scenario } from "../../state/scenario.js";
import { presets } from "./presets.js";

/** The examples run on the light module, which has loaded already. A file needs the readers, and a large workload is worth the fast module. */
export function placeOf({ source, algorithms }: Scenario): RunOptions {
  if (algorithms.includes("own")) return {};
  if (source.kind === "workload") return { isLight: Number(source.options.requests ?? 0) <= 1000 };
  return { isLight: presets.some((preset) => preset.source === source) };
}
