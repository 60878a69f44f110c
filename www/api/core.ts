// Loading the wasm module, and the guards that every API function starts with.
import load from "../pkg/core.js";
import { fault } from "./errors.js";

let loading: Promise<void> | undefined;
let ready = false;

/** Loads the module once. After a failure, the next call tries again. */
export function start(locate: () => unknown): Promise<void> {
  loading ??= (async () => {
    await load({ module_or_path: (await locate()) as BufferSource });
    ready = true;
  })().catch((cause: unknown) => {
    loading = undefined;
    throw fault(
      "not-ready",
      `The wasm module could not be loaded: ${cause instanceof Error ? cause.message : cause}`,
    );
  });
  return loading;
}

export function requireReady(): void {
  if (!ready) throw fault("not-ready", "Call and await init() first.");
}

/** Ties the plain objects that users hold to the wasm objects behind them. */
export class Handles<Outer extends object, Inner extends { free(): void }> {
  readonly #inner = new WeakMap<Outer, Inner | "freed">();

  /** `name` is the argument's name, and `makers` says where to get one. */
  constructor(
    private readonly name: string,
    private readonly makers: string,
  ) {}

  /** Gives `outer` a `free` method, and remembers what it stands for. */
  wrap(inner: Inner, members: Omit<Outer, "free">): Outer {
    const free = (): void => {
      if (this.#inner.get(outer) === inner) inner.free();
      this.#inner.set(outer, "freed");
    };
    const outer = { ...members, free } as Outer;
    this.#inner.set(outer, inner);
    return outer;
  }

  unwrap(outer: Outer): Inner {
    requireReady();
    const inner = this.#inner.get(outer);
    if (inner === "freed") throw fault("invalid-input", `The ${this.name} has been freed.`, this.name);
    if (!inner) throw fault("invalid-input", `${this.name} must come from ${this.makers}.`, this.name);
    return inner;
  }
}
