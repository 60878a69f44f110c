// The user's own algorithm, as a value that stands wherever an algorithm's name does.
import type { Algorithm } from "../pkg/types.js";
import { type Core, withCore } from "./core.js";
import { fault } from "./errors.js";
import type { LoadOptions } from "./load-options.js";
import { prepareEngine } from "./sandbox/engine.js";
import { Host } from "./sandbox/host.js";

const loaded = new WeakMap<object, LoadOptions>();

export const isOwn = (value: unknown): value is Algorithm => loaded.has(value as object);

export async function load(
  source: string,
  options: LoadOptions | undefined,
  compile: (wasm: LoadOptions["wasm"]) => Promise<WebAssembly.Module>,
): Promise<Algorithm> {
  const { name = "own", log, wasm, ...others } = options ?? {};
  const [unknown] = Object.keys(others);
  if (unknown)
    throw fault("unknown-option", `Unknown option "${unknown}". The options are name, log, wasm.`, unknown);
  if (typeof source !== "string")
    throw fault("invalid-input", "source must be the text of an ES module.", "source");
  if (typeof name !== "string") throw fault("invalid-option", "name must be text.", "name");
  if (log !== undefined && typeof log !== "function")
    throw fault("invalid-option", "log must be a function.", "log");
  await prepareEngine(() => compile(wasm)).catch((cause: unknown) => {
    throw fault(
      "not-ready",
      `The sandbox could not be loaded: ${cause instanceof Error ? cause.message : cause}`,
    );
  });
  const host = new Host(source);
  host.start("", "{}", 1);
  host.finish();
  // Saved options, such as a plan's, leave it out.
  const algorithm = Object.freeze(
    Object.defineProperty({ name, source }, "toJSON", { value: () => undefined }),
  );
  loaded.set(algorithm, { log });
  return algorithm;
}

/** As `withCore`, where `algorithm` is what the core calls "own". */
export function withAlgorithm<Result>(
  algorithm: Algorithm | undefined,
  call: (core: Core) => Result,
): Result {
  if (!algorithm) return withCore(call);
  const host = new Host(algorithm.source);
  try {
    return withCore((core) => host.serve(core.setProgramHost, () => call(core)));
  } finally {
    for (const line of host.log ?? []) loaded.get(algorithm)?.log?.(line);
  }
}

/** The user's algorithm, if a lab's options name one for a parent cache. */
export function ownParentIn(options: unknown): Algorithm | undefined {
  const { parent, "parent.policy": dotted }: Record<string, unknown> = Object(options);
  return [Object(parent).policy, dotted].find(isOwn);
}

/** The core knows one such algorithm at a time. */
export function checkSameCode(own: Algorithm | undefined, parent: Algorithm | undefined): void {
  if (own && parent && own !== parent)
    throw fault("invalid-option", "parent.policy may be no other code than the policy's.", "parent.policy");
}

/** The user's algorithm, if a lab's options name one, and the options as the core reads them. */
export function ownIn<Options>(options: Options): [Algorithm | undefined, Options] {
  const given: Record<string, unknown> = Object(options);
  const key = ["algorithm", "policy"].find((key) => isOwn(given[key]));
  const [own, plain] = key ? [given[key] as Algorithm, { ...options, [key]: "own" }] : [undefined, options];
  const parent = ownParentIn(options);
  checkSameCode(own, parent);
  if (!parent) return [own, plain];
  return [
    parent,
    { ...plain, parent: { ...Object(given.parent), policy: undefined }, "parent.policy": "own" },
  ];
}

/** As `withCore`, for a call with a lab's options. */
export function withOptions<Options, Result>(
  options: Options,
  call: (core: Core, options: Options) => Result,
): Result {
  const [algorithm, plain] = ownIn(options);
  return withAlgorithm(algorithm, (core) => call(core, plain));
}
