// @ts-check
// Checks formatting, lints and types. It expects a finished build, which generates some of the types.
import { wasmTarget } from "./lib/debian.mjs";
import { run } from "./lib/shell.mjs";
import { wasmEnv } from "./lib/toolchain.mjs";

run("cargo", ["fmt", "--check"]);
run("cargo", ["clippy", "--quiet", "--all-targets", "--", "-D", "warnings"]);
run("cargo", ["clippy", "--quiet", "--target", wasmTarget, "--", "-D", "warnings"], { env: wasmEnv() });
run("cargo", ["clippy", "--quiet", "--target", wasmTarget, "--no-default-features", "--", "-D", "warnings"], {
  env: wasmEnv(),
});
run(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings"]);
run(process.execPath, ["node_modules/typescript/bin/tsc"]);
