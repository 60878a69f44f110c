// Walking through a lesson.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Bookmark } from "../state/stored.js";
import { control } from "../ui/element.js";
import { exercises, type Shipped } from "./exercises/shipped.js";
import { type Lesson, lessons, type Page, type Setup } from "./lessons.js";

export class Guide {
  #lesson: Lesson | undefined;
  #at = 0;

  constructor(
    private readonly host: { requestUpdate(): void },
    private readonly show: (lab: string, setup: Setup) => void,
    private readonly set: (exercise: Shipped) => void,
  ) {}

  get isOpen(): boolean {
    return this.#lesson !== undefined;
  }

  get bookmark(): Bookmark | undefined {
    return this.#lesson && { name: this.#lesson.name, page: this.#at };
  }

  /** The open page, if the lesson is in this lab. */
  pageIn(lab: string): Page | undefined {
    return this.#lesson?.lab === lab ? this.#lesson.steps[this.#at] : undefined;
  }

  /** Shows a page's words, and leaves the lab as it is. A page that does not exist closes the lesson. */
  resume({ name, page }: Bookmark): void {
    [this.#lesson, this.#at] = [lessons.find((lesson) => lesson.name === name && lesson.steps[page]), page];
    this.host.requestUpdate();
  }

  /** An unknown name closes the lesson. */
  open(name: string | undefined): void {
    [this.#lesson, this.#at] = [lessons.find((lesson) => lesson.name === name), 0];
    this.move(0);
  }

  move(by: number): void {
    const step = this.#lesson?.steps[this.#at + by];
    if (this.#lesson && step) {
      this.#at += by;
      this.show(this.#lesson.lab, step);
    }
    this.host.requestUpdate();
  }

  menu(): TemplateResult {
    const choose = (event: Event): void => {
      const { value } = control(event);
      const exercise = exercises.find(({ name }) => `exercise ${name}` === value);
      this.open(value);
      if (exercise) this.set(exercise);
    };
    return html`
      <select class="quiet" aria-label="Lesson" @change=${choose}>
        <option value="" .selected=${live(!this.#lesson)}>Lessons</option>
        ${lessons.map(({ name, label }) => html`<option value=${name} .selected=${live(name === this.#lesson?.name)}>${label}</option>`)}
      <optgroup label="Exercises">${exercises.map(({ name, title }) => html`<option value="exercise ${name}">${title}</option>`)}</optgroup>
      </select>
    `;
  }

  render(): TemplateResult | typeof nothing {
    if (!this.#lesson) return nothing;
    const { label, steps } = this.#lesson;
    const isLast = this.#at + 1 === steps.length;
    return html`
      <section class="banner lesson" aria-label="Lesson on ${label}">
        <p aria-live="polite"><strong>${label}, ${this.#at + 1} of ${steps.length}.</strong> ${steps[this.#at]?.text}</p>
        <div class="buttons">
          <button ?disabled=${this.#at === 0} @click=${() => this.move(-1)}>Back</button>
          <button class="primary" @click=${() => (isLast ? this.open(undefined) : this.move(1))}>${isLast ? "Finish" : "Next"}</button>
        </div>
      </section>
    `;
  }
}
