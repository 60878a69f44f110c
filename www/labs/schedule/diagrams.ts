// The space-time diagrams of a comparison, with the zoom and the item filter that they share.
import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { Latest } from "../../engine/latest.js";
import { toFailure } from "../../engine/protocol.js";
import type { Diagrams, View } from "../../pkg/types.js";
import { control } from "../../ui/element.js";
import type { FigureView } from "../../ui/figures/figure.js";
import type { Lab } from "../lab.js";
import { Gestures, keyHelp } from "./gestures.js";
import type { Problem, Solved } from "./jobs.js";
import { PlanDrawer } from "./plan-drawer.js";
import { placeOf } from "./size.js";
import { Toolbox } from "./toolbox.js";
import { type Move, moved } from "./window.js";

/** With more servers than this, they can be zoomed too. */
const FEW_SERVERS = 8;
const everything: View = { items: [], servers: [] };

export class DiagramStack {
  #view = everything;
  /** The view belongs to one source. Another begins with everything in sight. */
  #source: Problem["source"] | undefined;
  /** Diagrams fetched for a view since `result` arrived. */
  #fetched: { result: Solved; diagrams: Diagrams } | undefined;
  #filterError: string | undefined;
  readonly #fetches = new Latest();
  readonly #toolbox: Toolbox;
  readonly #gestures = new Gestures(
    (time, lanes) => this.#move(time, lanes),
    () =>
      this.#toolbox.tool && {
        tool: this.#toolbox.tool,
        window: this.#view.window ?? this.#toolbox.tool.bench.window,
      },
  );

  /** `dragged` gives what a drag of a lane's price does just now. */
  constructor(
    private readonly lab: Lab<Problem, Solved>,
    private readonly dragged: () => FigureView["dragged"],
  ) {
    this.#toolbox = new Toolbox(lab, () => this.#look(everything));
  }

  viewOf({ source }: Problem): View {
    const bench = this.#toolbox.tool?.bench;
    if (bench) return { items: [], servers: bench.servers, window: this.#view.window ?? bench.window };
    return source === this.#source ? this.#view : everything;
  }

  get #diagrams(): Diagrams | undefined {
    const result = this.lab.shown?.result;
    return this.#fetched?.result === result ? this.#fetched?.diagrams : result?.diagrams;
  }

  #move(time: Move, lanes: Move = {}): void {
    const [extent, shown] = [this.#toolbox.tool?.bench.window ?? this.#diagrams?.extent, this.lab.shown];
    if (!extent || !shown) return;
    const view = this.viewOf(shown.scenario);
    const window = moved(view.window ?? extent, extent, time, lanes);
    if (JSON.stringify(window) !== JSON.stringify(view.window)) this.#look({ ...view, window });
  }

  #look(view: View): void {
    this.#source = this.lab.shown?.scenario.source;
    this.#view = view;
    this.#filterError = undefined;
    this.lab.stepper.refresh();
    this.#fetchSoon();
  }

  /** Opens the diagram of a bar among the losses. */
  async lookCloser(isServer: boolean, bar: number): Promise<void> {
    const { shown, session } = this.lab;
    if (!shown) return;
    const problem = shown.scenario;
    const view = await session
      .run("lookCloser", { problem, isServer, bar }, placeOf(problem))
      .catch((error) => this.lab.fail(error));
    if (!view) return;
    this.#look(view);
    this.lab.querySelector(".diagrams")?.scrollIntoView({ block: "start", behavior: "smooth" });
  }

  /** Whether the diagrams of another view are on their way. */
  get isBusy(): boolean {
    return this.#fetches.busy;
  }

  #fetchSoon(): void {
    void this.#fetches.submit(() => this.#fetch()).then(() => this.lab.requestUpdate());
  }

  async #fetch(): Promise<void> {
    const { shown, session } = this.lab;
    if (!shown) return;
    try {
      const diagrams = await session.run(
        "viewSchedule",
        {
          problem: shown.scenario,
          view: this.viewOf(shown.scenario),
        },
        placeOf(shown.scenario),
      );
      this.#fetched = { result: shown.result, diagrams };
      // A solve that ended meanwhile was drawn for an older view.
      if (this.lab.shown !== shown) this.#fetchSoon();
    } catch (error) {
      const { field, message } = toFailure(error);
      if (field !== "items") return this.lab.fail(error);
      this.#look(everything);
      this.#filterError = message.replace(/^items/, "The filter");
    }
    this.lab.requestUpdate();
  }

  /** Shaded diagrams look alike, so where other figures compare the algorithms, `isBrief` shows only the first and the optimum. */
  render(isBrief = false): TemplateResult | typeof nothing {
    const [diagrams, shown] = [this.#diagrams, this.lab.shown];
    if (!diagrams || !shown || diagrams.panels.length === 0) return nothing;
    this.#toolbox.resume();
    const { exercise, isRevealed } = shown.scenario;
    const view = this.viewOf(shown.scenario);
    // A bare figure has no button that would undo a zoom.
    const isBare = this.lab.look === "bare";
    const on = isBare ? undefined : this.#gestures.handleEvent;
    const zoom = (what: string, move: (factor: number) => void): TemplateResult => html`
      <span class="zoom">${what}
        <button aria-label="Zoom out of ${what.toLowerCase()}" @click=${() => move(2)}>−</button>
        <button aria-label="Zoom in on ${what.toLowerCase()}" @click=${() => move(0.5)}>+</button>
      </span>
    `;
    const [{ stepper }, { tool }] = [this.lab, this.#toolbox];
    // A student who is drawing a plan should not see the answers.
    const isDrawing = exercise
      ? exercise.asks === "plan" && !isRevealed
      : tool instanceof PlanDrawer && diagrams.panels[0]?.id === "plan";
    const panels = isDrawing
      ? diagrams.panels.filter(({ id }) => id === "plan")
      : (stepper.current?.panels ??
        diagrams.panels.filter(
          ({ id }, place) => !(isBrief && diagrams.dense) || place === 0 || id === "optimal",
        ));
    const hint = diagrams.dense ? "Too dense to draw one by one: zoom in, or choose an item." : "";
    const tools = html`
      ${exercise ? nothing : this.#toolbox.switches()}
      <span class="help">${hint}</span>
      ${tool ? nothing : this.#filter(shown.result, view)}
      ${zoom("Time", (factor) => this.#move({ factor }))}
      ${diagrams.extent.bottom > FEW_SERVERS ? zoom("Servers", (factor) => this.#move({}, { factor, focus: 0 })) : nothing}
      <button ?disabled=${!view.window || view.window === tool?.bench.window} @click=${() => this.#look({ ...view, window: undefined })}>Show all</button>
    `;
    return html`
      <div class="card diagrams" data-dense=${diagrams.dense} ?data-tool=${tool !== undefined}>
        <div class="toolbar tools">
          ${exercise?.asks === "plan" ? nothing : html`<span class="tools" @click=${() => tool && this.#toolbox.end()}>${stepper.toggle()}</span>`}
          ${this.lab.fold("Zoom, edit or draw", tools, diagrams.dense || tool !== undefined || view !== everything)}
        </div>
        ${this.#filterError ? html`<p class="error" role="alert">${this.#filterError}</p>` : nothing}
        ${this.#toolbox.render()} ${this.lab.stepperInCard()}
        ${repeat(
          panels,
          ({ id }) => id,
          (
            panel,
          ) => html`<cache-figure .panel=${panel} .window=${view.window ?? diagrams.extent} .cursor=${tool?.cursor} keys=${tool?.help ?? (isBare ? "" : keyHelp)}
            .playhead=${stepper.current && stepper.playhead} .showsFuture=${stepper.showsFuture} .dragged=${this.dragged()}
            @wheel=${on} @keydown=${on} @dblclick=${on}
            @pointerdown=${on} @pointermove=${on} @pointerup=${on} @pointercancel=${on}></cache-figure>`,
        )}
        ${stepper.table()}
      </div>
    `;
  }

  /** A menu while all items fit in one, and otherwise a box with suggestions. */
  #filter({ items, summary }: Solved, view: View): TemplateResult {
    const choose = (event: Event): void =>
      this.#look({ servers: [], items: control(event).value ? [control(event).value] : [] });
    if (view.items.length > 1)
      return html`<button @click=${() => this.#look(everything)}>Back to all items</button>`;
    const current = view.items[0] ?? "";
    const sorted = items.toSorted(new Intl.Collator("en", { numeric: true }).compare);
    const options = sorted.map(
      (name) => html`<option value=${name} .selected=${name === current}>${name}</option>`,
    );
    return items.length === summary.items
      ? html`<select aria-label="Item filter" @change=${choose}><option value="" .selected=${!current}>All items</option>${options}</select>`
      : html`<input aria-label="Item filter" placeholder="All items" list="schedule-items" .value=${current} @change=${choose} />
          <datalist id="schedule-items">${options}</datalist>`;
  }
}
