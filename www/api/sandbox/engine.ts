// QuickJS, compiled to wasm: a JavaScript engine with a memory of its own, and no way out of it.
import release from "@jitl/quickjs-wasmfile-release-sync";
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSWASMModule } from "quickjs-emscripten-core";

// The package's types describe its CommonJS form, whose default export is wrapped once more.
const variant = "default" in release ? release.default : release;

export const MOST_MIB = 256;
const PAGES_A_MIB = 16;

let compiled: Promise<WebAssembly.Module> | undefined;
/** The first is in use. Making one takes a promise, and runs are synchronous, so a second stands by. */
const engines: QuickJSWASMModule[] = [];
let filling: Promise<void> | undefined;

/** Thrown through the engine, which cannot be used afterwards. */
export class OutOfTime extends Error {}

let lastMoment = Number.POSITIVE_INFINITY;

/** The build has every loop of the engine call this now and then: see scripts/lib/sandbox.mjs. */
function tick(): void {
  if (performance.now() > lastMoment) throw new OutOfTime();
}

/** Does some work in an engine, and stops it by force at a moment of `performance.now()`, whatever it is doing. */
export function stoppingAt<Result>(moment: number, work: () => Result): Result {
  lastMoment = moment;
  try {
    return work();
  } finally {
    lastMoment = Number.POSITIVE_INFINITY;
  }
}

async function fill(wasm: Promise<WebAssembly.Module>): Promise<void> {
  while (engines.length < 2) {
    const wasmMemory = new WebAssembly.Memory({ initial: 16 * PAGES_A_MIB, maximum: MOST_MIB * PAGES_A_MIB });
    const module = await wasm;
    // Emscripten does not hear of a failure in `instantiateWasm`, and would wait for ever.
    const engine = new Promise<QuickJSWASMModule>((resolve, reject) => {
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        started: (instance: WebAssembly.Instance) => void,
      ): void =>
        void WebAssembly.instantiate(module, { ...imports, watch: { tick } })
          .then(started)
          .catch(reject);
      const emscriptenModule: object = { instantiateWasm, print: () => {}, printErr: () => {} };
      newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory, emscriptenModule })).then(
        resolve,
        reject,
      );
    });
    engines.push(await engine);
  }
}

/** After a failure, the next call tries again. */
export function prepareEngine(compile: () => Promise<WebAssembly.Module>): Promise<void> {
  compiled ??= compile();
  filling ??= fill(compiled)
    .catch((error: unknown) => {
      compiled = undefined;
      throw error;
    })
    .finally(() => {
      filling = undefined;
    });
  return filling;
}

export const currentEngine = (): QuickJSWASMModule | undefined => engines[0];

/** Leaves behind an engine that has broken down. */
export function retire(engine: QuickJSWASMModule): void {
  if (engines[0] !== engine) return;
  engines.shift();
  const wasm = compiled;
  if (wasm) prepareEngine(() => wasm).catch(() => {});
}
