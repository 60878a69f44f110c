// The events by which a lab tells the host page what is new. docs/embedding.md describes them.
import type { Failure } from "../engine/protocol.js";
import type { Report } from "../pkg/types.js";
import type { LabState } from "../state/stored.js";
import { announce } from "../ui/events.js";

interface Host extends HTMLElement {
  readonly name: string;
  readonly state: LabState;
}

export class Announcer {
  #state: unknown[] = [];
  #result: { report: Report } | undefined;

  constructor(private readonly lab: Host) {}

  /** Call it after each rendering, with a failure if that is new, and with the result unless a newer one is on its way. */
  tell(newFailure: Failure | undefined, result: { report: Report } | undefined): void {
    const { lab } = this;
    const { scenario, mode, step, sweep } = lab.state;
    const state = [scenario, mode, step, JSON.stringify(sweep)];
    const hasChanged = this.#state.some((part, place) => part !== state[place]);
    const isNewResult = result !== undefined && result !== this.#result;
    [this.#state, this.#result] = [state, result ?? this.#result];

    if (hasChanged) announce(lab, "cache-change", { lab: lab.name });
    if (newFailure) announce(lab, "cache-error", newFailure);
    if (isNewResult) {
      const { headline, notes, results } = result.report;
      announce(lab, "cache-result", { lab: lab.name, headline, notes, results: Object.fromEntries(results) });
    }
  }
}
