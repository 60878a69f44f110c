// An experiment is a preset sweep with a claim, the settings that its paper leaves open, and a test of the claim.
import type { SweepAxis } from "../../api/sweep.js";
import type { Values } from "../../engine/protocol.js";
import type { LabName, Scenario, SweepPlan } from "../../state/scenario.js";
import type { Curves } from "./curves.js";

/** One plausible value of an open setting. */
export interface Choice {
  label: string;
  options?: Values;
  workloadOptions?: Values;
  algorithms?: readonly string[];
}

/** Something that the paper does not state. Its choices are never changed for the sake of a verdict. */
export interface OpenSetting {
  /** As a sentence would name it, such as "the mean gap". */
  name: string;
  choices: readonly Choice[];
  /** The place of the choice that a run starts with. By default the first. */
  usual?: number;
  /** The one algorithm that it affects, so that the others need not run for each choice. */
  only?: string;
}

/** One choice for each open setting. */
export type SetUp = readonly Choice[];

/** A number to show beside the paper's. The data differs, so it gets no verdict. */
export interface Magnitude {
  label: string;
  paper?: string;
  measure(curves: Curves): number;
  format(value: number): string;
}

export interface Experiment {
  name: string;
  /** Our own experiments have none. */
  paper?: string;
  /** The figure or section, or for our own experiments the lab. */
  where: string;
  title: string;
  /** The main claim alone, in our own words. */
  claim: string;
  /** The fixed settings, and how we read the paper. */
  setting: string;
  open: readonly OpenSetting[];
  lab: LabName;
  workload: string;
  workloadOptions: Values;
  /** The options of the synthetic graph, for the social workload. */
  graph?: Values;
  options: Values;
  algorithms: readonly string[];
  axis: string;
  values: SweepAxis;
  /** What to sweep on a user's trace, if the axis is one that only a generator has. */
  ownAxis?: SweepPlan["axes"][number];
  /** Options that differ on a user's trace. */
  ownOptions?: Values;
  /** Whether it is about the workload itself, so that a user's trace cannot stand in. */
  needsWorkload?: boolean;
  measure: string;
  seeds: number;
  /** Whether the claim holds in one set-up, or why no run can tell. A set-up in which all must tie gives undefined, and does not count. */
  test: ((curves: Curves) => boolean | undefined) | string;
  /** Another fair reading of the claim. It is counted beside the verdict, in a sentence that begins with `lead`. */
  otherReading?: { lead: string; test(curves: Curves): boolean | undefined };
  magnitudes: readonly Magnitude[];
}

export function usualSetUp({ open }: Experiment): SetUp {
  return open.flatMap(({ choices, usual = 0 }) => choices.slice(usual, usual + 1));
}

/** Only a workload has the settings of one. */
export function withChoice(scenario: Scenario, { options, workloadOptions, algorithms }: Choice): Scenario {
  const { source } = scenario;
  return {
    ...scenario,
    source:
      source.kind === "workload" ? { ...source, options: { ...source.options, ...workloadOptions } } : source,
    options: { ...scenario.options, ...options },
    algorithms: algorithms ?? scenario.algorithms,
  };
}

export function scenarioOf(experiment: Experiment, setUp = usualSetUp(experiment)): Scenario {
  const { lab, workload, workloadOptions, graph, options, algorithms } = experiment;
  return setUp.reduce(withChoice, {
    preset: "experiment",
    source: { kind: "workload", workload, options: workloadOptions },
    options,
    algorithms,
    graph: graph && { kind: "workload", workload: "graph", options: graph },
    ...(lab === "placement" && { kind: "trace", number: 1 }),
  });
}

export function planOf({ name, axis, values, measure, seeds }: Experiment): SweepPlan {
  return { experiment: name, axes: [{ name: axis, values }], measure, seeds };
}

/** "PackCache, figure 2a". */
export const sourceOf = ({ paper, where }: Experiment): string =>
  paper ? `${paper}, ${where}` : "Our own experiment";
