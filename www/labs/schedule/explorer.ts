// Two ways to look past one run: the price curve, and the worst-case finder.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Latest } from "../../engine/latest.js";
import { type Failure, toFailure, type Values } from "../../engine/protocol.js";
import { Session } from "../../engine/session.js";
import { catalog } from "../../pkg/catalog.js";
import { textSource } from "../../state/sources.js";
import { choicesOf } from "../../ui/controls/chips.js";
import { settings } from "../../ui/controls/setting.js";
import { control } from "../../ui/element.js";
import type { Lab } from "../lab.js";
import { OWN } from "../workbench.js";
import type { Curve, Found } from "./explorer-jobs.js";
import type { Problem, Solved } from "./jobs.js";
import { keepsOrigin, unquoted } from "./prices.js";
import { defaultRate, hasRates, ratesOf, takesRates } from "./rates.js";

const TRIALS_AT_ONCE = 1000;
/** The user's code gets a new sandbox for each trace, which takes far longer. */
const OWN_TRIALS = 5000;
const MOST_SWEPT = 40;

/** The settings that go from the lab to the finder, and back with the trace that it found. */
function modelOf(options: Values): Values {
  const originKeeps = keepsOrigin(options) || undefined;
  const { discount, minSimilarity, minSupport, billUntil, caution, predictor, accuracy } = options;
  return { discount, minSimilarity, minSupport, originKeeps, billUntil, caution, predictor, accuracy };
}

/** The finder tries these on traces of one item, as it does any algorithm under unequal rates. */
const OF_ONE_ITEM = ["break-even", "predicted"];

export class Explorer {
  /** Its own, so that a long search does not hold up the lab. */
  readonly #session = new Session();
  readonly #curves = new Latest();
  #open: "curve" | "finder" | undefined;
  #failure: Failure | undefined;
  #curve: Curve | undefined;
  #curveFor: Problem | undefined;
  #search: Values = {};
  /** The options of the search that is running. */
  #running: Values | undefined;
  #found: (Found & { options: Values }) | undefined;

  constructor(private readonly lab: Lab<Problem, Solved>) {}

  close(): void {
    [this.#running, this.#curveFor] = [undefined, undefined];
    this.#session.close();
  }

  async #attempt(work: () => Promise<void>): Promise<void> {
    this.#failure = undefined;
    await work().catch((error) => {
      const failure = toFailure(error);
      if (failure.code !== "cancelled") [this.#failure, this.#curve] = [failure, undefined];
      this.#running = undefined;
    });
    this.lab.requestUpdate();
  }

  /** The search's own settings. It is after the user's code, if that is being compared. */
  get #values(): Values {
    const { algorithms } = this.lab.scenario;
    const hasCode = algorithms.includes("own");
    const usual = algorithms.find((name) => OF_ONE_ITEM.includes(name)) ?? "packcache";
    const { algorithm = hasCode ? "own" : usual, ...others } = this.#search;
    return algorithm !== "own"
      ? { algorithm, ...others }
      : hasCode
        ? { algorithm, trials: OWN_TRIALS, ...others }
        : { algorithm: "packcache", ...others };
  }

