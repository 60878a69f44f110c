// An exercise's task and a class's marks, which stand above the lab.
import { html, type LitElement, nothing } from "lit";
import type { Contract } from "../labs/contract.js";
import type { AnyLab } from "../labs/lab.js";
import { openFile } from "../state/sources.js";
import type { Pile, State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";
import { Attempts } from "../teaching/exercises/attempts.js";
import { announce } from "../ui/events.js";
import { Lazy } from "../ui/lazy.js";

const EMPTY: Pile = { handIns: [], papers: [] };

export class Classroom {
  readonly attempts: Attempts;
  readonly #elements: Lazy<unknown>;
  /** Undefined until there have been hand-ins. */
  pile: Pile | undefined;

  constructor(
    private readonly host: LitElement & {
      show(state: State): void;
      openFiles(files: File[]): void;
      readonly state: State;
      readonly workspace: Workspace;
    },
    private readonly contractOf: (lab: string) => Contract | undefined,
  ) {
    this.attempts = new Attempts(host.workspace);
    host.workspace.addEventListener("forget", () => this.pile && this.#keep(EMPTY));
    this.#elements = new Lazy(host, () => import("../teaching/exercises/index.js"));
  }

  #keep(pile: Pile): void {
    this.pile = pile;
    this.host.requestUpdate();
    announce(this.host, "cache-change", { lab: this.host.state.lab });
  }

  /** Adds files to those that are being marked. */
  async mark(files: File[]): Promise<void> {
    const { lab, scenario } = this.host.state;
    const added = await Promise.all(files.map((file) => openFile(file)));
    const { handIns, papers } = this.pile ?? EMPTY;
    this.#keep({
      handIns: [...handIns.filter(({ id }) => !added.some((other) => other.id === id)), ...added],
      papers: scenario?.exercise
        ? [...papers, { lab, scenario: this.attempts.asSet(lab, scenario) }]
        : papers,
    });
  }

  render(lab: AnyLab | undefined): unknown {
    const pile = this.pile?.handIns.length ? this.pile : undefined;
    if (!pile && !lab?.scenario.exercise) return nothing;
    return this.#elements.render(() => [
      pile &&
        html`<cache-marking .pile=${pile} .present=${lab?.scenario} .contractOf=${this.contractOf} .added=${(files: File[]) => this.host.openFiles(files)} .opened=${(state: State) => this.host.show(state)} .closed=${() => this.#keep(EMPTY)}></cache-marking>`,
      lab?.scenario.exercise &&
        html`<cache-task .lab=${lab} .scenario=${lab.scenario} .attempts=${this.attempts}></cache-task>`,
    ]);
  }
}
