// @ts-check
// Compiling the crate to wasm, as wasm-pack.toml says.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { root, run } from "./shell.mjs";
import { wasmEnv } from "./toolchain.mjs";

const config =
  /** @type {{ target: string, "out-dir": string, "out-name": string, profile: string, "wasm-opt": string[] }} */ (
    parse(readFileSync(join(root, "wasm-pack.toml"), "utf8"))
  );

/** The generated files, which the TypeScript imports. */
export const pkg = {
  folder: join(root, config["out-dir"]),
  glue: join(root, config["out-dir"], `${config["out-name"]}.js`),
  types: join(root, config["out-dir"], `${config["out-name"]}.d.ts`),
  wasm: join(root, config["out-dir"], `${config["out-name"]}_bg.wasm`),
};

/** @param {{ optimise: boolean }} options */
export function buildWasm({ optimise }) {
  const { CARGO_HOME = join(process.env.HOME ?? "", ".cargo"), RUSTFLAGS = "" } = process.env;
  // Panic messages would otherwise carry the builder's home folder into the published file.
  const env = { ...wasmEnv(), RUSTFLAGS: `${RUSTFLAGS} --remap-path-prefix=${CARGO_HOME}=cargo` };
  const name = optimise ? config.profile : "dev";
  const profile = ["dev", "release"].includes(name) ? [`--${name}`] : ["--profile", name];
  const output = [
    "--target",
    config.target,
    "--out-dir",
    config["out-dir"],
    "--out-name",
    config["out-name"],
  ];
  run(
    "wasm-pack",
    ["--log-level", "warn", "build", "--mode", "no-install", "--no-pack", "--no-opt", ...output, ...profile],
    { env },
  );
  if (!optimise) return;

  // wasm-opt is the slowest step of a build in which the Rust has not changed, so its result is kept.
  const flags = config["wasm-opt"];
  const key = createHash("sha256").update(readFileSync(pkg.wasm)).update(flags.join()).digest("hex");
  const folder = join(env.CARGO_TARGET_DIR, "optimised");
  const [kept, stamp] = [join(folder, "module.wasm"), join(folder, "key")];
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== key) {
    mkdirSync(folder, { recursive: true });
    run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", pkg.wasm, "-o", kept, ...flags]);
    writeFileSync(stamp, key);
  }
  copyFileSync(kept, pkg.wasm);
}
