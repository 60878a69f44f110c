// Editing the trace on its diagram.

import { tableSource } from "../../ui/csv.js";
import type { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";
import { type Bench, type Row, type Spot, Tool } from "./tool.js";

/** `stem` and the lowest number that makes a name not yet taken. */
export function freshName(stem: string, taken: readonly string[]): string {
  let number = 1;
  while (taken.includes(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export class TraceEditor extends Tool<Row[]> {
  readonly help =
    "Click to add a request, and drag one to move it. By keyboard: arrows move the cursor, Enter adds, Shift and an arrow moves, Delete removes.";
  /** The places of the rows being dragged, and whether they have moved yet. */
  #dragged: { rows: number[]; hasMoved: boolean } | undefined;
  /** Times snap to a power of ten that gives 20 to 200 places across. */
  readonly #grid: number;

  constructor(
    bench: Bench,
    private readonly lab: Lab<Problem, Solved>,
  ) {
    super(bench, bench.rows, lab);
    this.#grid = 10 ** Math.floor(Math.log10((bench.window.to - bench.window.from) / 20));
  }

  protected snap(time: number, by = 0): number {
    const ticks =
      by === 0
        ? Math.round(time / this.#grid)
        : by > 0
          ? Math.floor(time / this.#grid + 1e-6) + 1
          : Math.ceil(time / this.#grid - 1e-6) - 1;
    const next = Number(
      (Math.min(ticks, Math.floor(this.bench.window.to / this.#grid)) * this.#grid).toPrecision(15),
    );
    // The cursor also stops at requests that lie off the grid.
    const between =
      by === 0
        ? []
        : this.work.map(([at]) => at).filter((at) => (at - time) * by > 0 && (next - at) * by > 0);
    return Math.max(by > 0 ? Math.min(next, ...between) : Math.max(next, ...between), this.bench.start);
  }

  #rowsAt(spot: Spot): number[] {
    return this.work.flatMap(([time, server], place) =>
      time === spot[0] && server === this.server(spot) ? [place] : [],
    );
  }

  press(spot: Spot, reach: number): void {
    const distance = (time: number): number => Math.abs(time - spot[0]);
    const near = this.work
      .filter(([time, server]) => server === this.server(spot) && distance(time) <= reach)
      .map(([time]) => time);
    const [nearest] = near.sort((a, b) => distance(a) - distance(b));
    this.point([nearest ?? this.snap(spot[0]), spot[1]]);
    if (nearest === undefined) this.act();
    this.#dragged = { rows: this.#rowsAt(this.at), hasMoved: nearest === undefined };
  }

  drag([time, lane]: Spot): void {
    if (this.#dragged && this.#move(this.#dragged.rows, [this.snap(time), lane], !this.#dragged.hasMoved))
      this.#dragged.hasMoved = true;
  }

  release(): void {
    this.#dragged = undefined;
  }

  protected override nudge(to: Spot, carries: boolean): void {
    this.#move(carries ? this.#rowsAt(this.at) : [], to, true);
  }

  /** Returns whether anything moved. */
  #move(rows: number[], to: Spot, undoable: boolean): boolean {
    const before = this.at;
    this.point(to);
    if (rows.length === 0 || String(before) === String(this.at)) return false;
    this.commit(
      this.work.map((row, place) =>
        rows.includes(place) ? [this.at[0], this.server(this.at), row[2], row[3]] : row,
      ),
      undoable,
    );
    return true;
  }

  protected act(): void {
    this.point(this.at);
    const there = this.#rowsAt(this.at).map((place) => this.work[place]?.[2]);
    const size = (item: string): number | undefined =>
      (this.bench.rows.find((row) => row[2] === item) ?? this.bench.rows[0])?.[3];
    const added = this.items
      .filter((item) => !there.includes(item))
      .map((item): Row => [this.at[0], this.server(this.at), item, size(item)]);
    if (added.length > 0) this.commit([...this.work, ...added]);
  }

  protected remove(): void {
    const rows = this.#rowsAt(this.at);
    if (rows.length > 0) this.commit(this.work.filter((_, place) => !rows.includes(place)));
  }

  protected choices(): string[][] {
    const cargoes = this.cargoes(this.work);
    return [...cargoes, [freshName("d", cargoes.flat())]];
  }

  /** The origin and the start are pinned, or they would follow the first request about. */
  protected publish(): void {
    const columns = ["time", "server", "item", "size"].slice(
      0,
      this.bench.rows[0]?.[3] === undefined ? 3 : 4,
    );
    const rows = this.work.map((row) => row.slice(0, columns.length).map(String));
    const reading = { itemSeparator: "none", timeUnit: "seconds" };
    const source = this.own(tableSource("edited trace.csv", { columns, rows }, this.bench.source, reading));
    const { options } = this.lab.scenario;
    const pinned = {
      origin: options.origin ?? this.bench.rows[0]?.[1],
      start: options.start ?? this.bench.start,
    };
    // The tool has its own Undo.
    this.lab.change({ preset: undefined, source, options: { ...options, ...pinned } }, { isUndoable: false });
  }
}
