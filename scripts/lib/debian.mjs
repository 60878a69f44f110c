// @ts-check
// Installing Debian's packages, which the tests do where they run as root.
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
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

/**
 * Unpacks packages into a folder, with whatever else they need. Installing a server would also start it, on every address.
 * @param {string[]} packages @param {string} folder @param {string} reason
 */
export function unpackPackages(packages, folder, reason) {
  console.log(`${reason} Unpacking Debian packages: ${packages.join(" ")}`);
  update();
  const archives = join(folder, "archives");
  mkdirSync(join(archives, "partial"), { recursive: true });
  const only = ["--download-only", "-o", `Dir::Cache::archives=${archives}`, "-o", "APT::Sandbox::User=root"];
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...only, ...packages], { env });
  for (const name of readdirSync(archives).filter((name) => name.endsWith(".deb")))
    run("dpkg-deb", ["--extract", join(archives, name), folder]);
  rmSync(archives, { recursive: true });
}
