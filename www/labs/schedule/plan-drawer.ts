// "Beat the algorithm": drawing a plan of one's own, which the auditor prices.
import { writePlan } from "../../api/plan-file.js";
import type { Plan } from "../../pkg/types.js";
import { editedSource } from "../../state/sources.js";
import type { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";
import { type Bench, type Spot, Tool } from "./tool.js";

/** The name of a plan that was drawn by hand. */
export const DRAWN = "your plan.json";

export class PlanDrawer extends Tool<Plan> {
  readonly help =
    "Choose the items, then drag along a lane to hold them, or to another lane to send them. By keyboard: arrows move the cursor, Enter begins and ends a stroke, Delete removes.";
  /** A good plan needs no other times than those of the requests. */
  readonly #times: number[];

  constructor(
    bench: Bench,
    plan: Plan,
    private readonly lab: Lab<Problem, Solved>,
  ) {
    super(bench, plan, lab);
    this.#times = [...new Set([bench.start, ...bench.rows.map(([time]) => time)])];
    this.publish();
  }

  get isEmpty(): boolean {
    return this.work.holds.length + this.work.transfers.length === 0;
  }

  protected snap(time: number, by = 0): number {
    const nearest = this.#times.reduce((best, other) =>
      Math.abs(other - time) < Math.abs(best - time) ? other : best,
    );
    return this.#times[this.#times.indexOf(nearest) + by] ?? nearest;
  }

  press([time, lane]: Spot): void {
    this.point([this.snap(time), lane]);
    this.point(this.at, this.at);
  }

  drag([time, lane]: Spot): void {
    if (this.cursor?.from) this.point([this.snap(time), lane], this.cursor.from);
  }

  /** A stroke that changes both time and lane is a hold and then a transfer. */
  release(): void {
    const [from, to, { items }] = [this.cursor?.from, this.at, this];
    if (!from) return;
    this.point(to);
    const [begin, end] = [Math.min(from[0], to[0]), Math.max(from[0], to[0])];
    const holds = begin < end ? [{ server: this.server(from), items, from: begin, to: end }] : [];
    const transfers =
      from[1] === to[1] ? [] : [{ from: this.server(from), to: this.server(to), items, time: to[0] }];
    if (holds.length + transfers.length > 0)
      this.commit({
        holds: [...this.work.holds, ...holds],
        transfers: [...this.work.transfers, ...transfers],
      });
  }

  protected act(): void {
    if (this.cursor?.from) this.release();
    else this.point(this.at, this.at);
  }

  /** The latest transfer that arrives at the cursor, or else the latest hold under it. */
  protected remove(): void {
    const [[time], server, { holds, transfers }] = [this.at, this.server(this.at), this.work];
    const transfer = transfers.findLastIndex((entry) => entry.to === server && entry.time === time);
    const hold = holds.findLastIndex(
      (entry) => entry.server === server && entry.from <= time && time <= entry.to,
    );
    if (transfer >= 0) this.commit({ holds, transfers: transfers.toSpliced(transfer, 1) });
    else if (hold >= 0) this.commit({ holds: holds.toSpliced(hold, 1), transfers });
  }

  protected choices(): string[][] {
    return this.cargoes(this.bench.rows);
  }

  protected publish(): void {
    this.lab.change({ plan: editedSource(DRAWN, writePlan(this.work)) });
  }
}
