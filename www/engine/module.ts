// The one download of the wasm, which the page and all workers share.
import load from "../pkg/core.js";

let loading: Promise<WebAssembly.Module> | undefined;

/** Compiles the module, and starts the page's own instance, which only draws. */
export function wasmModule(): Promise<WebAssembly.Module> {
  loading ??= download().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function download(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("./core_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`core_bg.wasm could not be fetched (status ${response.status})`);
  // Streaming needs the right content type, which not every static host sends.
  const module =
    response.headers.get("content-type") === "application/wasm"
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  await load({ module_or_path: module });
  return module;
}
