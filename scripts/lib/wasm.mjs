// @ts-check
// Compiling the crate to wasm, as wasm-pack.toml says.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";
import { root, runAsync } from "./shell.mjs";
import { wasmEnv } from "./toolchain.mjs";

/** @typedef {"core" | "light"} Module */
/** @typedef {{ profile: string, cargo: string[], rustflags?: string[], "wasm-opt": string[] }} ModuleConfig */
const config =
  /** @type {{ target: string, "out-dir": string, "wasm-features": string[], modules: Record<Module, ModuleConfig> }} */ (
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

/** Each module has its own target folder, so that the two can be built at once. @param {Module} module @param {{ optimise: boolean }} options */
export async function buildWasm(module, { optimise }) {
  const { CARGO_HOME = join(homedir(), ".cargo"), RUSTFLAGS = "" } = process.env;
  const { profile, cargo, rustflags = [], "wasm-opt": passes } = modules[module];
  // Panic messages would otherwise carry the builder's home folder into the published file.
  const env = {
    ...wasmEnv(module),
    RUSTFLAGS: `${RUSTFLAGS} ${rustflags.join(" ")} --remap-path-prefix=${CARGO_HOME}=cargo`,
  };
  const profileFlags = optimise
    ? profile === "release"
      ? ["--release"]
      : ["--profile", profile]
    : ["--dev"];
  const output = ["--target", config.target, "--out-dir", config["out-dir"], "--out-name", module];
  await runAsync(
    "wasm-pack",
    [
      "--log-level",
      "error",
      "build",
      "--mode",
      "no-install",
      "--no-pack",
      "--no-opt",
      ...output,
      ...profileFlags,
      ".",
      "--",
      ...cargo,
    ],
    { env },
  );
  if (!optimise) return;

  // wasm-opt is the slowest step of a build in which the Rust has not changed, so its result is kept.
  const [{ wasm }, flags] = [filesOf(module), [...passes, ...config["wasm-features"]]];
  const key = createHash("sha256").update(readFileSync(wasm)).update(flags.join()).digest("hex");
  const folder = join(env.CARGO_TARGET_DIR, "optimised");
  const [kept, stamp] = [join(folder, "module.wasm"), join(folder, "key")];
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== key) {
    mkdirSync(folder, { recursive: true });
    await runAsync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", wasm, "-o", kept, ...flags]);
    writeFileSync(stamp, key);
  }
  copyFileSync(kept, wasm);
}
