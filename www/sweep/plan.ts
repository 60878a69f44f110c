// What the user has chosen to sweep, and how that becomes the API's options.
import type { SweepOptions } from "../api/sweep.js";
import type { LabName, Scenario, SweepPlan } from "../state/scenario.js";

/** Whether a lab's data is a trace or a table. */
export function shapeOf(lab: LabName | undefined, { kind }: Scenario): "trace" | "table" {
  return lab === "preload" || kind === "blocks" ? "table" : "trace";
}

/** Only a workload, placement's search and a policy that may draw lots have a seed to vary. */
export function isRandom(lab: LabName, { source, algorithms }: Scenario): boolean {
  return (
    source.kind === "workload" ||
    lab === "placement" ||
    (lab === "eviction" && algorithms.some((name) => name === "random" || name === "own"))
  );
}

export function toSpec(lab: LabName, scenario: Scenario, { axes, seeds }: SweepPlan): SweepOptions {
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
