// <cache-report>: what size, policy and expiry suit a trace. docs/report.md describes it.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { CANCELLED, type Failure, type Values } from "../engine/protocol.js";
import { problem, progressBox } from "../labs/status.js";
import { catalog } from "../pkg/catalog.js";
import type { Advice, Finding, Nature, Summary } from "../pkg/types.js";
import type { FileSource, Source } from "../state/scenario.js";
import { isSameFile, splitGrouping } from "../state/sources.js";
import type { State } from "../state/stored.js";
import { type FileManager, nameOf } from "../state/workspace.js";
import { control, define } from "../ui/element.js";
import { announce } from "../ui/events.js";
import "../ui/figures/figure.js";
import { labelOf } from "../ui/files/labels.js";
import { filePicker } from "../ui/files/picker.js";
import { examine, natureOf, understood } from "../ui/files/trace-input.js";
import { Upload } from "../ui/files/upload.js";
import { type Run, ScenarioRunner } from "../ui/scenario-runner.js";
import { SetAside } from "../ui/set-aside.js";
import { type Asked, assumptionControls, declared, questionOf, withoutEdges } from "./assumptions.js";
import type { Question } from "./jobs.js";
import { labFor } from "./lab-links.js";
import "./lines.js";
import "./sender.js";
import { serverQuestion, suits } from "./server.js";
import { fromReportFragment } from "./stored.js";
import { Team } from "./team.js";
import { assumptions, basis, costlyItems, HEADINGS, leftOut, NO_BILL, noCaution } from "./wording.js";

/** A scenario, the link of a report, or with neither an example. */
export type ReportState = { scenario?: Asked | undefined; report?: string | undefined };

/** What to show. A file takes the place of the state only once its report is made. After a final order there is no Undo. */
export interface Order {
  state?: ReportState | undefined;
  file?: FileSource;
  isFinal?: boolean;
}

type Scenario = Asked & { link?: string | undefined };

interface Result {
  name?: string | undefined;
  /** Absent in a report that came as a link. */
  summary?: Summary;
  /** Only a file has one. */
  nature?: Nature | undefined;
  estimate?: string;
  advice?: Advice;
  findings?: Finding[];
  /** For the links to the labs, so absent in a report that came as a link. */
  asked?: { question: Question; cache: Values };
}

const EXAMPLE: Asked = {
  source: { kind: "workload", workload: "zipf", options: { requests: 50_000, items: 5000 } },
  options: {},
  algorithms: [],
};
/** A log that names more servers than this has named its clients. */
const MOST_EDGES = 200;
/** About how many tasks a large trace takes. */
const USUAL_TASKS = 50;
const FILE_EVENTS = ["change", "opening"];

const bullets = (lines: string[]): TemplateResult =>
  html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;

const names = (advice: Advice): TemplateResult =>
  html`<details class="names"><summary>Their whole names</summary>${costlyItems(advice).map(([heading, lines]) => html`<h4>${heading}</h4>${bullets(lines)}`)}</details>`;

export class ReportView extends ScenarioRunner<Scenario, Result> {
  @property({ attribute: false }) fileManager!: FileManager;
  @property({ attribute: false }) order: Order = {};
  @property({ attribute: false }) changed: (state: ReportState) => void = () => {};
  @property({ attribute: false }) openLab: (state: State) => void = () => {};
  @state() private tasksDone = 0;

  /** While a long trace is replayed, what stands in for its report. */
  @state() private early: { scenario: Scenario; result: Result } | undefined;

