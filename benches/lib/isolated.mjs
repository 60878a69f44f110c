// @ts-check
// Measuring one piece of work in a wasm instance of its own, since wasm memory never shrinks.

let instances = 0;

/** A fresh copy of the API, and a function that gives the size of its memory in bytes. */
export async function freshApi() {
  /** @type {typeof import("cache-playground")} */
  const api = await import(`${import.meta.resolve("cache-playground")}?${++instances}`);
  const { instantiate } = WebAssembly;
  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  Object.assign(WebAssembly, {
    async instantiate(/** @type {WebAssembly.Module} */ module, /** @type {WebAssembly.Imports} */ imports) {
      const made = await instantiate(module, imports);
      memory = /** @type {WebAssembly.Memory} */ (made.exports.memory);
      return made;
    },
  });
  await api.init();
  Object.assign(WebAssembly, { instantiate });
  return { api, bytes: () => memory?.buffer.byteLength ?? Number.NaN };
}
