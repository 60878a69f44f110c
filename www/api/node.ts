import { readFile } from "node:fs/promises";
import type * as browser from "./browser.js";
import { compile } from "./compile.js";
import { start } from "./core.js";

export * from "./index.js";

export const init: typeof browser.init = (wasm = new URL("./core_bg.wasm", import.meta.url)) =>
  start(() => compile(typeof wasm === "string" || wasm instanceof URL ? readFile(wasm) : wasm));
