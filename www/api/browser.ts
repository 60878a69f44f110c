import { compile } from "./compile.js";
import { start } from "./core.js";

export * from "./index.js";

/**
 * Loads the wasm module. Await it once before anything else; further calls do nothing.
 * @param wasm The module's URL or bytes, if it does not lie beside this script.
 */
export function init(wasm?: string | Uint8Array | ArrayBuffer | { href: string }): Promise<void> {
  return start(() => compile(wasm ?? new URL("./core_bg.wasm", import.meta.url)));
}
