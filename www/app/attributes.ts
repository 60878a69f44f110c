// From the element's attributes, or a lesson's step, to a lab's state.

import type { AnyLab } from "../labs/lab.js";
import { fromPreset } from "../labs/preset.js";
import { dotted } from "../state/dotted.js";
import { fromFragment } from "../state/link.js";
import type { Source } from "../state/scenario.js";
import { openFile, textSource } from "../state/sources.js";
import type { LabState, State } from "../state/stored.js";
import { asExercise } from "../teaching/exercises/rules.js";
import type { Shipped } from "../teaching/exercises/shipped.js";
import { lessons, type Setup } from "../teaching/lessons.js";
import { isLab, type OpenLabs } from "./labs.js";
import { words } from "./view.js";

/** A change to one of these sets the lab up anew. */
export const SETUP = ["preset", "algorithms", "settings", "trace", "src", "scenario", "lesson"] as const;

export type Attributes = { lab: string } & {
  [Name in (typeof SETUP)[number] | "figure"]?: string | undefined;
};

export async function stateFor(attributes: Attributes, labs: OpenLabs): Promise<State> {
  const { lab, scenario, lesson, preset, algorithms, settings, trace, src, figure } = attributes;
  const names = lessons.map(({ name }) => name);
  if (lesson && !names.includes(lesson))
    throw new Error(`lesson must be one of ${names.join(", ")}, not "${lesson}".`);
  if (scenario) return fromFragment(scenario.slice(scenario.indexOf("#") + 1));
  if (!isLab(lab)) return { lab };
  const setup = {
    preset: preset ?? undefined,
    algorithms: words(algorithms ?? ""),
    options: readSettings(settings ?? "{}"),
  };
  return {
    lab,
    ...stateOf(labs.named(lab), setup, await readData(trace ?? undefined, src ?? undefined)),
    ...(figure === "sweep" && { mode: "sweep" }),
  };
}

function readSettings(json: string): Record<string, unknown> {
  try {
    const settings = dotted(JSON.parse(json));
    if (!("" in settings)) return settings;
  } catch {}
  throw new Error('settings must be a JSON object, such as {"discount": 0.5}.');
}

async function readData(trace: string | undefined, src: string | undefined): Promise<Source | undefined> {
  if (trace !== undefined) return textSource("trace.csv", trace);
  if (src === undefined) return undefined;
  const response = await fetch(src).catch(() => undefined);
  if (!response?.ok)
    throw new Error(
      `src could not be fetched from ${src}${response ? ` (status ${response.status})` : ". On another site, it needs CORS headers"}.`,
    );
  const name = new URL(response.url).pathname.split("/").pop() || "trace";
  return { ...(await openFile(new File([await response.blob()], name))), isPrivate: false };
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
