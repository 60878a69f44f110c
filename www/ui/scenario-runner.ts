// What a lab has been asked, the last good answer, and the way from one to the other.
import { state } from "lit/decorators.js";
import { Latest } from "../engine/latest.js";
import { CANCELLED, type Failure, toFailure } from "../engine/protocol.js";
import { Session } from "../engine/session.js";
import { InnerElement } from "./element.js";

/** For work that has results to show before it ends. */
export interface Run<Result> {
  /** Shows a result now. It stays if the run is cancelled. */
  publish(result: Result): void;
  /** Whether the user has asked for something newer, so that the rest of this run can be left out. */
  superseded(): boolean;
}

export abstract class ScenarioRunner<Scenario, Result> extends InnerElement {
  @state() scenario: Scenario;
  /** The last good result, and what it answers. */
  @state() shown: { scenario: Scenario; result: Result } | undefined;
  @state() failure: Failure | undefined;

  readonly session = new Session(() => this.requestUpdate());
  readonly #runs = new Latest();
  /** New data on trial. It becomes part of the scenario only if it works. */
  #trial: { apply(scenario: Scenario): Scenario; settle(failure?: Failure): void } | undefined;

  protected abstract compute(scenario: Scenario, run: Run<Result>): Promise<Result>;

  /** Takes the scenario whose trial has worked. */
  protected abstract adopt(scenario: Scenario): void;

  constructor(scenario: Scenario) {
    super();
    this.scenario = scenario;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#runs.clear();
    this.session.close();
  }

  protected get isSolving(): boolean {
    return this.#runs.busy;
  }

  /** Changes the data. If that fails, the scenario stays as it was and the promise gives the reason. */
  attempt(apply: (scenario: Scenario) => Scenario): Promise<Failure | undefined> {
    this.abandonTrial();
    return new Promise((settle) => {
      this.#trial = { apply, settle };
      this.solve();
    });
  }

  /** New data that is still on trial will not be taken. */
  protected abandonTrial(): void {
    this.#trial?.settle(CANCELLED);
    this.#trial = undefined;
  }

  /** Shows the failure of work that the lab began by other means than `solve` and `attempt`. */
  fail(error: unknown): void {
    this.failure = toFailure(error);
  }

  protected solve(): void {
    const solving = this.#runs.submit(async () => {
      const [trial, asked] = [this.#trial, this.scenario];
      const scenario = trial?.apply(asked) ?? asked;
      let isTaken = false;
      const publish = (result: Result): void => {
        if (trial && this.#trial === trial) {
          this.adopt(this.scenario === asked ? scenario : trial.apply(this.scenario));
          this.#trial = undefined;
          isTaken = true;
          trial.settle();
        }
        // Data whose trial was given up must not be shown.
        else if (trial && !isTaken) return;
        this.shown = { scenario, result };
        this.failure = undefined;
      };
      try {
        publish(await this.compute(scenario, { publish, superseded: () => this.#runs.superseded }));
      } catch (error) {
        const failure = toFailure(error);
        if (trial && this.#trial === trial) {
          this.#trial = undefined;
          trial.settle(failure);
        } else if (!this.#runs.superseded) {
          this.failure = failure;
        }
      }
    });
    void solving.then(() => this.requestUpdate());
  }

  protected cancel(): void {
    this.#runs.clear();
    this.#trial?.settle({ code: "cancelled", message: "Cancelled. The previous data is still in use." });
    this.#trial = undefined;
    this.session.cancel();
  }
}
