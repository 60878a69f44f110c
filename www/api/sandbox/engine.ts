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

async function fill(wasm: Promise<WebAssembly.Module>): Promise<void> {
  while (engines.length < 2) {
    const wasmMemory = new WebAssembly.Memory({ initial: 16 * PAGES_A_MIB, maximum: MOST_MIB * PAGES_A_MIB });
    const emscriptenModule: object = { print: () => {}, printErr: () => {} };
    engines.push(
      await newQuickJSWASMModuleFromVariant(
        newVariant(variant, { wasmModule: await wasm, wasmMemory, emscriptenModule }),
      ),
    );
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
