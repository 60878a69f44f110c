// Whatever replaces something of the user's leaves a way back.
import { html, nothing, type TemplateResult } from "lit";
import type { FileSource, Scenario } from "../state/scenario.js";
import { fileSourcesIn, isSameFile } from "../state/sources.js";
import type { LabState } from "../state/stored.js";
import { nameOf } from "../state/workspace.js";

const MOST_KEPT = 20;

export class SetAside {
  #kept: { state: LabState; names: string }[] = [];

  constructor(private readonly host: { requestUpdate(): void }) {}

  /** Keeps `state` if it has a file that `matters` and that `next` lacks. A further edit is no loss. */
  note(state: LabState, next: Scenario, matters: (source: FileSource) => boolean): void {
    const stays = (source: FileSource): boolean =>
      fileSourcesIn(next).some(
        (other) => isSameFile(other, source) || (other.isEdited && other.file.name === source.file.name),
      );
    const lost = fileSourcesIn(state.scenario).filter((source) => matters(source) && !stays(source));
    if (lost.length > 0)
      this.#kept = [...this.#kept, { state, names: lost.map(nameOf).join(" and ") }].slice(-MOST_KEPT);
  }

  /** What has come back by other means, such as the browser's Back, is no longer on offer. */
  settle(present: Scenario): void {
    const isBack = (source: FileSource): boolean =>
      fileSourcesIn(present).some((other) => isSameFile(other, source));
    this.#kept = this.#kept.filter(({ state }) => !fileSourcesIn(state.scenario).every(isBack));
  }

  clear(): void {
    this.#kept = [];
    this.host.requestUpdate();
  }

  render(restore: (state: LabState) => void): TemplateResult | typeof nothing {
    const last = this.#kept.at(-1);
    if (!last) return nothing;
    const undo = (): void => {
      this.#kept.pop();
      restore(last.state);
    };
    return html`<div class="set-aside"><div>
      <span aria-live="polite">Put aside: ${last.names}</span>
      <button aria-label="Undo: bring back ${last.names}" @click=${undo}>Undo</button>
      <button class="quiet" aria-label="Dismiss" @click=${() => this.clear()}>×</button>
    </div></div>`;
  }
}
