// @ts-check
// Finding, and on request installing, the tools that turn the crate into wasm.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fail, output, root, runAsync } from "./shell.mjs";

export const wasmTarget = "wasm32-unknown-unknown";

/** Per user, so that a fresh clone reuses the tools. */
export const tools = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "cache-playground");

export function setUpTarget() {
  if (output("cargo", ["--version"]) === undefined)
    fail("Rust is missing. Install it with rustup, then try again.");
  if (existsSync(output("rustc", ["--print", "target-libdir", "--target", wasmTarget]) ?? "")) return;
  console.log(`Adding the ${wasmTarget} target.`);
  if (output("rustup", ["target", "add", wasmTarget]) === undefined)
    fail(`The wasm target is missing. Run:\n\n  rustup target add ${wasmTarget}`);
}

/** @param {string} lockFile */
const bindgenVersion = (lockFile) =>
  /name = "wasm-bindgen-shared"\s+version = "(.+)"/.exec(readFileSync(join(root, lockFile), "utf8"))?.[1];

/** The command that writes the glue: a `wasm-bindgen` on PATH of exactly the library's version, or else our small one. */
export async function bindgen() {
  const version = bindgenVersion("Cargo.lock");
  if (output("wasm-bindgen", ["--version"])?.split(" ")[1] === version) return "wasm-bindgen";
  if (bindgenVersion("tools/bindgen/Cargo.lock") !== version)
    fail(`Set the version in tools/bindgen/Cargo.toml to ${version}, and run "cargo update" there.`);
  const folder = join(tools, "bindgen");
  await runAsync("cargo", ["build", "--quiet", "--locked", "--target-dir", folder], {
    cwd: join(root, "tools/bindgen"),
  });
  return join(folder, "debug/bindgen");
}
