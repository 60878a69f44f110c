// An experiment is a preset sweep with a paper's claim, and a way to hold the rows against that claim.
import type { SweepAxis } from "../api/sweep.js";
import type { Scenario, Values } from "../engine/protocol.js";
import type { SweepRow } from "../pkg/types.js";
import type { LabName, SweepPlan } from "../sweep/plan.js";

export interface Experiment {
  name: string;
  paper: string;
  /** The figure or section. */
  where: string;
  title: string;
  /** In our own words. */
  claim: string;
  /** What we had to decide, where the paper does not say. */
  reading?: string;
  lab: LabName;
  workload: string;
  workloadOptions: Values;
  options: Values;
  algorithms: readonly string[];
  axis: string;
  values: SweepAxis;
  /** What to sweep on a user's trace, if the axis is one that only a generator has. */
  ownAxis?: SweepPlan["axes"][number];
  measure: string;
  seeds: number;
  /** The parts of the claim, such as "the trend". */
  parts: readonly string[];
  /** What was measured, and whether each of `parts` holds. */
  judge(curves: Curves): [measured: string, ...holds: boolean[]];
}

export function scenarioOf({ lab, workload, workloadOptions, options, algorithms }: Experiment): Scenario {
  const source = { kind: "workload", workload, options: workloadOptions } as const;
  const graph =
    workload === "social" ? ({ kind: "workload", workload: "graph", options: {} } as const) : undefined;
  return {
    preset: "experiment",
    source,
    options,
    algorithms,
    graph,
    ...(lab === "placement" && { kind: "trace", number: 1 }),
  };
}

export function planOf({ name, axis, values, measure, seeds }: Experiment): SweepPlan {
  return { experiment: name, axes: [{ name: axis, values }], measure, seeds };
}

/** An edited sweep may no longer have what the claim speaks of. */
class Missing extends Error {}

/** Means over seeds, along an experiment's axis. */
export class Curves {
  /** The axis's values, rising. */
  readonly xs: number[];

  constructor(
    private readonly experiment: Experiment,
    private readonly rows: readonly SweepRow[],
  ) {
    this.xs = [...new Set(rows.map((row) => row[experiment.axis] ?? Number.NaN))].sort((a, b) => a - b);
  }

  at(algorithm: string, x: number, measure = this.experiment.measure): number {
    const values = this.rows
      .filter((row) => row.algorithm === algorithm && row[this.experiment.axis] === x)
      .map((row) => row[measure] ?? Number.NaN);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    if (Number.isNaN(mean)) throw new Missing();
    return mean;
  }

  of(algorithm: string, measure?: string): number[] {
    return this.xs.map((x) => this.at(algorithm, x, measure));
  }

  /** The values at the lowest and the highest x. */
  ends(algorithm: string, measure?: string): [number, number] {
    return [
      this.at(algorithm, Math.min(...this.xs), measure),
      this.at(algorithm, Math.max(...this.xs), measure),
    ];
  }

  /** The x at which an algorithm is highest. */
  peak(algorithm: string): number {
    return this.xs.reduce((best, x) => (this.at(algorithm, x) > this.at(algorithm, best) ? x : best));
  }

  /** The share by which one algorithm is below another. */
  saving(algorithm: string, baseline: string, x: number): number {
    return 1 - this.at(algorithm, x) / this.at(baseline, x);
  }
}

export interface Finding {
  measured: string;
  holds: "all" | "some" | "none";
  verdict: string;
}

/** Undefined when the rows lack what the claim needs. */
export function judge(experiment: Experiment, rows: readonly SweepRow[]): Finding | undefined {
  try {
    const [measured, ...holds] = experiment.judge(new Curves(experiment, rows));
    const failed = experiment.parts.filter((_, part) => !holds[part]);
    if (failed.length === 0) return { measured, holds: "all", verdict: "Reproduces" };
    if (failed.length === holds.length) return { measured, holds: "none", verdict: "Does not reproduce" };
    return { measured, holds: "some", verdict: `Reproduces in part: not ${failed.join(", nor ")}` };
  } catch (error) {
    if (error instanceof Missing) return undefined;
    throw error;
  }
}

export const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;
export const figure = (value: number): string =>
  value.toLocaleString(
    "en-US",
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
/** The papers' data differs from ours, so a figure counts as reproduced within a factor of 1.5. */
export const isNear = (measured: number, claimed: number): boolean =>
  measured >= claimed / 1.5 && measured <= claimed * 1.5;
