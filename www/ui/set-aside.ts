// Whatever replaces something of the user's leaves a way back.
import { html, nothing, type TemplateResult } from "lit";
import type { Setting } from "../pkg/types.js";
import { settingsBeyond } from "../state/differences.js";
import type { FileSource, Scenario } from "../state/scenario.js";
import { fileSourcesIn, isSameFile } from "../state/sources.js";
import { nameOf } from "../state/workspace.js";
import { settingLabel } from "./controls/labels.js";

const MOST_KEPT = 20;
const MOST_NAMED = 3;

/** The parts of a scenario that would be missed. */
export interface Valued {
  files?(source: FileSource): boolean;
  /** As `settingsBeyond` names them. */
  settings?: readonly string[];
  picks?: boolean;
}

export class SetAside<State extends { scenario: Scenario }> {
  #kept: { state: State; names: string; isBack(present: Scenario): boolean }[] = [];

  constructor(
    private readonly host: { requestUpdate(): void },
    private readonly declared: () => readonly Setting[],
  ) {}

  #labels(names: readonly string[]): string {
    const labels = names.map(
      (name) => settingLabel(name.replace("data ", ""), this.declared()) ?? "Algorithms",
    );
    const more = labels.length > MOST_NAMED ? ` and ${labels.length - MOST_NAMED} more` : "";
    return `your settings (${labels.slice(0, MOST_NAMED).join(", ")}${more})`;
  }

  /** Keeps `state` if `next` lacks something of it that is valued. A further edit is no loss. `why` takes the place of its names. */
  note(state: State, next: Scenario, { files, settings = [], picks = false }: Valued, why?: string): void {
    const { scenario } = state;
    const stays = (source: FileSource): boolean =>
      fileSourcesIn(next).some(
        (other) => isSameFile(other, source) || (other.isEdited && other.file.name === source.file.name),
      );
    const lostFiles = fileSourcesIn(scenario).filter((source) => files?.(source) && !stays(source));
    const lostSettings = settingsBeyond(scenario, next).filter((name) => settings.includes(name));
    const losesPicks = picks && !scenario.exercise && scenario.victims?.length && !next.victims?.length;
    const names =
      lostFiles.map(nameOf).join(" and ") ||
      (losesPicks && "your picks") ||
      (lostSettings.length > 0 && this.#labels(lostSettings));
    if (!names) return;
    const isBack = (present: Scenario): boolean =>
      lostFiles.every((source) => fileSourcesIn(present).some((other) => isSameFile(other, source))) &&
      !settingsBeyond(scenario, present).some((name) => lostSettings.includes(name)) &&
      (!losesPicks || String(present.victims) === String(scenario.victims));
    this.#kept = [...this.#kept, { state, names: why ?? names, isBack }].slice(-MOST_KEPT);
  }

  /** What has come back by other means, such as the browser's Back, is no longer on offer. */
  settle(present: Scenario): void {
    this.#kept = this.#kept.filter(({ isBack }) => !isBack(present));
  }

  clear(): void {
    this.#kept = [];
    this.host.requestUpdate();
  }

  render(restore: (state: State) => void): TemplateResult | typeof nothing {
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
