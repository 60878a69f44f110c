// @ts-check
// Finding, and on request installing, the tools that turn the crate into wasm.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { canInstallPackages, debianEnv, debianIsReady, setUpDebian, wasmTarget } from "./debian.mjs";
import { fail, output, root, run, withPath } from "./shell.mjs";

/** Per user, so that a fresh clone reuses the tools. */
export const tools = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "cache-playground");
const toolFolders = [join(tools, "bin"), join(root, "node_modules/.bin")];

function defaultIsReady() {
  const folder = output("rustc", ["--print", "target-libdir", "--target", wasmTarget]);
  return folder !== undefined && existsSync(folder);
}

/** The environment for wasm commands. It has its own target folder, or two compilers would undo each other's work. */
export function wasmEnv(module = "core") {
  const env = withPath(toolFolders, defaultIsReady() ? process.env : debianEnv);
  return {
    ...env,
    CARGO_TARGET_DIR: join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), `wasm-${module}`),
  };
}

export function setUpTarget() {
  if (output("cargo", ["--version"]) === undefined)
    fail("Rust is missing. Install it with rustup, then try again.");
  if (defaultIsReady() || debianIsReady()) return;
  console.log(`Adding the ${wasmTarget} target.`);
  if (output("rustup", ["target", "add", wasmTarget]) !== undefined) return;
  if (!canInstallPackages()) fail(`The wasm target is missing. Run:\n\n  rustup target add ${wasmTarget}`);
  setUpDebian();
}

export function setUpTools() {
  const env = withPath(toolFolders);
  /** @param {string[]} args */
  const install = (...args) => run("cargo", ["install", "--debug", "--force", "--root", tools, ...args]);
  if (output("wasm-pack", ["--version"], { env }) === undefined) install("wasm-pack", "--locked");

  // The command must have exactly the library's version. Its own lock file does not always resolve.
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version =
    /name = "wasm-bindgen"\s+version = "(.+)"/.exec(lock)?.[1] ?? fail("Cargo.lock has no wasm-bindgen.");
  if (output("wasm-bindgen", ["--version"], { env })?.split(" ")[1] !== version) {
    install("wasm-bindgen-cli", "--version", version, "--bin", "wasm-bindgen");
  }
}
