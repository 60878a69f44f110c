// @ts-check
// Compiling the crate to wasm, as wasm-pack.toml says.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parse } from "smol-toml";
import { root, runAsync } from "./shell.mjs";
import { bindgen, wasmTarget } from "./toolchain.mjs";

/** @typedef {"core" | "light"} Module */
/** @typedef {{ profile: string, cargo: string[], rustflags?: string[], "wasm-opt": string[] }} ModuleConfig */
const config =
  /** @type {{ target: string, "out-dir": string, "quick-profile": string, "wasm-features": string[], modules: Record<Module, ModuleConfig> }} */ (
    parse(readFileSync(join(root, "wasm-pack.toml"), "utf8"))
  );

export const { modules } = config;

/** Where the generated files go, which the TypeScript imports. */
export const pkg = join(root, config["out-dir"]);
/** @param {Module} module */
export const filesOf = (module) => ({
  glue: join(pkg, `${module}.js`),
  types: join(pkg, `${module}.d.ts`),
  wasm: join(pkg, `${module}_bg.wasm`),
});

/** Each module has its own target folder, so that the two can be built at once. @param {Module} module */
export const targetFolder = (module) =>
  resolve(root, process.env.CARGO_TARGET_DIR ?? "target", `wasm-${module}`);

/**
 * The compiler's flags, apart by a character that no path holds: RUSTFLAGS is split at spaces.
 * @param {Module} module @param {NodeJS.ProcessEnv} env
 */
export function encodedFlags(module, env) {
  const { CARGO_HOME = join(homedir(), ".cargo"), RUSTFLAGS = "", CARGO_ENCODED_RUSTFLAGS } = env;
  const given = CARGO_ENCODED_RUSTFLAGS?.split("\x1f") ?? RUSTFLAGS.split(/\s+/);
  // Panic messages would otherwise carry the builder's home folder into the published file.
  const ours = [...(modules[module].rustflags ?? []), `--remap-path-prefix=${CARGO_HOME}=cargo`];
  return [...given, ...ours].filter(Boolean).join("\x1f");
}

/** Gives the compiled file. @param {Module} module @param {string} profile */
async function compile(module, profile) {
  const folder = targetFolder(module);
  const where = ["--target", wasmTarget, "--target-dir", folder, "--profile", profile];
  await runAsync("cargo", ["build", "--lib", "--locked", ...where, ...modules[module].cargo], {
    env: { ...process.env, CARGO_ENCODED_RUSTFLAGS: encodedFlags(module, process.env) },
  });
  return join(folder, wasmTarget, profile, "cache_playground.wasm");
}

/**
 * Builds both modules. A quick build compiles only the core, which can stand in for the light one, and keeps its
 * functions' names.
 * @param {{ isQuick: boolean }} options
 */
export async function buildWasm({ isQuick }) {
  const command = bindgen();
  const quick = isQuick ? compile("core", config["quick-profile"]) : undefined;
  const build = async (/** @type {Module} */ module) => {
    const file = await (quick ?? compile(module, modules[module].profile));
    await runAsync(await command, [file, "--target", config.target, "--out-dir", pkg, "--out-name", module]);
    if (!isQuick) await optimise(module);
  };
  await Promise.all([build("core"), build("light")]);
}

/** wasm-opt is the slowest step of a build in which the Rust has not changed, so its result is kept. @param {Module} module */
async function optimise(module) {
  const [{ wasm }, flags] = [filesOf(module), [...modules[module]["wasm-opt"], ...config["wasm-features"]]];
  const key = createHash("sha256").update(readFileSync(wasm)).update(flags.join()).digest("hex");
  const folder = join(targetFolder(module), "optimised");
  const [kept, stamp] = [join(folder, "module.wasm"), join(folder, "key")];
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== key) {
    mkdirSync(folder, { recursive: true });
    await runAsync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", wasm, "-o", kept, ...flags]);
    writeFileSync(stamp, key);
  }
  copyFileSync(kept, wasm);
}