  /** The lab's rates, if the algorithm takes them, as multiples of the usual one. */
  get #rates(): Values | undefined {
    const { options } = this.lab.scenario;
    if (!hasRates(options) || !takesRates(this.#values.algorithm)) return undefined;
    const rates = ratesOf(options, this.lab.shown?.result.servers ?? []);
    const usual = defaultRate(options) || 1;
    return Object.fromEntries(
      rates.map(([server, rate]) => [server, Number((rate / usual).toPrecision(12))]),
    );
  }

  async #find(): Promise<void> {
    const options: Values = {
      ...modelOf(this.lab.scenario.options),
      storageRates: this.#rates,
      ...this.#values,
    };
    const { code } = this.lab.scenario;
    this.#running = options;
    for (let trials = TRIALS_AT_ONCE; this.#running === options; trials += TRIALS_AT_ONCE) {
      this.lab.requestUpdate();
      const found = await this.#session.run("findWorstCase", {
        options,
        trials,
        code,
        algorithms: [options.algorithm],
      });
      if (this.#running !== options) return;
      this.#found = { ...found, options };
      if (found.isDone) this.#running = undefined;
    }
  }

  #openFound({ csv, storageRates, options }: Found & { options: Values }): void {
    const { algorithm, seed } = options;
    const hasOneItem = storageRates !== undefined || OF_ONE_ITEM.includes(String(algorithm));
    const algorithms = [...new Set([String(algorithm), hasOneItem ? "optimal" : "packed-exact"])];
    const source = textSource("worst case.csv", csv);
    this.lab.state = {
      scenario: {
        source,
        options: { ...modelOf(options), storageRates, ...(algorithm === "predicted" && { seed }) },
        algorithms,
        code: this.lab.scenario.code,
      },
      mode: "run",
    };
    this.lab.scrollIntoView();
  }

  #finder(): TemplateResult {
    const [found, values] = [this.#found, this.#values];
    const change = (search: Values): void => {
      this.#search = search;
      this.lab.requestUpdate();
    };
    const startOrStop = (): void => {
      if (this.#running) this.#running = undefined;
      else void this.#attempt(() => this.#find());
      this.lab.requestUpdate();
    };
    const help =
      this.#rates || OF_ONE_ITEM.includes(String(values.algorithm))
        ? `It tries small traces of one item, under the lab's ${values.algorithm === "predicted" ? "caution and predictor" : "storage rates"}.`
        : "It tries small two-item traces under the lab's α, θ and γ.";
    return html`
      <div class="toolbar">
        <select aria-label="Algorithm to catch out" @change=${(event: Event) => change({ ...this.#search, algorithm: control(event).value })}>
          ${[...(this.lab.scenario.algorithms.includes("own") ? [OWN] : []), ...choicesOf(catalog.worstCase, "algorithm")].map(({ name, label }) => html`<option value=${name} .selected=${live(name === values.algorithm)}>${label}</option>`)}
        </select>
        <button class="primary" @click=${startOrStop}>${this.#running ? "Stop" : "Search"}</button>
        <button ?disabled=${!found} @click=${() => found && this.#openFound(found)}>Open this trace</button>
        <span class="help">${help}</span>
      </div>
      <div class="search">${settings(catalog.worstCase, { values, failure: this.#failure, change }, ["requests", "servers", "trials", "seed"])}</div>
      ${found ? html`<cache-figure .panel=${found.panel}></cache-figure>` : nothing}
    `;
  }

  /** The curve with no buttons around it. */
  curveAlone(): TemplateResult | typeof nothing {
    const problem = this.lab.shown?.scenario;
    if (!problem) return nothing;
    return html`<div class="card">${this.#priceCurve(problem)}${this.#failure ? html`<p class="error" role="alert">${this.#failure.message}</p>` : nothing}</div>`;
  }

  #priceCurve(problem: Problem): TemplateResult {
    if (this.#curveFor !== problem) {
      this.#curveFor = problem;
      const draw = async (): Promise<void> => {
        this.#curve = await this.#session.run("drawPriceCurve", problem);
      };
      void this.#curves.submit(() => this.#attempt(draw));
    }
    if (!this.#curve) return html`${this.#failure ? nothing : html`<p class="help">Working…</p>`}`;
    const { panel, breakpoints } = this.#curve;
    const sweep = (): void => {
      const values = breakpoints.filter(
        (_, place) => place % Math.ceil(breakpoints.length / MOST_SWEPT) === 0,
      );
      const scenario = {
        ...problem,
        options: { ...unquoted(problem.options), storageRate: 1, storageRates: undefined },
      };
      this.lab.state = {
        scenario,
        mode: "sweep",
        sweep: { axes: [{ name: "transferPrice", values }], measure: "total", seeds: 1 },
      };
    };
    return html`<cache-figure .panel=${panel}></cache-figure>
      <button class="tools" ?disabled=${breakpoints.length === 0} @click=${sweep}>Sweep the algorithms over these breakpoints</button>`;
  }

  render(): TemplateResult | typeof nothing {
    const problem = this.lab.shown?.scenario;
    if (!problem) return nothing;
    const toggle = (name: "curve" | "finder", label: string): TemplateResult => {
      const press = (): void => {
        this.close();
        [this.#open, this.#failure] = [this.#open === name ? undefined : name, undefined];
        this.lab.requestUpdate();
      };
      return html`<button aria-pressed=${this.#open === name} @click=${press}>${label}</button>`;
    };
    // The curve is for one storage rate.
    const hasCurve = !hasRates(problem.options);
    const open = this.#open === "curve" && !hasCurve ? undefined : this.#open;
    return html`
      <section class="card tools explorer" aria-label="Past the papers">
        <div class="toolbar">${hasCurve ? toggle("curve", "Exact price curve") : nothing}${toggle("finder", "Find a worst case")}</div>
        ${open === "curve" ? this.#priceCurve(problem) : open ? this.#finder() : nothing}
        ${this.#failure ? html`<p class="error" role="alert">${this.#failure.message}</p>` : nothing}
      </section>
    `;
  }
}
