// @ts-check
// Installs whatever the build still needs; with --browser or --servers, also what those tests need.
import { statSync } from "node:fs";
import { join } from "node:path";
import { setUpChromium } from "./lib/chromium.mjs";
import { setUpFirefox, setUpMkDocs } from "./lib/extras.mjs";
import { setUpServers } from "./lib/servers.mjs";
import { root, run } from "./lib/shell.mjs";
import { setUpTarget } from "./lib/toolchain.mjs";

/** @param {string} file */
const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Our own `prepare` script is what runs this, and npm has installed the packages by then.
if (
  process.env.npm_lifecycle_event !== "prepare" &&
  changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")
) {
  run("npm", ["ci", "--include=dev", "--ignore-scripts"]);
}
setUpTarget();

if (process.argv.includes("--browser")) {
  await setUpChromium();
  setUpFirefox();
  setUpMkDocs();
}
if (process.argv.includes("--servers")) setUpServers();
