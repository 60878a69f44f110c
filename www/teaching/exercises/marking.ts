// <cache-marking>: a class's files, each scored again. Nothing is taken from a file but its name and its work.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { toFailure } from "../../engine/protocol.js";
import { Session } from "../../engine/session.js";
import type { Contract } from "../../labs/contract.js";
import { type HandIn, readHandIn } from "../../state/hand-in.js";
import type { Scenario, Score } from "../../state/scenario.js";
import { openFile } from "../../state/sources.js";
import type { Pile, State } from "../../state/stored.js";
import { csv } from "../../ui/csv.js";
import { download } from "../../ui/download.js";
import { control, count, define, InnerElement } from "../../ui/element.js";
import { filePicker } from "../../ui/files/picker.js";
import { table } from "../../ui/table.js";
import { exerciseKey } from "./attempts.js";
import { algorithmsFor, isMet, nameOfBest, spell } from "./rules.js";

type Paper = Pick<HandIn, "lab" | "scenario">;

interface Mark {
  file: string;
  handIn?: HandIn;
  score?: Score;
  remark: string;
}

/** Hand-ins with the same words are for one exercise, even if a student has changed its data or settings. */
const topicOf = ({ lab, scenario: { exercise } }: Paper): string =>
  JSON.stringify([lab, exercise?.title, exercise?.task, exercise?.asks]);

const plainName = ({ handIn }: Mark): string | undefined =>
  handIn?.student
    .normalize("NFKC")
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .sort()
    .join(" ");

/** "Ada Lee" and "lee, ada" are one student. */
const isSameStudent = (one: Mark, other: Mark): boolean =>
  Boolean(plainName(one)) && plainName(one) === plainName(other);

export class Marking extends InnerElement {
  @property({ attribute: false }) pile!: Pile;
  @property({ attribute: false }) added: (files: File[]) => void = () => {};
  @property({ attribute: false }) contractOf!: (lab: string) => Contract | undefined;
  @property({ attribute: false }) closed: () => void = () => {};
  /** Shows a student's work in its lab. */
  @property({ attribute: false }) opened: (state: State) => void = () => {};
  /** What the open lab shows. */
  @property({ attribute: false }) present: Scenario | undefined;
  /** The name that was last clicked. */
  @state() private chosen: Mark | undefined;
  /** Data to score on, in place of the exercise's. */
  @state() private other: File | undefined;
  @state() private paper: Paper | undefined;
  @state() private marks: Mark[] = [];
  /** The exercise on show, if the lecturer has chosen one. Otherwise it is that of the latest hand-in. */
  @state() private topic: string | undefined;
  /** By their topics, the titles of all the exercises in the pile. */
  #titles = new Map<string, string>();
  /** How many files there are to mark. Undefined until they have been read. */
  #expected: number | undefined;

