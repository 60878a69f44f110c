// What editing a trace and drawing a plan have in common: lanes that stay put, a cursor, a choice of items, and undo.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Cursor, Window } from "../../pkg/types.js";
import type { Source } from "../../state/scenario.js";
import { control } from "../../ui/element.js";

export type Row = [time: number, server: string, item: string, size: number | undefined];
export type Spot = [time: number, lane: number];

/** The diagram as a tool finds it. */
export interface Bench {
  source: Source;
  rows: Row[];
  servers: string[];
  window: Window;
  start: number;
}

export abstract class Tool<Work> {
  cursor: Cursor | undefined;
  /** The items that the next mark is for. */
  protected items: string[];
  readonly #undone: Work[] = [];
  readonly #sources = new WeakSet<Source>();

  abstract readonly help: string;
  abstract press(spot: Spot, reach: number): void;
  abstract drag(spot: Spot): void;
  abstract release(): void;
  /** Enter or Space. */
  protected abstract act(): void;
  /** Deletes what is at the cursor. */
  protected abstract remove(): void;
  /** The nearest time that the cursor can have, or with `by`, the next one in that direction. */
  protected abstract snap(time: number, by?: number): number;
  protected abstract publish(): void;

  constructor(
    readonly bench: Bench,
    protected work: Work,
    protected readonly host: { requestUpdate(): void },
  ) {
    this.items = [bench.rows[0]?.[2] ?? "d1"];
    this.own(bench.source);
  }

  /** A tool ends when the lab gets data that is not of its making. */
  owns(source: Source): boolean {
    return this.#sources.has(source);
  }

  protected own(source: Source): Source {
    this.#sources.add(source);
    return source;
  }

  protected get at(): Spot {
    return this.cursor?.at ?? [this.bench.start, 0];
  }

  protected server([, lane]: Spot): string {
    return this.bench.servers[lane] ?? "";
  }

  protected point([time, lane]: Spot, from?: Spot): void {
    this.cursor = { at: [time, Math.max(0, Math.min(lane, this.bench.servers.length - 1))], from };
    this.host.requestUpdate();
  }

  /** The steps of one drag are undone together, so only its first is `undoable`. */
  protected commit(work: Work, undoable = true): void {
    if (undoable) this.#undone.push(this.work);
    this.work = work;
    this.publish();
  }

  #undo(): void {
    const work = this.#undone.pop();
    if (work) this.commit(work, false);
  }

  /** An arrow key, perhaps with Shift. */
  protected nudge(to: Spot, _carries: boolean): void {
    this.point(to, this.cursor?.from);
  }

  /** Returns whether the key was the tool's. */
  key({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const [time, lane] = this.at;
    const actions: Record<string, () => void> = {
      ArrowLeft: () => this.nudge([this.snap(time, -1), lane], shiftKey),
      ArrowRight: () => this.nudge([this.snap(time, 1), lane], shiftKey),
      ArrowUp: () => this.nudge([time, lane - 1], shiftKey),
      ArrowDown: () => this.nudge([time, lane + 1], shiftKey),
      Enter: () => this.act(),
      " ": () => this.act(),
      Delete: () => this.remove(),
      Backspace: () => this.remove(),
    };
    const action = ctrlKey || metaKey ? (key === "z" ? () => this.#undo() : undefined) : actions[key];
    action?.();
    return action !== undefined;
  }

  /** The items on offer: each alone, and the pairs of the first few. */
  protected cargoes(rows: readonly Row[]): string[][] {
    const items = [...new Set([...rows.map(([, , item]) => item), ...this.items])].sort();
    const few = items.slice(0, 5);
    return [
      ...items.map((item) => [item]),
      ...few.flatMap((first, place) => few.slice(place + 1).map((second) => [first, second])),
    ];
  }

  protected abstract choices(): string[][];

  buttons(): TemplateResult {
    const cargoes = this.choices();
    const choose = (event: Event): void => {
      this.items = cargoes[Number(control(event).value)] ?? this.items;
    };
    const label = (items: string[]): string => items.join(" + ");
    return html`
      <select aria-label="Items to draw" @change=${choose}>
        ${cargoes.map((items, place) => html`<option value=${place} .selected=${live(label(items) === label(this.items))}>${label(items)}</option>`)}
      </select>
      <button ?disabled=${!this.cursor} @click=${() => this.remove()}>Delete</button>
      <button ?disabled=${this.#undone.length === 0} @click=${() => this.#undo()}>Undo</button>
      <span class="help" aria-live="polite">${this.cursor ? `At ${this.server(this.at)}, ${this.at[0]}` : ""}</span>
    `;
  }
}
