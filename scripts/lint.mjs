// @ts-check
// Checks formatting, lints and types. It expects a finished build, which generates some of the types.
import { wasmTarget } from "./lib/debian.mjs";
import { run } from "./lib/shell.mjs";
import { wasmEnv } from "./lib/toolchain.mjs";
import { modules } from "./lib/wasm.mjs";

run("cargo", ["fmt", "--check"]);
run("cargo", ["clippy", "--quiet", "--all-targets", "--", "-D", "warnings"]);
for (const { cargo, rustflags = [] } of Object.values(modules)) {
  run(
    "cargo",
    ["clippy", "--quiet", "--target", wasmTarget, ...cargo, "--", ...rustflags, "-D", "warnings"],
    { env: wasmEnv() },
  );
}
run(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings"]);
run(process.execPath, ["node_modules/typescript/bin/tsc"]);
