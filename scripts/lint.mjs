// @ts-check
// Checks formatting, lints and types. It expects a finished build, which generates some of the types.
import { run } from "./lib/shell.mjs";
import { tools, wasmTarget } from "./lib/toolchain.mjs";
import { modules, targetFolder } from "./lib/wasm.mjs";

run("cargo", ["fmt", "--check"]);
run("cargo", ["clippy", "--quiet", "--all-targets", "--", "-D", "warnings"]);
for (const { cargo, rustflags = [] } of Object.values(modules)) {
  const where = ["--target", wasmTarget, "--target-dir", targetFolder("core")];
  run("cargo", ["clippy", "--quiet", ...where, ...cargo, "--", ...rustflags, "-D", "warnings"]);
}
const tool = ["--manifest-path", "tools/bindgen/Cargo.toml"];
run("cargo", ["fmt", "--check", ...tool]);
run("cargo", ["clippy", "--quiet", ...tool, "--target-dir", `${tools}/bindgen`, "--", "-D", "warnings"]);
run(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings"]);
run(process.execPath, ["node_modules/typescript/bin/tsc"]);
