// An exercise's task and a class's marks, which stand above the lab.
import { html, nothing } from "lit";
import type { Contract } from "../labs/contract.js";
import type { AnyLab } from "../labs/lab.js";
import type { State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";
import { Attempts } from "../teaching/exercises/attempts.js";
import { Lazy } from "../ui/lazy.js";

export class Classroom {
  readonly attempts: Attempts;
  readonly #elements: Lazy<unknown>;
  #marking: { files: File[]; open: State } | undefined;

  constructor(
    private readonly host: {
      requestUpdate(): void;
      show(state: State): void;
      readonly state: State;
      readonly workspace: Workspace;
    },
    private readonly contractOf: (lab: string) => Contract | undefined,
  ) {
    this.attempts = new Attempts(host.workspace);
    this.#elements = new Lazy(host, () => import("../teaching/exercises/index.js"));
  }

  /** Without files, it puts the marks away. */
  mark(files?: File[]): void {
    // A student's work may be on show, in place of the exercise that the earlier files were marked by.
    this.#marking = files && {
      files,
      open: (!this.host.state.scenario?.exercise && this.#marking?.open) || this.host.state,
    };
    this.host.requestUpdate();
  }

  render(lab: AnyLab | undefined): unknown {
    const marking = this.#marking;
    if (!marking && !lab?.scenario.exercise) return nothing;
    return this.#elements.render(() => [
      marking &&
        html`<cache-marking .files=${marking.files} .open=${marking.open} .contractOf=${this.contractOf} .opened=${(state: State) => this.host.show(state)} .closed=${() => this.mark()}></cache-marking>`,
      lab?.scenario.exercise &&
        html`<cache-task .lab=${lab} .scenario=${lab.scenario} .attempts=${this.attempts}></cache-task>`,
    ]);
  }
}
