// The instance of the wasm module that every API function runs on.
//
// Rust cannot recover from running out of memory: the module traps, and what the call had taken is never given back.
// So that instance is left behind, and the next call gets a new one. Traces and graphs move over when next used.
import { type Core, newCore } from "../pkg/instance.js";
import { fault } from "./errors.js";

export type { Core };

let loading: Promise<void> | undefined;
let module: WebAssembly.Module | undefined;
let current: Core | undefined;

/** Loads the module once. After a failure, the next call tries again. */
export function start(compile: () => Promise<WebAssembly.Module>): Promise<void> {
  loading ??= (async () => {
    const [compiled, core] = [await compile(), newCore()];
    // A browser's main thread may not start a module of over 8 MB, such as a quick build, without waiting.
    await core.default({ module_or_path: compiled });
    [module, current] = [compiled, core];
  })().catch((cause: unknown) => {
    loading = undefined;
    throw fault(
      "not-ready",
      `The wasm module could not be loaded: ${cause instanceof Error ? cause.message : cause}`,
    );
  });
  return loading;
}

function restarted(module: WebAssembly.Module): Core {
  const core = newCore();
  core.initSync({ module });
  return core;
}

export const isCurrent = (core: Core): boolean => core === current;

/** A RangeError is JavaScript's own way to run out, in the middle of Rust's work. */
const isTrap = (error: unknown): boolean =>
  error instanceof WebAssembly.RuntimeError || error instanceof RangeError;

/** Uses a wasm object once, and frees it. After a trap, freeing would throw and hide the cause. */
export function borrow<Inner extends { free(): void }, Result>(
  inner: Inner,
  use: (inner: Inner) => Result,
): Result {
  try {
    const result = use(inner);
    inner.free();
    return result;
  } catch (error) {
    if (!isTrap(error)) inner.free();
    throw error;
  }
}

/** Every call into the module goes through here. */
export function withCore<Result>(call: (core: Core) => Result): Result {
  if (!module) throw fault("not-ready", "Call and await init() first.");
  try {
    current ??= restarted(module);
    return call(current);
  } catch (error) {
    if (!isTrap(error)) throw error;
    const broken = current;
    current = undefined;
    const panic = broken?.lastPanic();
    if (panic?.isDamage) throw fault("format", panic.message);
    if (panic) throw fault("internal", `This is a fault in cache-playground: ${panic.message}`);
    throw fault(
      "limit",
      "The work needs more memory than there is, which in WebAssembly is at most 4 GiB. Use less data, or call free() on the traces and graphs that you are done with.",
    );
  }
}
