// A sweep's rows as curves, which is what claims speak of.
import type { SweepRow } from "../../pkg/types.js";

/** An edited sweep may no longer have what the claim speaks of. */
export class Missing extends Error {}

/** Means over seeds, along one axis. */
export class Curves {
  /** The axis's values, rising. */
  readonly xs: number[];

  constructor(
    private readonly rows: readonly SweepRow[],
    private readonly axis: string,
    private readonly measure: string,
    /** In the order in which they were chosen. */
    readonly algorithms: readonly string[],
  ) {
    this.xs = [...new Set(rows.map((row) => row[axis] ?? Number.NaN))].sort((a, b) => a - b);
  }

  at(algorithm: string | undefined, x: number | undefined, measure = this.measure): number {
    const values = this.rows
      .filter((row) => row.algorithm === algorithm && row[this.axis] === x)
      .map((row) => row[measure] ?? Number.NaN);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    if (Number.isNaN(mean)) throw new Missing();
    return mean;
  }

  /** The values at the lowest and the highest x. */
  ends(algorithm: string | undefined, measure?: string): [number, number] {
    return [this.at(algorithm, this.xs[0], measure), this.at(algorithm, this.xs.at(-1), measure)];
  }

  /** The last value over the first. */
  growth(algorithm: string): number {
    const [first, last] = this.ends(algorithm);
    return last / first;
  }

  /** The x at which an algorithm is highest. */
  peak(algorithm: string): number {
    return this.xs.reduce((best, x) => (this.at(algorithm, x) > this.at(algorithm, best) ? x : best));
  }

  ratio(algorithm: string | undefined, baseline: string | undefined, x: number | undefined): number {
    return this.at(algorithm, x) / this.at(baseline, x);
  }

  /** The share by which one algorithm is below another. */
  saving(algorithm: string, baseline: string, x: number | undefined): number {
    return 1 - this.ratio(algorithm, baseline, x);
  }

  /** The same curves with another measure added on. */
  plus(measure: string): Curves {
    const sum = (row: SweepRow): number => (row[this.measure] ?? Number.NaN) + (row[measure] ?? Number.NaN);
    const rows = this.rows.map((row) => ({ ...row, [this.measure]: sum(row) }) as SweepRow);
    return new Curves(rows, this.axis, this.measure, this.algorithms);
  }

  /** The same curves without the points at which all of some algorithms tie, as they must when they have no choice to make. */
  contested(algorithms: readonly string[]): Curves {
    const isTie = (x: number): boolean => {
      const values = algorithms.map((algorithm) => this.at(algorithm, x));
      return Math.max(...values) - Math.min(...values) <= 1e-9 * Math.max(...values.map(Math.abs));
    };
    const ties = this.xs.filter(isTie);
    const rows = this.rows.filter((row) => !ties.includes(row[this.axis] ?? Number.NaN));
    return new Curves(rows, this.axis, this.measure, this.algorithms);
  }

  /** The share of the points at which an algorithm is strictly ahead of all its rivals. */
  leads(algorithm: string, rivals: readonly string[], best: "lowest" | "highest"): number {
    const sign = best === "highest" ? 1 : -1;
    const isAhead = (x: number): boolean =>
      rivals.every((rival) => sign * this.at(algorithm, x) > sign * this.at(rival, x));
    return this.xs.filter(isAhead).length / this.xs.length;
  }

  /** The share of the points at which an algorithm equals the best of its rivals. */
  ties(algorithm: string, rivals: readonly string[], best: "lowest" | "highest"): number {
    const pick = best === "highest" ? Math.max : Math.min;
    const isLevel = (x: number): boolean =>
      this.at(algorithm, x) === pick(...rivals.map((rival) => this.at(rival, x)));
    return this.xs.filter(isLevel).length / this.xs.length;
  }
}
