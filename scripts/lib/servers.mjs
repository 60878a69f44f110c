// @ts-check
// The real servers that the tests and the benchmark start: those on PATH, or else Debian's.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { canInstallPackages, unpackPackages } from "./debian.mjs";
import { tools } from "./toolchain.mjs";

const folder = join(tools, "servers");
const PACKAGES = { nginx: "nginx-light", "redis-server": "redis-server", zstd: "zstd" };

/** Every program of a name. @param {string} name */
export const programs = (name) =>
  [
    ...(process.env.PATH ?? "").split(delimiter),
    "/usr/sbin",
    join(folder, "usr/sbin"),
    join(folder, "usr/bin"),
  ]
    .map((place) => join(place, name))
    .filter((path) => existsSync(path));

/** In it, an unpacked program finds its libraries. @param {string} program */
export function environmentOf(program) {
  const lib = join(folder, "usr/lib");
  if (!program.startsWith(folder)) return process.env;
  return {
    ...process.env,
    LD_LIBRARY_PATH: readdirSync(lib)
      .map((name) => join(lib, name))
      .join(delimiter),
  };
}

/** @param {(keyof typeof PACKAGES)[]} names */
export function setUpServers(names = ["nginx", "redis-server"]) {
  const missing = names.filter((name) => programs(name).length === 0).map((name) => PACKAGES[name]);
  if (missing.length > 0 && canInstallPackages())
    unpackPackages(missing, folder, "The advice is tried on real servers.");
}