  readonly #session = new Session();
  #turn = 0;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#turn += 1;
    this.#session.close();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("pile")) this.topic = undefined;
    if (["pile", "topic", "other"].some((name) => changed.has(name))) void this.#mark();
  }

  async #mark(): Promise<void> {
    const turn = ++this.#turn;
    this.#session.cancel();
    [this.marks, this.chosen, this.#expected] = [[], undefined, undefined];
    const read = async (file: File): Promise<Mark & { key?: string }> => {
      const handIn = await readHandIn(file).catch((error: Error) => error);
      if (handIn instanceof Error) return { file: file.name, remark: handIn.message };
      return this.contractOf(handIn.lab)
        ? { file: file.name, handIn, key: exerciseKey(handIn.lab, handIn.scenario), remark: "" }
        : { file: file.name, remark: "It is for no lab of this release." };
    };
    const all = await Promise.all(this.pile.handIns.map(({ file }) => read(file)));
    if (turn !== this.#turn) return;
    const handIns = all.flatMap(({ handIn }) => handIn ?? []);
    const topic = this.topic ?? handIns.map(topicOf).at(-1);
    const marks = all.filter(({ handIn }) => !handIn || topicOf(handIn) === topic);
    const titled = (handIn: HandIn): [string, string] => [
      topicOf(handIn),
      handIn.scenario.exercise?.title || handIn.scenario.exercise?.task.slice(0, 40) || "Untitled",
    ];
    [this.#titles, this.#expected] = [new Map(handIns.map(titled)), marks.length];
    const votes = (key: string | undefined): number =>
      key ? marks.filter((mark) => mark.key === key).length : 0;
    const paper =
      this.pile.papers.findLast((paper) => topicOf(paper) === topic) ??
      marks.toSorted((a, b) => votes(b.key) - votes(a.key))[0]?.handIn;
    // The other data was chosen for the exercise before.
    if (this.other && paper && this.paper && topicOf(paper) !== topicOf(this.paper)) this.other = undefined;
    const key = paper && exerciseKey(paper.lab, paper.scenario);
    const source = this.other && (await openFile(this.other));
    for (const mark of marks) {
      if (turn !== this.#turn) return;
      if (paper && mark.handIn)
        await this.#score(mark, paper.lab, source ? { ...paper.scenario, source } : paper.scenario);
      if (mark.key && mark.key !== key)
        mark.remark = `It was made with other data or settings. ${mark.remark}`.trim();
      const namesakes = marks.filter((other) => other !== mark && isSameStudent(mark, other));
      if (namesakes.length > 0)
        mark.remark =
          `${mark.remark} The same name is in ${namesakes.map(({ file }) => file).join(", ")}.`.trim();
      if (turn === this.#turn) [this.paper, this.marks] = [paper, [...this.marks, mark]];
    }
  }

  async #score(mark: Mark, lab: string, scenario: Scenario): Promise<void> {
    const { code = "", victims, plan } = mark.handIn?.scenario ?? {};
    const problem = { ...scenario, code, victims, plan };
    const outcome = await this.#session.run("scoreAttempt", { lab, problem }).catch(toFailure);
    Object.assign(
      mark,
      "best" in outcome ? { score: outcome, remark: outcome.remark ?? "" } : { remark: outcome.message },
    );
  }

  /** As an ordinary scenario and not as the exercise, so that it never takes the place of the lecturer's own attempt. */
  async #show(mark: Mark): Promise<void> {
    const { paper, other } = this;
    if (!paper || !mark.handIn) return;
    const [{ exercise, ...scenario }, { code, victims, plan }] = [paper.scenario, mark.handIn.scenario];
    if (!exercise) return;
    const data = other ? { source: await openFile(other), preset: undefined } : {};
    const work = { code: exercise.asks === "code" ? (code ?? "") : undefined, victims, plan };
    this.opened({
      lab: paper.lab,
      scenario: {
        ...scenario,
        ...data,
        ...work,
        isRevealed: undefined,
        algorithms: algorithmsFor(exercise, true),
      },
    });
    this.chosen = mark;
  }

  /** Whose work the lab holds. After a reload or Back, that is every student who handed in just this. */
  get #shown(): Mark[] {
    const { present, chosen, paper } = this;
    const asks = paper?.scenario.exercise?.asks;
    if (!present || present.exercise || !asks) return [];
    const workIn = ({ code, victims, plan }: Scenario): string =>
      (asks === "code" ? code : asks === "victims" ? victims?.join("\n") : plan?.id) ?? "";
    const same = this.marks.filter(({ handIn }) => handIn && workIn(handIn.scenario) === workIn(present));
    if (chosen && same.includes(chosen)) return [chosen];
    return workIn(present) ? same : [];
  }

  /** The target was set for the exercise's own data, and so does not apply to other data. */
  #lines(show: (value: number) => unknown): unknown[][] {
    const [exercise, measure] = [
      this.paper?.scenario.exercise,
      this.contractOf(this.paper?.lab ?? "")?.measure,
    ];
    const known = this.marks.find(({ score }) => score)?.score;
    const yes = (flag: boolean | undefined): string => (flag === undefined ? "" : flag ? "yes" : "no");
    const line = ({ file, handIn, score, remark }: Mark): unknown[] => [
      handIn?.student ?? "",
      score?.value === undefined ? "" : show(score.value),
      score ? show(score.best) : "",
      ...(this.other
        ? []
        : [yes(handIn && exercise && measure && ((score && isMet(score, exercise, measure)) ?? false))]),
      yes(handIn && handIn.scenario.isRevealed === true),
      file,
      remark,
    ];
    const columns = [
      "student",
      measure?.name ?? "score",
      known ? nameOfBest(known) : "optimum",
      ...(this.other ? [] : ["target met"]),
      "says it revealed",
      "file",
      "remark",
    ];
    return [columns, ...this.marks.map(line)];
  }

  protected override render(): TemplateResult {
    const { marks, other, paper } = this;
    const [expected, shown] = [this.#expected ?? this.pile.handIns.length, this.#shown];
    // A file that cannot be read may be for any of the exercises. Each lists it, and none counts it.
    const counted = this.#titles.size > 1 ? marks.filter(({ handIn }) => handIn).length : expected;
    const [columns = [], ...rows] = this.#lines(spell) as string[][];
    const withLink = ([student, ...cells]: string[], place: number): unknown[] => {
      const mark = marks[place];
      return mark?.handIn
        ? [
            html`<button class="link" aria-label="Open the work of ${student}" @click=${() => this.#show(mark)}>${student}</button>`,
            ...cells,
          ]
        : [student, ...cells];
    };
    const [exercise, isDone] = [paper?.scenario.exercise, marks.length === this.#expected];
    const pick = (event: Event): void => {
      this.other = control(event).files?.[0] ?? this.other;
      control(event).value = "";
    };
    const choose = (event: Event): void => {
      this.topic = control(event).value;
    };
    const back = (): void => {
      this.other = undefined;
    };
    return html`<section class="banner marking" aria-label="Marking" aria-busy=${!isDone}>
      <div class="toolbar">
        <h3>${isDone ? count(counted, "hand-in") : `Marking ${marks.length + 1} of ${expected}`}${exercise?.title && this.#titles.size < 2 ? `: ${exercise.title}` : ""}</h3>
        ${this.#titles.size > 1 ? html`<select aria-label="Exercise to mark" @change=${choose}>${[...this.#titles].map(([topic, title]) => html`<option value=${topic} .selected=${paper !== undefined && topic === topicOf(paper)}>${title}</option>`)}</select>` : nothing}
        ${exercise?.asks === "code" ? html`<label class="button">Score on other data… <input type="file" @change=${pick} /></label>` : nothing}
        ${filePicker("Add hand-ins…", this.added)}
        <button class="primary" ?disabled=${!isDone} @click=${() => download("marks.csv", `\ufeff${csv(this.#lines((value) => value))}`, "text/csv")}>Save CSV</button>
        <button class="quiet" @click=${this.closed}>Close</button>
      </div>
      ${paper && !this.pile.papers.includes(paper) ? html`<p class="warning">The data, the settings and the target are those that most of these files name. To mark by your own copy of the exercise, open its link, and then add the files again.</p>` : nothing}
      ${other ? html`<p class="note">Scored on ${other.name}, with the exercise's settings. <button class="link" @click=${back}>Back to its own data</button></p>` : nothing}
      ${table({ columns, rows: rows.map(withLink) }, "Marks", shown[0] && marks.indexOf(shown[0]))}
      <p class="help" role="status">${shown.length > 0 ? `Below is the work of ${shown.map(({ handIn }) => handIn?.student).join(" and of ")}, beside the answers.` : "Choose a name to see that student's work."}</p>
    </section>`;
  }
}

define("cache-marking", Marking);
