import type { Algorithm } from "../pkg/types.js";
import { compile } from "./compile.js";
import { start } from "./core.js";
import type { LoadOptions } from "./load-options.js";
import { load } from "./own.js";

export * from "./index.js";

/**
 * Loads the wasm module. Await it once before anything else; further calls do nothing.
 * @param wasm The module's URL or bytes, if it does not lie beside this script.
 */
export function init(wasm?: string | Uint8Array | ArrayBuffer | { href: string }): Promise<void> {
  return start(() => compile(wasm ?? new URL("./core_bg.wasm", import.meta.url)));
}

/** Takes the text of an ES module, and gives a value that stands wherever an algorithm's name does. The code runs in a sandbox. */
export function loadAlgorithm(source: string, options?: LoadOptions): Promise<Algorithm> {
  return load(source, options, (wasm) => compile(wasm ?? new URL("./sandbox_bg.wasm", import.meta.url)));
}
