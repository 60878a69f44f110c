// @ts-check
// The sandbox's wasm: QuickJS, with a check of the time added to each of its loops.
//
// QuickJS looks at the time only every 10,000 steps of the user's code, and one step can be a built-in function that takes
// seconds, or never ends. So every loop of the engine itself burns fuel, and so does copying or filling memory. When the fuel is
// gone, the import `watch.tick` is called, which throws if the time is up. See www/api/sandbox/engine.ts.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { targetFolder } from "./wasm.mjs";

/** Turns of a loop between two ticks, which is a few milliseconds. */
const FUEL = 1_000_000;

/** @param {string} amount */
const burn = (amount) => `(global.set $fuel (i32.sub (global.get $fuel) ${amount}))
  (if (i32.lt_s (global.get $fuel) (i32.const 0)) (then (global.set $fuel (i32.const ${FUEL})) (call $tick)))`;

/** Four bytes count as one turn. @param {string} operation */
const metered = (operation) => `(func $metered-${operation} (param i32 i32 i32)
  ${burn("(i32.shr_u (local.get 2) (i32.const 2))")}
  (memory.${operation} (local.get 0) (local.get 1) (local.get 2)))`;

/** @param {Uint8Array} original */
async function withFuel(original) {
  const { default: binaryen } = await import("binaryen");
  const text = binaryen
    .readBinary(original)
    .emitText()
    .replace(/^ *\(loop\b.*$/gm, (line) => `${line} ${burn("(i32.const 1)")}`)
    .replace(/^ *\(memory\.(copy|fill)$/gm, (_, operation) => `(call $metered-${operation}`)
    .replace("(module", () => '(module (import "watch" "tick" (func $tick))')
    .replace(
      /\)\s*$/,
      () => `(global $fuel (mut i32) (i32.const ${FUEL})) ${metered("copy")} ${metered("fill")}\n)`,
    );
  const module = binaryen.parseText(text);
  const { MutableGlobals, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SignExt } = Object(
    binaryen.Features,
  );
  module.setFeatures(MutableGlobals | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SignExt);
  if (!module.validate()) throw new Error("The sandbox's wasm is not valid with its fuel added.");
  return module.emitBinary();
}

/** The path of the finished file, which is made once for each version of the engine and of this script. */
export async function sandboxWasm() {
  const original = readFileSync(
    fileURLToPath(import.meta.resolve("@jitl/quickjs-wasmfile-release-sync/wasm")),
  );
  const key = createHash("sha256")
    .update(original)
    .update(readFileSync(fileURLToPath(import.meta.url)))
    .digest("hex");
  const folder = join(targetFolder, "wasm/modules/sandbox");
  const file = join(folder, `${key.slice(0, 16)}.wasm`);
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, await withFuel(original));
  }
  return file;
}
