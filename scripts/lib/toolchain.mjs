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

const bindgenSource = { cwd: join(root, "tools/bindgen") };
const bindgenArgs = ["--quiet", "--locked", "--target-dir", join(tools, "bindgen")];

async function findBindgen() {
  const version = bindgenVersion("Cargo.lock");
  if (output("wasm-bindgen", ["--version"])?.split(" ")[1] === version) return "wasm-bindgen";
  if (bindgenVersion("tools/bindgen/Cargo.lock") !== version)
    fail(`Set the version in tools/bindgen/Cargo.toml to ${version}, and run "cargo update" there.`);
  // It is needed last, so it takes the time in which the crate keeps only one core busy.
  await runAsync("cargo", ["build", ...bindgenArgs], { ...bindgenSource, isBackground: true });
  return join(tools, "bindgen/debug/bindgen");
}

/** @type {Promise<string> | undefined} */
let found;

/** The command that writes the glue: a `wasm-bindgen` on PATH of exactly the library's version, or else our small one. */
export function bindgen() {
  found ??= findBindgen();
  return found;
}

/**
 * With clippy as its compiler. Unlike `cargo clippy`, that uses the dependencies as the build has compiled them. It writes
 * the program anew, so no module may be building.
 */
export function lintBindgen() {
  const env = { ...process.env, RUSTC_WORKSPACE_WRAPPER: "clippy-driver" };
  return runAsync("cargo", ["rustc", ...bindgenArgs, "--", "-D", "warnings"], { ...bindgenSource, env });
}
