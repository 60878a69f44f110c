import type { RunOptions } from "../../engine/session.js";
import { lightAlgorithms } from "../../pkg/catalog.js";
import type { Scenario } from "../../state/scenario.js";
import { presets } from "./presets.js";

/** The examples run on the light module, which has loaded already. A file needs the readers, and a large workload is worth the fast module. */
export function placeOf({ source, algorithms }: Scenario): RunOptions {
  if (!algorithms.every((name) => lightAlgorithms.includes(name))) return {};
  if (source.kind === "workload") return { isLight: Number(source.options.requests ?? 0) <= 1000 };
  return { isLight: presets.some((preset) => preset.source === source) };
}
