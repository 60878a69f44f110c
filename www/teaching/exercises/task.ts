// <cache-task>: an exercise as its student sees it, above the lab.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { Latest } from "../../engine/latest.js";
import { toFailure } from "../../engine/protocol.js";
import { Session } from "../../engine/session.js";
import type { AnyLab } from "../../labs/lab.js";
import { catalog } from "../../pkg/catalog.js";
import { byServer } from "../../state/by-server.js";
import { writeHandIn } from "../../state/hand-in.js";
import { isolated } from "../../state/isolated.js";
import type { Exercise, Scenario, Score } from "../../state/scenario.js";
import { nameOf, type Work } from "../../state/workspace.js";
import { download } from "../../ui/download.js";
import { control, define, InnerElement } from "../../ui/element.js";
import { filePicker } from "../../ui/files/picker.js";
import { type Attempts, exerciseKey } from "./attempts.js";
import { algorithmsFor, isMet, NO_PROTECTION, nameOfBest, spell } from "./rules.js";

export class Task extends InnerElement {
  @property({ attribute: false }) lab!: AnyLab;
  @property({ attribute: false }) scenario!: Scenario;
  @property({ attribute: false }) attempts!: Attempts;
  /** The latest score, or why there is none. */
  @state() private outcome: Score | string | undefined;

  readonly #session = new Session();
  readonly #runs = new Latest();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#runs.clear();
    this.#session.close();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("scenario")) return;
    const input = { lab: this.lab.name, problem: this.scenario };
    const score = async (): Promise<void> => {
      const outcome = await this.#session.run("scoreAttempt", input).catch(toFailure);
      if (this.#runs.superseded) return;
      this.outcome =
        "best" in outcome ? outcome : outcome.field === "code" ? "Your code has an error." : outcome.message;
    };
    void this.#runs.submit(score).then(() => this.requestUpdate());
  }

  #verdict(exercise: Exercise): TemplateResult {
    const [outcome, { measure }] = [this.outcome, this.lab.contract];
    if (typeof outcome !== "object") return html`${outcome ?? "Scoring…"}`;
    const { value, remark, best } = outcome;
    const hasMet = isMet(outcome, exercise, measure);
    const target = `${measure.lowerIsBetter ? "at most" : "at least"} ${spell(exercise.target ?? best)}`;
    return html`<strong data-met=${hasMet ?? nothing}>${value === undefined ? "No score yet." : `Your ${measure.name}: ${spell(value)}. ${hasMet ? "Target met." : "Not there yet."}`}</strong>
      The target is ${target}, and the ${nameOfBest(outcome)} is ${spell(best)}. <span class="help">${value === undefined ? remark : nothing}</span>`;
  }

  /** The way back to the starter, and from there to the student's own work. */
  #startAgain(): TemplateResult {
    const { lab, attempts } = this;
    const replace = async (work?: Work): Promise<void> => {
      lab.restore({ scenario: await attempts.replaced(lab.name, lab.scenario, work), mode: "run" });
    };
    const own = attempts.putAside.get(exerciseKey(lab.name, this.scenario));
    return html`${own ? html`<button @click=${() => replace(own)}>Bring back my earlier work</button>` : nothing}
      <button class="quiet" @click=${() => replace()}>Start again</button>`;
  }

  /** What is locked. */
  #givens(): string {
    const { source, options, preset } = this.scenario;
    const data =
      this.lab.presets.find(({ name }) => name === preset)?.label ??
      (source.kind === "file" ? nameOf(source) : `Synthetic ${source.workload}`);
    const given = catalog[this.lab.name].filter(({ name }) => options[name] !== undefined);
    const spelt = (value: unknown): string =>
      typeof value === "object"
        ? [...byServer(value)].map(([server, rate]) => `${isolated(server)} ${rate}`).join(", ")
        : String(value);
    return [data, ...given.map(({ name, label }) => `${label}: ${spelt(options[name])}`)].join(" · ");
  }

  protected override render(): TemplateResult | typeof nothing {
    const { lab, scenario } = this;
    const { workspace } = lab.fileManager;
    const student = (): string => String(workspace.forms["hand-in"]?.student ?? "");
    const { exercise, isRevealed = false } = scenario;
    if (!exercise) return nothing;
    const handIn = async (event: Event): Promise<void> => {
      event.preventDefault();
      const name = student().trim();
      download(
        `hand-in ${name.replace(/[^\p{L}\p{N} ._-]/gu, "_").slice(0, 60)}.json`,
        await writeHandIn(name, { lab: lab.name, scenario: lab.scenario }),
        "application/json",
      );
    };
    const type = (event: Event): void => {
      workspace.keepForm("hand-in", { student: control(event).value });
    };
    return html`<section class="banner task" aria-label="Exercise" aria-busy=${this.#runs.busy}>
      <p class="text"><strong>${exercise.title}</strong> ${exercise.task}</p>
      <p class="help">${this.#givens()}</p>
      <p class="score" aria-live="polite">${this.#verdict(exercise)}</p>
      </section>
      <section class="banner task deeds" aria-label="Your work">
      <div class="toolbar">
        <form class="buttons" @submit=${handIn}>
          <input aria-label="Your name" placeholder="Your name" required pattern=".*\\S.*" .value=${student()} @input=${type} />
          <button class="primary">Hand in</button>
        </form>
        ${this.#startAgain()}
        ${
          isRevealed
            ? html`<button class="quiet" @click=${() => lab.change({ exercise: undefined, isRevealed: undefined })}>Leave the exercise</button>`
            : html`<button class="quiet" title=${NO_PROTECTION} @click=${() => lab.change({ isRevealed: true, algorithms: algorithmsFor(exercise, true) })}>Reveal the answers</button>`
        }
        ${filePicker("Mark hand-ins…", (files) => lab.fileManager.open(files), { isQuiet: true })}
      </div>
    </section>`;
  }
}

define("cache-task", Task);
