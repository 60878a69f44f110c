// The wasm modules, each downloaded once and shared by the page and all its workers.
import { compile } from "../api/compile.js";
import load from "../pkg/light.js";

/** `light` has the drawing and the schedule lab, and is built for size. `core` has everything, and is built for speed. */
export type Flavour = "light" | "core";

// Spelled out, so that a bundler finds the files. The site's build names them by their content, so that a page never
// mixes the files of two releases.
const FILES = {
  light: {
    wasm: new URL("./light_bg.wasm", import.meta.url),
    worker: new URL("./light-worker.js", import.meta.url),
  },
  core: { wasm: new URL("./core_bg.wasm", import.meta.url), worker: new URL("./worker.js", import.meta.url) },
};

/** What a page that was opened before a new release hears when it asks for a file of its own. */
export const MAY_BE_UPDATED = "If this site has been updated, reload the page";

const fetched = (url: URL): Promise<WebAssembly.Module> =>
  compile(url).catch((error: Error) => Promise.reject(new Error(`${error.message}. ${MAY_BE_UPDATED}`)));

const loading = new Map<Flavour, Promise<WebAssembly.Module>>();

/** Whether the page itself can call the functions of `light`. */
export let hasOwnInstance = false;

/** Either way the page's own instance, which draws, is ready when this is. */
export async function wasmModule(flavour: Flavour): Promise<WebAssembly.Module> {
  const module = loading.get(flavour) ?? download(flavour);
  loading.set(flavour, module);
  module.catch(() => loading.delete(flavour));
  return (await Promise.all([module, flavour === "core" && wasmModule("light")]))[0];
}

async function download(flavour: Flavour): Promise<WebAssembly.Module> {
  const module = await fetched(FILES[flavour].wasm);
  if (flavour === "light") {
    await load({ module_or_path: module });
    hasOwnInstance = true;
  }
  return module;
}

let sandbox: Promise<WebAssembly.Module> | undefined;

/** The engine for the user's own code. The page only compiles it. */
export function sandboxModule(): Promise<WebAssembly.Module> {
  sandbox ??= fetched(new URL("./sandbox_bg.wasm", import.meta.url));
  sandbox.catch(() => {
    sandbox = undefined;
  });
  return sandbox;
}

const starters = new Map<Flavour, string>();

/**
 * A worker's script must have the page's origin. Elsewhere, a small blob imports ours. It is no module, because a
 * page from disk or in a sandbox cannot start one from a blob.
 */
export function workerUrl(flavour: Flavour): string {
  const url = FILES[flavour].worker;
  if (url.origin === self.origin) return url.href;
  const starter =
    starters.get(flavour) ??
    URL.createObjectURL(
      new Blob([`importScripts(${JSON.stringify(url.href)});`], { type: "text/javascript" }),
    );
  starters.set(flavour, starter);
  return starter;
}
