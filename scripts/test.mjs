// @ts-check
// Runs the Rust tests, then the API tests in Node, then the browser tests. It expects a finished build.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./lib/shell.mjs";

run("cargo", ["test", "--quiet"]);
run(process.execPath, ["scripts/experiments.mjs", "--check"]);
for (const folder of ["tests/api", "tests/browser", "tests/package"]) {
  const files = readdirSync(join(root, folder)).filter((file) => file.endsWith(".test.mjs"));
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((file) => join(folder, file))]);
}
