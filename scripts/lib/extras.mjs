// @ts-check
// Firefox and Python packages, which one test each needs. Where they cannot be had, that test says that it was skipped.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { canInstallBrowsers, canInstallPackages, installPackages } from "./debian.mjs";
import { output, which } from "./shell.mjs";
import { tools } from "./toolchain.mjs";

export const firefox = () => process.env.FIREFOX ?? which("firefox-esr") ?? which("firefox");
export const mkdocs = () => [join(tools, "mkdocs/bin/mkdocs")].find((path) => existsSync(path));

export function setUpFirefox() {
  if (!firefox() && canInstallBrowsers()) installPackages(["firefox-esr"], "One browser test needs Firefox.");
}

/**
 * Installs Python packages into an environment of their own, and returns its folder of programs if that worked.
 * @param {string} name @param {string} requirements
 */
export function venvWith(name, requirements) {
  const venv = join(tools, name);
  const make = () => output("python3", ["-m", "venv", venv]) !== undefined;
  if (!existsSync(join(venv, "bin/pip")) && !make() && canInstallPackages()) {
    installPackages(["python3-venv"], `${requirements} needs Python.`);
    make();
  }
  const isInstalled = output(join(venv, "bin/pip"), ["install", "--quiet", "-r", requirements]) !== undefined;
  return isInstalled ? join(venv, "bin") : undefined;
}

export function setUpMkDocs() {
  if (mkdocs()) return;
  console.log("Installing MkDocs, to build its example.");
  venvWith("mkdocs", "examples/mkdocs/requirements.txt");
}
