// @ts-check
// Installing Debian's packages, which the browser tests do where they run as root.
import { existsSync } from "node:fs";
import { output, run, which } from "./shell.mjs";

export const canInstallPackages = () => process.getuid?.() === 0 && which("apt-get") !== undefined;

/** Ubuntu's browser packages only lead to snaps. */
export const canInstallBrowsers = () => canInstallPackages() && !existsSync("/etc/lsb-release");

const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
let isUpdated = false;

/** Without a network the old lists serve. */
function update() {
  if (!isUpdated) isUpdated = output("apt-get", ["update", "-qq"], { env }) !== undefined;
}

/** Whether this release of Debian has a package. @param {string} name */
export function hasPackage(name) {
  update();
  return Boolean(output("apt-cache", ["show", name]));
}

/** @param {string[]} packages @param {string} reason */
export function installPackages(packages, reason) {
  const missing = packages.filter(
    (name) => !output("dpkg-query", ["--status", name])?.includes("install ok installed"),
  );
  if (missing.length === 0) return;
  console.log(`${reason} Installing Debian packages: ${missing.join(" ")}`);
  update();
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...missing], { env });
}
