// @ts-check
// Firefox and MkDocs, which one test each needs. Where they cannot be had, that test says that it was skipped.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { canInstallBrowsers, canInstallPackages, installPackages } from "./debian.mjs";
import { output, which } from "./shell.mjs";
import { tools } from "./toolchain.mjs";

const venv = join(tools, "mkdocs");

export const firefox = () => process.env.FIREFOX ?? which("firefox-esr") ?? which("firefox");
export const mkdocs = () => [join(venv, "bin/mkdocs")].find((path) => existsSync(path));

export function setUpFirefox() {
  if (!firefox() && canInstallBrowsers()) installPackages(["firefox-esr"], "One browser test needs Firefox.");
}

export function setUpMkDocs() {
  if (mkdocs()) return;
  console.log("Installing MkDocs, to build its example.");
  const makeVenv = () => output("python3", ["-m", "venv", venv]) !== undefined;
  if (!makeVenv() && canInstallPackages()) {
    installPackages(["python3-venv"], "The MkDocs example needs Python.");
    makeVenv();
  }
  output(join(venv, "bin/pip"), ["install", "--quiet", "-r", "examples/mkdocs/requirements.txt"]);
}
