// @ts-check
// Compiling the crate to wasm, as wasm-pack.toml says.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parse } from "smol-toml";
import { filesIn } from "./files.mjs";
import { output, root, runAsync } from "./shell.mjs";
import { bindgen, wasmTarget } from "./toolchain.mjs";

/** @typedef {"core" | "light" | "quick"} Module */
/** @typedef {{ profile: string, cargo?: string[], crate?: Record<string, unknown>, "wasm-opt"?: string[] }} ModuleConfig */
/** @typedef {{ glue: string, types: string, wasm: string }} Files */
const config =
  /** @type {{ target: string, "out-dir": string, rustflags: string[], "wasm-features": string[], modules: Record<Module, ModuleConfig> }} */ (
    parse(readFileSync(join(root, "wasm-pack.toml"), "utf8"))
  );

/** Where the generated files go, which the TypeScript imports. */
export const pkg = join(root, config["out-dir"]);
export const targetFolder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
/** Apart from the native build's, so that the two can be built at once. */
const wasmFolder = join(targetFolder, "wasm");

/** @param {string} name @returns {Files} */
export const filesOf = (name, folder = pkg) => ({
  glue: join(folder, `${name}.js`),
  types: join(folder, `${name}.d.ts`),
  wasm: join(folder, `${name}_bg.wasm`),
});

/**
 * The compiler's flags, apart by a character that no path holds: RUSTFLAGS is split at spaces.
 * @param {NodeJS.ProcessEnv} env
 */
export function encodedFlags(env) {
  const { CARGO_HOME = join(homedir(), ".cargo"), RUSTFLAGS = "", CARGO_ENCODED_RUSTFLAGS } = env;
  const given = CARGO_ENCODED_RUSTFLAGS?.split("\x1f") ?? RUSTFLAGS.split(/\s+/);
  // Panic messages would otherwise carry the builder's home folder into the published file.
  const ours = [...config.rustflags, `--remap-path-prefix=${CARGO_HOME}=cargo`];
  return [...given, ...ours].filter(Boolean).join("\x1f");
}

/** Changes with anything that a module is made from. It goes by content, so a copy of the project has the same. */
export function sourceKey(project = root) {
  const profiles = Object.entries(process.env).filter(([name]) => name.startsWith("CARGO_PROFILE_"));
  const hash = createHash("sha256").update(
    JSON.stringify([output("rustc", ["-vV"]), encodedFlags(process.env), profiles]),
  );
  const recipe = ["Cargo.toml", "Cargo.lock", "wasm-pack.toml", "package-lock.json", "scripts/lib/wasm.mjs"];
  const isTest = (/** @type {string} */ file) => /(^|\/)(tests\/|tests\.rs$|testing\.rs$)/.test(file);
  const sources = filesIn(join(project, "src")).filter((file) => file.endsWith(".rs") && !isTest(file));
  for (const file of [...recipe, ...sources.map((file) => `src/${file}`)])
    hash.update(`${file}\0`).update(readFileSync(join(project, file)));
  return hash.digest("hex");
}

/** Runs one of cargo's commands on a module's code. @param {string} command @param {Module} module @param {string[]} more */
function cargoOn(command, module, more) {
  const { profile, cargo = [] } = config.modules[module];
  const where = ["--target", wasmTarget, "--target-dir", wasmFolder, "--profile", profile];
  const env = { ...process.env, CARGO_ENCODED_RUSTFLAGS: encodedFlags(process.env) };
  return runAsync("cargo", [command, "--lib", "--locked", ...where, ...cargo, ...more], { env });
}

/** The two modules of a release have different features, and so different code. */
export async function lintWasm() {
  for (const module of /** @type {const} */ (["core", "light"]))
    await cargoOn("clippy", module, ["--quiet", "--", "-D", "warnings"]);
}

/** Cargo writes every module to the same file, so they take turns. */
let turn = Promise.resolve();

/** @param {Module} module @param {string} file Where to put the result. */
function compile(module, file) {
  const { profile, crate = {} } = config.modules[module];
  const overrides = Object.entries(crate).map(
    ([name, value]) =>
      `--config=profile.${profile}.package.cache-playground.${name}=${JSON.stringify(value)}`,
  );
  turn = turn.then(async () => {
    // Without the rlib, which Rust programs need, only the code that JavaScript can reach is compiled.
    await cargoOn("rustc", module, ["--crate-type", "cdylib", ...overrides]);
    copyFileSync(join(wasmFolder, wasmTarget, profile, "cache_playground.wasm"), file);
  });
  return turn;
}

/** @param {Module} module */
const folderOf = (module) => join(wasmFolder, "modules", module);

/** Whether a module has been built from the present sources. @param {Module} module */
export function isKept(module) {
  const stamp = join(folderOf(module), "key");
  return existsSync(stamp) && readFileSync(stamp, "utf8") === sourceKey();
}

/**
 * A module with its glue. It is made only if the kept one is from other sources.
 * @param {Module} module @returns {Promise<Files>}
 */
export async function buildModule(module) {
  const [folder, name] = [folderOf(module), module === "light" ? "light" : "core"];
  const [files, key] = [filesOf(name, folder), sourceKey()];
  if (isKept(module)) return files;

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const compiled = join(folder, "compiled.wasm");
  const [command] = await Promise.all([bindgen(), compile(module, compiled)]);
  await runAsync(command, [compiled, "--target", config.target, "--out-dir", folder, "--out-name", name]);
  const flags = config.modules[module]["wasm-opt"];
  if (flags) {
    const args = [files.wasm, "-o", files.wasm, ...flags, ...config["wasm-features"]];
    await runAsync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...args]);
  }
  // If a source has changed meanwhile, there is no telling which version was compiled.
  if (sourceKey() === key) writeFileSync(join(folder, "key"), key);
  return files;
}

/**
 * Copies modules to where the TypeScript imports them.
 * @param {{ core: Files, light: Files }} modules @param {(keyof Files)[]} kinds
 */
export function install(modules, kinds = ["glue", "types", "wasm"]) {
  mkdirSync(pkg, { recursive: true });
  for (const [name, files] of Object.entries(modules))
    for (const kind of kinds) copyFileSync(files[kind], filesOf(name)[kind]);
}

/**
 * Builds and installs both modules. In a quick build one module stands in for both, and keeps its functions' names.
 * @param {{ isQuick: boolean }} options
 */
export async function buildWasm({ isQuick }) {
  // The core goes first, so that the light module compiles while wasm-opt works on it.
  const core = buildModule(isQuick ? "quick" : "core");
  const light = isQuick ? core : buildModule("light");
  install({ core: await core, light: await light });
}
