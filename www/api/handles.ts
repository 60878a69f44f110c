// Ties the plain objects that users hold to the wasm objects behind them.
import type { GraphHandle, TraceHandle } from "../pkg/core.js";
import type { ByteSource, GraphSummary, Summary } from "../pkg/types.js";
import { type Core, isCurrent } from "./core.js";
import { fault } from "./errors.js";
import { type Movable, snapshotSource, takeSnapshot } from "./snapshot.js";

interface Held<Facts> {
  readonly summary: Facts;
  free(): void;
}

class Handles<Facts, Inner extends Movable & { summary(): Facts; free(): void }> {
  readonly #places = new WeakMap<Held<Facts>, { core: Core; inner: Inner } | "freed">();

  /** `name` is the argument's name, and `makers` says where to get one. */
  constructor(
    private readonly name: string,
    private readonly makers: string,
    private readonly restore: (core: Core, snapshot: ByteSource) => Inner,
  ) {}

  wrap(core: Core, inner: Inner): Held<Facts> {
    const outer = this.#outer(inner.summary());
    this.#places.set(outer, { core, inner });
    return outer;
  }

  /** Apart from `wrap`, so that the closure keeps no instance alive. */
  #outer(summary: Facts): Held<Facts> {
    const free = (): void => {
      const place = this.#places.get(outer);
      if (typeof place === "object" && isCurrent(place.core)) place.inner.free();
      this.#places.set(outer, "freed");
    };
    const outer = { summary, free };
    return outer;
  }

  /** The object in this instance of the module. */
  unwrap(core: Core, outer: Held<Facts>): Inner {
    const place = this.#places.get(outer);
    if (place === "freed") throw fault("invalid-input", `The ${this.name} has been freed.`, this.name);
    if (!place) throw fault("invalid-input", `${this.name} must come from ${this.makers}.`, this.name);
    if (place.core === core) return place.inner;
    const inner = this.restore(core, snapshotSource(takeSnapshot(place.inner)));
    this.#places.set(outer, { core, inner });
    return inner;
  }
}

export const traces = new Handles<Summary, TraceHandle>(
  "trace",
  "readTrace or generateTrace",
  (core, snapshot) => core.TraceHandle.fromSnapshot(snapshot),
);

export const graphs = new Handles<GraphSummary, GraphHandle>(
  "graph",
  "readGraph or generateGraph",
  (core, snapshot) => core.GraphHandle.fromSnapshot(snapshot),
);
