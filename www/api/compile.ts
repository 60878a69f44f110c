/** Compiles a module from its URL, a response or its bytes. One that is compiled already passes. */
export async function compile(wasm: unknown): Promise<WebAssembly.Module> {
  const given = await wasm;
  if (given instanceof WebAssembly.Module) return given;
  const isAddress = typeof given === "string" || given instanceof URL || given instanceof Request;
  const source = isAddress ? await fetch(given) : given;
  if (!(source instanceof Response)) return WebAssembly.compile(source as BufferSource);
  if (!source.ok) throw new Error(`${source.url} could not be fetched (status ${source.status})`);
  // Streaming needs the right content type, which not every static host sends.
  return source.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(source)
    : WebAssembly.compile(await source.arrayBuffer());
}
