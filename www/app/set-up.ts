// When <cache-playground> reads its attributes: once it comes into view, and again whenever they change.
import type { LitElement, PropertyValues, ReactiveController } from "lit";
import type { State } from "../state/stored.js";
import { announce } from "../ui/events.js";
import { type Attributes, SETUP } from "./attributes.js";

interface Host extends LitElement, Attributes {
  readonly bare: boolean;
  readonly state: State;
  stateFor(attributes: Attributes): Promise<State>;
}

export class SetUp implements ReactiveController {
  /** Whether the first set-up has ended. Nothing is loaded before that. */
  isDone = false;
  /** Whether the attributes of a figure that stands alone are wrong. Any picture would then be the wrong one. */
  isRefused = false;
  /** How many set-ups have begun. Only the latest counts. */
  #turn = 0;
  readonly #sight = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting) && this.#turn === 0) void this.run();
    },
    { rootMargin: "200px" },
  );

  /** `show` may throw, and `complain` then hears why. */
  constructor(
    private readonly host: Host,
    private readonly show: (state: State) => void,
    private readonly complain: (message: string) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#sight.observe(this.host);
  }

  hostDisconnected(): void {
    this.#sight.disconnect();
  }

  /** Shows the state that `read` gives, by default that of the attributes. */
  async run(read = (): Promise<State> => this.host.stateFor(this.host)): Promise<void> {
    const [{ host }, turn] = [this, ++this.#turn];
    try {
      const state = await read();
      if (turn !== this.#turn) return;
      this.isRefused = false;
      this.show(state);
    } catch (error) {
      if (turn !== this.#turn) return;
      const { message } = error as Error;
      this.complain(message);
      this.isRefused = host.bare || Boolean(host.figure);
      announce(host, "cache-error", { code: "invalid-option", message });
    }
    this.isDone = true;
    host.requestUpdate();
  }

  /** Sets up anew, if the attributes that have changed call for it. */
  follow(changed: PropertyValues): void {
    const { host } = this;
    const mayBeMended = this.isRefused && ["lab", "figure", "controls"].some((name) => changed.has(name));
    if (host.hasUpdated && this.#turn > 0 && (mayBeMended || SETUP.some((name) => changed.has(name))))
      void this.run();
    else if (this.isDone && changed.has("figure"))
      void this.run(async () => ({ ...host.state, mode: host.figure === "sweep" ? "sweep" : "run" }));
  }
}
