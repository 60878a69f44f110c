// Apart from own.ts, whose declarations need the wasm's types, which the package leaves out.
export interface LoadOptions {
  /** What a sweep's rows call it. Default: "own". */
  name?: string | undefined;
  /** After each call that ran the code, hears the first 200 lines of its `console.log`. */
  log?: ((line: string) => void) | undefined;
  /** The URL or bytes of `sandbox_bg.wasm`, if that does not lie beside this script. */
  wasm?: string | Uint8Array | ArrayBuffer | { href: string } | undefined;
}
