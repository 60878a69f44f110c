// The wasm modules, each downloaded once and shared by the page and all its workers.
import { compile } from "../api/compile.js";
import load from "../pkg/light.js";

/** `light` has the drawing and the schedule lab, and is built for size. `core` has everything, and is built for speed. */
export type Flavour = "light" | "core";

/** Set by the build. In a URL, it keeps a cache from mixing the files of two releases. */
declare const RELEASE: string;

export const siteFile = (name: string): URL => new URL(`./${name}?v=${RELEASE}`, import.meta.url);

const loading = new Map<Flavour, Promise<WebAssembly.Module>>();

/** Either way the page's own instance, which only draws, is ready when this is. */
export async function wasmModule(flavour: Flavour): Promise<WebAssembly.Module> {
  const module = loading.get(flavour) ?? download(flavour);
  loading.set(flavour, module);
  module.catch(() => loading.delete(flavour));
  return (await Promise.all([module, flavour === "core" && wasmModule("light")]))[0];
}

async function download(flavour: Flavour): Promise<WebAssembly.Module> {
  const module = await compile(siteFile(`${flavour}_bg.wasm`));
  if (flavour === "light") await load({ module_or_path: module });
  return module;
}

const starters = new Map<Flavour, string>();

/** A worker's script must have the page's origin. On another site, a small blob imports ours. */
export function workerUrl(flavour: Flavour): string {
  const url = siteFile(flavour === "core" ? "worker.js" : "light-worker.js");
  if (url.origin === location.origin) return url.href;
  const starter =
    starters.get(flavour) ??
    URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" }));
  starters.set(flavour, starter);
  return starter;
}
