// From the element's attributes, or a lesson's step, to a lab's state.

import type { AnyLab } from "../labs/lab.js";
import { fromPreset } from "../labs/preset.js";

import { dotted } from "../state/dotted.js";
import type { Source } from "../state/scenario.js";
import { openFile, textSource } from "../state/sources.js";
import type { LabState } from "../state/stored.js";
import { asExercise } from "../teaching/exercises/rules.js";
import type { Shipped } from "../teaching/exercises/shipped.js";
import type { Setup } from "../teaching/lessons.js";

export function readSettings(json: string): Record<string, unknown> {
  try {
    const settings = dotted(JSON.parse(json));
    if (!("" in settings)) return settings;
  } catch {}
  throw new Error('settings must be a JSON object, such as {"discount": 0.5}.');
}

export async function readData(
  trace: string | undefined,
  src: string | undefined,
): Promise<Source | undefined> {
  if (trace !== undefined) return textSource("trace.csv", trace);
  if (src === undefined) return undefined;
  const response = await fetch(src).catch(() => undefined);
  if (!response?.ok)
    throw new Error(
      `src could not be fetched from ${src}${response ? ` (status ${response.status})` : ". On another site, it needs CORS headers"}.`,
    );
  return openFile(
    new File([await response.blob()], new URL(response.url).pathname.split("/").pop() || "trace"),
  );
}

export function stateOf(
  lab: AnyLab,
  { preset: name, algorithms, options, workloadOptions, step }: Setup,
  data?: Source,
): LabState {
  const preset = lab.presets.find((preset) => preset.name === (name ?? preset.name));
  if (!preset)
    throw new Error(
      `preset must be one of ${lab.presets.map((preset) => preset.name).join(", ")}, not "${name}".`,
    );
  const base = data ? lab.fromSource(data) : fromPreset(preset);
  const source = workloadOptions
    ? { ...base.source, options: { ...base.source.options, ...workloadOptions } }
    : base.source;
  return {
    scenario: {
      ...base,
      source,
      algorithms: algorithms?.length ? algorithms : base.algorithms,
      options: { ...base.options, ...options },
    },
    mode: "run",
    step,
  };
}

export function stateOfExercise(
  element: AnyLab,
  { name, lab, setup, starter, ...exercise }: Shipped,
): LabState {
  const { starters } = element.contract;
  const { code } = starters.find(({ label }) => label === starter) ?? starters[0];
  return { scenario: asExercise(stateOf(element, setup).scenario, exercise, code), mode: "run" };
}
