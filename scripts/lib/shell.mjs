// @ts-check
// Running commands from the project's root.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{ env?: NodeJS.ProcessEnv, cwd?: string }} Where */

// npm is a batch file on Windows, which only a shell can start.
/** @param {string} command */
const needsShell = (command) => process.platform === "win32" && command === "npm";

/**
 * Stops the script with a message.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a command with its output shown, and stops the script if it fails.
 * @param {string} command @param {string[]} args @param {Where} [where]
 */
export function run(command, args, where = {}) {
  const shell = needsShell(command);
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", shell, ...where });
  if (status !== 0) fail(`Failed: ${command} ${args.join(" ")}${error ? `\n${error.message}` : ""}`);
}

/**
 * As `run`, for commands that can run beside others.
 * @param {string} command @param {string[]} args @param {Where} [where]
 * @returns {Promise<void>}
 */
export function runAsync(command, args, where = {}) {
  return new Promise((resolve) => {
    spawn(command, args, { cwd: root, stdio: "inherit", ...where })
      .on("error", (error) => fail(`Failed: ${command}\n${error.message}`))
      .on("close", (status) => (status === 0 ? resolve() : fail(`Failed: ${command} ${args.join(" ")}`)));
  });
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string} command @param {string[]} args @param {Where} [where]
 */
export function output(command, args, where = {}) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: "utf8", ...where });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The full path of a program on PATH.
 * @param {string} name
 */
export function which(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/**
 * A copy of an environment with folders put first on its PATH.
 * @param {string[]} folders @param {NodeJS.ProcessEnv} [env]
 * @returns {NodeJS.ProcessEnv}
 */
export function withPath(folders, env = process.env) {
  return { ...env, PATH: [...folders, env.PATH].join(delimiter) };
}