  readonly #setAside = new SetAside<{ scenario: Scenario }>(this, declared);
  readonly #team = new Team(this.session);
  readonly #upload = new Upload(this, {
    kind: "trace",
    settings: catalog.read.filter(({ name }) => name !== "edgeServers"),
    preview: async (source) => (await examine(this.session, source)).preview,
    load: (source) => this.#load(source),
  });

  constructor() {
    super(EXAMPLE);
  }

  readonly #redraw = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    for (const type of FILE_EVENTS) this.fileManager.workspace.addEventListener(type, this.#redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const type of FILE_EVENTS) this.fileManager.workspace.removeEventListener(type, this.#redraw);
    this.#team.close();
  }

  sourceOf(): Source | undefined {
    return this.scenario.link ? undefined : this.scenario.source;
  }

  protected override willUpdate(changed: PropertyValues): void {
    // Starting a job asks for a new rendering, which must not happen within this one.
    if (changed.has("order")) queueMicrotask(() => this.#obey(this.order));
  }

  async #obey({ state, file, isFinal }: Order): Promise<void> {
    if (isFinal) this.#setAside.clear();
    if (state) {
      const next = { ...(state.scenario ?? EXAMPLE), link: state.report };
      // One file's findings must never stand under another's name.
      if (next.link || !isSameFile(next.source, this.sourceOf()))
        [this.shown, this.failure] = [undefined, undefined];
      this.#upload.close();
      this.#setAside.settle(next);
      this.scenario = next;
      this.abandonTrial();
    }
    if (file) await this.#upload.open(file);
    // A file that cannot be read leaves the report before it on show.
    if (!file || (!this.shown && !this.isSolving)) this.solve();
  }

  #change(scenario: Scenario): void {
    const { link, ...asked } = scenario;
    this.scenario = scenario;
    this.changed(link ? { report: link } : { scenario: asked });
    announce(this, "cache-change", { lab: "report" });
  }

  /** The trace with its own servers, before they are dealt to edges. */
  #summarise(source: Source): Promise<Summary> {
    return this.session.run("summariseTrace", { ...source, options: splitGrouping(source.options).reading });
  }

  /** A new file keeps only the prices, and the server if that suits it. Its edges are those that it names, or else one. */
  async #load(source: FileSource): Promise<Failure | undefined> {
    const { nature } = await examine(this.session, source);
    const { servers } = await this.#summarise(source);
    const edgeServers =
      nature.isWeb && !nature.hasClients && servers > 1 && servers <= MOST_EDGES ? "own" : undefined;
    return this.attempt(({ source: before, options }) => ({
      ...EXAMPLE,
      source,
      options: isSameFile(before, source)
        ? options
        : {
            perGbMonth: options.perGbMonth,
            perGbSent: options.perGbSent,
            edgeServers,
            software: suits(options.software, nature) ? options.software : undefined,
          },
    }));
  }

  protected adopt(next: Scenario): void {
    const { scenario } = this;
    const settings = Object.keys(scenario.options).filter(
      (name) => name !== "software" && scenario.options[name] !== "own",
    );
    this.#setAside.note({ scenario }, next, { settings });
    this.#change(next);
  }

  protected async compute(asked: Scenario, { superseded }: Run<Result>): Promise<Result> {
    const drawn = async (result: Result, advice: Advice): Promise<Result> => ({
      ...result,
      advice,
      findings: await this.session.run("drawAdvice", advice),
    });
    if (asked.link) {
      const { name, advice } = await fromReportFragment(asked.link);
      return drawn({ name }, advice);
    }
    const { source } = asked;
    const summary = await this.#summarise(source);
    const nature = await natureOf(this.session, source);
    const start = {
      name: source.kind === "file" ? nameOf(source) : "a synthetic example",
      summary,
      nature,
    };
    this.tasksDone = 0;
    const question = questionOf(asked, summary);
    const advice = await this.#team
      .advise(question, summary.rows, {
        estimate: (estimate) => {
          this.early = { scenario: asked, result: { ...start, estimate } };
        },
        progress: (tasksDone) => {
          this.tasksDone = tasksDone;
        },
        superseded,
      })
      .finally(() => {
        this.early = undefined;
      });
    if (!advice) throw CANCELLED;
    const cache = await this.session.run("advisedCache", question);
    return drawn({ ...start, asked: { question, cache } }, advice);
  }

  protected override cancel(): void {
    super.cancel();
    this.fileManager.cancel();
    this.#upload.cancel();
    this.#team.close();
  }

  #finding({ sentence, lines, panel }: Finding): TemplateResult {
    const { advice, asked } = this.shown?.result ?? {};
    const lab = advice && asked && labFor(panel.id, asked.question, advice, asked.cache);
    return html`<section class="card finding ${panel.id}">
      <p class="sentence">${sentence}</p>
      ${lines ? html`<cache-config-lines .lines=${lines}></cache-config-lines>` : nothing}
      <div><cache-figure .panel=${panel}></cache-figure>${panel.id === "items" && advice ? names(advice) : nothing}</div>
      ${lab ? html`<button class="link" @click=${() => this.openLab(lab)}>See this ${panel.id === "bill" && lab.lab === "eviction" ? "cache " : ""}in the ${lab.lab} lab</button>` : nothing}
    </section>`;
  }

  #files(): TemplateResult {
    const { files } = this.fileManager.workspace;
    const traces = files.filter(({ kind }) => kind === "trace");
    const choose = (event: Event): void => {
      const chosen = traces[Number(control(event).value)];
      if (chosen) this.fileManager.use(chosen);
    };
    const current = traces.findIndex(({ source }) => isSameFile(source, this.sourceOf()));
    return html`<div class="buttons">
      ${traces.length > (current < 0 ? 0 : 1) ? html`<select aria-label="Your files" @change=${choose}>${current < 0 ? html`<option selected>Your files</option>` : nothing}${traces.map((opened, place) => html`<option value=${place} .selected=${place === current}>${labelOf(opened, files)}</option>`)}</select>` : nothing}
      ${filePicker("Open your own log", (files) => this.fileManager.open(files))}
      ${files.length > 0 ? html`<button class="link" @click=${() => this.fileManager.forget()}>Forget my files</button>` : nothing}
    </div>`;
  }

  /** The scenario that the controls show, and how they change it. A file that is on trial has them already. */
  get #controlled(): { scenario: Scenario; change(options: Values): void } {
    const isEarly = this.early && !isSameFile(this.early.scenario.source, this.scenario.source);
    const scenario = (isEarly && this.early?.scenario) || this.scenario;
    const change = (options: Values): void => {
      if (isEarly) this.adopt(scenario);
      this.#change({ ...scenario, options });
      this.solve();
    };
    return { scenario, change };
  }

  #sidebar({ name, summary, advice }: Result): TemplateResult {
    const [{ failure }, { scenario, change }] = [this, this.#controlled];
    const listed = advice && bullets(assumptions(advice));
    return html`
      ${advice ? html`<h3>Send it on</h3><cache-report-sender .report=${{ name, advice }} .session=${this.session} .isReceived=${Boolean(scenario.link)}></cache-report-sender>` : nothing}
      ${summary || advice ? html`<h3>${HEADINGS.assumed}</h3>` : nothing}
      ${scenario.link ? listed : summary ? assumptionControls(scenario, { summary, advice, failure }, change) : nothing}
    `;
  }

  protected override render(): TemplateResult {
    const { scenario, result = {} } = this.early ?? this.shown ?? {};
    const { name, summary, nature, estimate, advice, findings = [] } = result;
    const isBusy =
      this.isSolving ||
      this.fileManager.isOpening ||
      this.#upload.isReading ||
      this.session.progress !== undefined;
    const fraction = Math.min(this.tasksDone / USUAL_TASKS, 0.95);
    const progress =
      this.session.progress?.fraction === undefined
        ? { label: this.isSolving ? "Replaying" : "Opening", fraction: this.isSolving ? fraction : 0 }
        : this.session.progress;
    const cautions =
      advice?.cautions
        .filter(({ kind }) => kind !== "part" && (kind !== "doubt" || !summary))
        .map(({ message }) => message) ?? [];
    const { scenario: asked, change } = this.#controlled;
    const isSound = advice?.cautions.length === 0;
    const unread = this.#upload.failing;
    // Beside the report's own edges, a log's clients must not be called servers.
    const card = this.#upload.card(
      understood(
        summary,
        scenario && withoutEdges(scenario.source),
        nature?.hasClients ? "visitor" : "server",
      ),
    );
    const needsCard = unread !== undefined || Boolean(summary?.doubts.length);
    return html`
      <section class="lab report" aria-busy=${isBusy} ?data-old=${this.failure !== undefined || unread !== undefined}>
        <div class="intro">
          <div class="question"><h2>Cache report${name ? ` on ${name}` : ""}</h2>${this.#files()}</div>
          ${advice ? html`<p class="about">${basis(advice)}</p>` : nothing}
          ${advice && leftOut(advice) ? html`<p class="warning">${leftOut(advice)}</p>` : nothing}
          ${unread && advice ? html`<p class="old">${nameOf(unread)} has not been read, so this is still the earlier report.</p>` : nothing}
          ${this.#upload.doubts(scenario?.source, summary?.doubts)}
          ${this.failure ? problem(this, this.failure, advice !== undefined, () => this.solve()) : nothing}
        </div>
        <div class="stage">
          ${progressBox(isBusy ? progress : undefined, () => this.cancel())}
          ${needsCard ? card : nothing}
          ${summary && nature ? serverQuestion(asked.options, { summary, nature, advice, failure: this.failure }, change) : nothing}
          ${estimate ? html`<p class="card sentence estimate" role="status"><strong>Estimate, from a sample:</strong> ${estimate}</p>` : nothing}
          <div class="findings">${findings.map((finding) => this.#finding(finding))}</div>
          ${advice && !advice.bill && !advice.present ? html`<p class="help">${NO_BILL}</p>` : nothing}
          ${cautions.length > 0 ? html`<section class="card cautions"><h3>${HEADINGS.trust}</h3>${bullets(cautions)}</section>` : nothing}
          ${isSound ? html`<section class="card"><h3>${HEADINGS.trust}</h3><p>${noCaution(advice)}</p></section>` : nothing}
          ${needsCard ? nothing : card}
        </div>
        <div class="controls">${this.#sidebar(result)}</div>
      </section>
      ${this.#setAside.render(({ scenario }) => {
        this.adopt(scenario);
        void this.#obey({ state: { scenario, report: scenario.link } });
      })}
    `;
  }
}

define("cache-report", ReportView);
