// Starting and ending the tools that work on a diagram.
import { html, nothing, type TemplateResult } from "lit";
import { readPlan } from "../../api/plan-file.js";
import type { Diagrams } from "../../pkg/types.js";
import { textOf } from "../../state/text.js";
import type { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";
import { tooLargeToDraw } from "./limits.js";
import { DRAWN, PlanDrawer } from "./plan-drawer.js";
import { keepsOrigin } from "./prices.js";
import { placeOf } from "./size.js";
import { freshName, TraceEditor } from "./trace-editor.js";

export class Toolbox {
  #tool: TraceEditor | PlanDrawer | undefined;
  #refusal: string | undefined;
  /** The latest source for which drawing has begun by itself. */
  #resumed: Problem["source"] | undefined;

  /** `switched` is called when a tool begins or ends. */
  constructor(
    private readonly lab: Lab<Problem, Solved>,
    private readonly switched: () => void,
  ) {}

  get tool(): TraceEditor | PlanDrawer | undefined {
    const { source, plan } = this.lab.scenario;
    if (this.#tool && (!this.#tool.owns(source) || (this.#tool instanceof PlanDrawer && !plan)))
      this.#tool = undefined;
    return this.#tool;
  }

  end(): void {
    if (this.#tool instanceof PlanDrawer && this.#tool.isEmpty)
      this.lab.change({ plan: undefined }, { isUndoable: false });
    [this.#tool, this.#refusal] = [undefined, undefined];
    this.switched();
  }

  /** An exercise that asks for a plan, or a link with a drawn one, opens ready to draw. */
  resume(): void {
    const { source, plan, exercise } = this.lab.scenario;
    const isWanted = exercise?.asks === "plan" || plan?.file.name === DRAWN;
    if (
      !isWanted ||
      this.lab.shown?.scenario !== this.lab.scenario ||
      (source === this.#resumed && (plan || !exercise))
    )
      return;
    this.#resumed = source;
    if (!this.tool && !this.#isBeginning && !this.#refusal)
      queueMicrotask(() => this.#isBeginning || this.#start(PlanDrawer));
  }

  #isBeginning = false;

  #start(kind: typeof TraceEditor | typeof PlanDrawer): void {
    [this.#isBeginning, this.#resumed] = [true, this.lab.scenario.source];
    this.#begin(kind)
      .catch((error) => this.lab.fail(error))
      .finally(() => {
        this.#isBeginning = false;
      });
  }

  async #begin(kind: typeof TraceEditor | typeof PlanDrawer): Promise<void> {
    const { shown, session, stepper } = this.lab;
    const isOn = this.tool instanceof kind;
    this.end();
    if (!shown || isOn) return;
    const { scenario: problem, result } = shown;
    this.#refusal = tooLargeToDraw(result.summary);
    if (this.#refusal) return;
    stepper.position = undefined;
    const originKeeps = keepsOrigin(problem.options);
    const rows = await session.run("listRequests", { source: problem.source, originKeeps }, placeOf(problem));
    const { servers, extent }: Diagrams = await session.run(
      "viewSchedule",
      { problem, view: { items: [], servers: [] } },
      placeOf(problem),
    );
    const bench = {
      source: problem.source,
      rows,
      servers,
      window: extent,
      start: Number(problem.options.start ?? result.summary.start),
    };
    if (kind === PlanDrawer) {
      const { plan } = this.lab.scenario;
      this.#tool = new PlanDrawer(
        bench,
        plan ? readPlan(await textOf(plan.file)) : { holds: [], transfers: [] },
        this.lab,
      );
    } else {
      // There is room for later requests, and a lane for a new server.
      const window = {
        ...extent,
        to: extent.to + (extent.to - extent.from) * 0.2,
        bottom: extent.bottom + 1,
      };
      this.#tool = new TraceEditor(
        { ...bench, window, servers: [...servers, freshName("s", servers)] },
        this.lab,
      );
    }
    this.switched();
  }

  switches(): TemplateResult {
    const begin = (kind: typeof TraceEditor | typeof PlanDrawer): void => this.#start(kind);
    return html`
      <button aria-pressed=${this.tool instanceof TraceEditor} @click=${() => begin(TraceEditor)}>Edit the trace</button>
      <button class="beat" aria-pressed=${this.tool instanceof PlanDrawer} @click=${() => begin(PlanDrawer)}>Beat the algorithm</button>
    `;
  }

  render(): TemplateResult | typeof nothing {
    const { tool } = this;
    if (!tool) return this.#refusal ? html`<p class="warning" role="alert">${this.#refusal}</p>` : nothing;
    return html`<div class="toolbar tool">${tool.buttons()}<p class="help">${tool.help}</p></div>`;
  }
}
