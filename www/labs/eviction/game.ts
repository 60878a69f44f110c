// "Beat the algorithm": the visitor picks each victim.
import { html, nothing, type TemplateResult } from "lit";
import type { Game as Position } from "../../pkg/types.js";
import { toFragment } from "../../state/link.js";
import { isPrivate } from "../../state/sources.js";
import { COPIED, copy } from "../../ui/clipboard.js";
import { control } from "../../ui/element.js";
import { Playhead } from "../../ui/figures/playhead.js";
import { sitePage } from "../../ui/site.js";
import type { Lab } from "../lab.js";
import type { Problem, Solved } from "./jobs.js";

export class Game {
  readonly #playhead = new Playhead();
  /** How many picks the position on show has. */
  #picks = 0;
  /** How copying the score went. */
  #copied = "";
  /** Safari allows copying only during the click, so the link to a game is made when it ends. */
  #link: { of: Problem; url?: string | undefined } | undefined;

  constructor(private readonly lab: Lab<Problem, Solved>) {}

  switch(): TemplateResult {
    const isOn = this.lab.scenario.victims !== undefined;
    return html`<span class="tools"><button class="beat" aria-pressed=${isOn} @click=${() => this.lab.change({ victims: isOn ? undefined : [] })}>Beat the algorithm</button></span>`;
  }

  /** Picks build on the position on show, so a second click on one button does no harm. */
  get #victims(): readonly string[] {
    return this.lab.shown?.scenario.victims ?? [];
  }

  #play(victims: readonly string[]): void {
    this.lab.change({ victims });
  }

  /** The second click of a double one would land on the next position's button. */
  #choices({ choices }: Position): TemplateResult[] {
    return choices.map(
      (item) =>
        html`<button class="primary" aria-label="Evict ${item}" @click=${({ detail }: MouseEvent) => detail > 1 || this.#play([...this.#victims, item])}>${item}</button>`,
    );
  }

  #cache({ cache, choices }: Position): TemplateResult {
    const victims = this.#victims;
    if (victims.length !== this.#picks) {
      const isForward = victims.length === this.#picks + 1;
      queueMicrotask(() => (isForward ? this.#playhead.rewind() : this.#playhead.finish()));
      this.#picks = victims.length;
    }
    const pick = (place: number): void => this.#play([...victims, ...choices.slice(place, place + 1)]);
    return html`<cache-figure class="contents" .panel=${cache} .playhead=${this.#playhead} .picked=${choices.length > 0 ? pick : undefined}></cache-figure>`;
  }

  /** To the same game from its start: on our own site if there is one, and otherwise on this page. */
  async #makeLink(link: { of: Problem; url?: string | undefined }): Promise<void> {
    const [labs, scenario] = [sitePage("labs.html"), { ...link.of, victims: [] }];
    const state = { lab: "eviction", scenario, focus: { figure: "game" } };
    const fragment = labs && !isPrivate(scenario) ? await toFragment(state) : undefined;
    link.url = fragment ? `${labs}#${fragment}` : labs ? "" : location.href;
    this.lab.requestUpdate();
  }

  #score(score: string): TemplateResult {
    const of = this.lab.shown?.scenario ?? this.lab.scenario;
    if (this.#link?.of !== of) {
      [this.#link, this.#copied] = [{ of }, ""];
      void this.#makeLink(this.#link);
    }
    const { url } = this.#link;
    const text = `Cache misses: ${score}. Can you do better? ${url}`.trim();
    const share = async (): Promise<void> => {
      this.#copied = await copy(text);
      this.lab.requestUpdate();
    };
    const box = html`<input readonly aria-label="Your score, to copy" .value=${text} @focus=${(event: Event) => control(event).select()} />`;
    return html`<button class="primary" ?disabled=${url === undefined} @click=${share}>Copy your score</button>
      <button @click=${() => this.#play([])}>Play again</button>
      ${this.#copied && this.#copied !== COPIED ? box : html`<span class="count" role="status">${this.#copied}</span>`}`;
  }

  /** The cache alone, with nothing but the question and its answers. */
  alone(): TemplateResult | typeof nothing {
    const game = this.lab.shown?.result.game;
    if (typeof game !== "object") return game ? html`<p class="warning" role="alert">${game}</p>` : nothing;
    return html`<div class="card game">
      ${this.#cache(game)}
      <div class="picks" role="group" aria-label="Pick the victim">
        <p class="question-in-hand" aria-live="polite">${game.score ? html`<strong>${game.score}.</strong>` : game.sentence}</p>
        ${game.score ? this.#score(game.score) : this.#choices(game)}
      </div>
    </div>`;
  }

  /** With the grid of frames, and with Undo. */
  card(): TemplateResult | typeof nothing {
    const [game, victims] = [this.lab.shown?.result.game, this.#victims];
    if (!game) return nothing;
    return html`<div class="card game steps">
      <div class="toolbar">
        ${this.lab.scenario.exercise ? nothing : this.switch()}
        <button ?disabled=${victims.length === 0} @click=${() => this.#play(victims.slice(0, -1))}>Undo</button>
        ${this.lab.scenario.exercise ? nothing : html`<button ?disabled=${victims.length === 0} @click=${() => this.#play([])}>Start again</button>`}
      </div>
      ${
        typeof game === "string"
          ? html`<p class="warning" role="alert">${game}</p>`
          : html`<div class="picks" role="group" aria-label="Pick the victim">
              <p class="sentence" aria-live="polite">${game.sentence}</p>
              ${this.#choices(game)}
            </div>
            <div class="grid"><cache-figure class="frames" .panel=${game.panel}></cache-figure>${this.#cache(game)}</div>`
      }
    </div>`;
  }
}
