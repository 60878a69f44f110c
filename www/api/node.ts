import { readFile } from "node:fs/promises";
import type * as browser from "./browser.js";
import { compile } from "./compile.js";
import { start } from "./core.js";
import { openFile } from "./node-files.js";
import { load } from "./own.js";
import { openPathsWith } from "./paths.js";

export * from "./index.js";

openPathsWith(openFile);

/** Text is a URL if it has a scheme, and otherwise a path. */
function compileFrom(wasm: unknown): Promise<WebAssembly.Module> {
  const place = typeof wasm === "string" && /^(file|https?|data):/i.test(wasm) ? new URL(wasm) : wasm;
  const isFile = typeof place === "string" || (place instanceof URL && place.protocol === "file:");
  return compile(isFile ? readFile(place) : place);
}

export const init: typeof browser.init = (wasm = new URL("./core_bg.wasm", import.meta.url)) =>
  start(() => compileFrom(wasm));

export const loadAlgorithm: typeof browser.loadAlgorithm = (source, options) =>
  load(source, options, (wasm = new URL("./sandbox_bg.wasm", import.meta.url)) => compileFrom(wasm));
