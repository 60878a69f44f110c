import type { RunOptions } from "../../engine/session.js";
import type { Scenario } from "../../state/scenario.js";
import { presets } from "./presets.js";

/** The light module has no room for these. */
const NOT_IN_LIGHT = ["own", "learned", "predicted", "packed-search"];

/** The examples run on the light module, which has loaded already. A file needs the readers, and a large workload is worth the fast module. */
export function placeOf({ source, algorithms }: Scenario): RunOptions {
  if (algorithms.some((name) => NOT_IN_LIGHT.includes(name))) return {};
  if (source.kind === "workload") return { isLight: Number(source.options.requests ?? 0) <= 1000 };
  return { isLight: presets.some((preset) => preset.source === source) };
}
