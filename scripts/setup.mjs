// @ts-check
// Installs whatever the build still needs; with --browser, also what the tests need.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setUpChromium } from "./lib/chromium.mjs";
import { root, run } from "./lib/shell.mjs";
import { setUpTarget, setUpTools } from "./lib/toolchain.mjs";

/** @param {string} file */
const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  run("npm", ["ci", "--include=dev"]);
}
setUpTarget();
setUpTools();
if (process.argv.includes("--browser")) await setUpChromium();
