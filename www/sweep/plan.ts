// What the user has chosen to sweep, and how that becomes the API's options.
import type { SweepOptions } from "../api/sweep.js";
import { catalog, sweptLabs } from "../pkg/catalog.js";
import type { LabName, Scenario, SweepPlan } from "../state/scenario.js";

/** The API's options, which on the page always name their lab. */
export type Spec = SweepOptions & { lab: LabName };

/** Whether a lab's data is a trace or a table. */
export function shapeOf(lab: LabName, { kind }: Scenario): "trace" | "table" {
  return sweptLabs[lab].traceMeasures.length === 0 || kind === "blocks" ? "table" : "trace";
}

/** Whether any of a scenario's algorithms reads a setting. */
export function isRead(
  lab: LabName,
  scenario: Pick<Scenario, "algorithms" | "options">,
  setting: string,
): boolean {
  // A real server may draw lots under any policy.
  if (setting === "seed" && scenario.options.software) return true;
  const names = [...scenario.algorithms, scenario.options["parent.policy"]];
  return sweptLabs[lab].algorithms.some(
    ({ name, ignores }) => names.includes(name) && !ignores.includes(setting),
  );
}

/** Whether one of some algorithms draws lots. */
export const usesSeed = (lab: LabName, scenario: Pick<Scenario, "algorithms" | "options">): boolean =>
  catalog[sweptLabs[lab].axes].some(({ name }) => name === "seed") && isRead(lab, scenario, "seed");

/** Whether there is a seed to vary: the workload's, the lab's or an algorithm's. */
export function isRandom(lab: LabName, scenario: Scenario): boolean {
  return scenario.source.kind === "workload" || sweptLabs[lab].isAlwaysSeeded || usesSeed(lab, scenario);
}

export function toSpec(lab: LabName, scenario: Scenario, { axes, seeds }: SweepPlan): Spec {
  const { source, options, algorithms } = scenario;
  return {
    lab,
    axes: Object.fromEntries(axes.map(({ name, values }) => [name, values])),
    algorithms,
    options,
    seeds: isRandom(lab, scenario) ? seeds : 1,
    ...(source.kind === "workload" && {
      workload: source.workload as SweepOptions["workload"],
      workloadOptions: source.options,
    }),
  };
}
