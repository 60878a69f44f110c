// @ts-check
// Running commands from the project's root.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{ env?: NodeJS.ProcessEnv, cwd?: string }} Where */

/**
 * The program and arguments that start a command. On Windows npm is a batch file, which only a shell could start, and
 * a shell would split paths at their spaces. So Node is given npm's own script.
 * @param {string} command @param {string[]} args
 * @returns {[string, string[]]}
 */
export function launch(command, args, platform = process.platform) {
  if (platform !== "win32" || command !== "npm") return [command, args];
  const beside = join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js");
  const { npm_execpath: running = "" } = process.env;
  return [process.execPath, [running.endsWith("npm-cli.js") ? running : beside, ...args]];
}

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
  const { status, error } = spawnSync(...launch(command, args), { cwd: root, stdio: "inherit", ...where });
  if (status !== 0) fail(`Failed: ${command} ${args.join(" ")}${error ? `\n${error.message}` : ""}`);
}

/**
 * Runs a command beside others, and says whether it worked. One in the background gets only the processor time that
 * is left over, and its output is shown when it ends.
 * @param {string} command @param {string[]} args @param {Where & { isBackground?: boolean }} [how]
 * @returns {Promise<boolean>}
 */
export function attempt(command, args, { isBackground = false, ...where } = {}) {
  const child = spawn(command, args, { cwd: root, stdio: isBackground ? "pipe" : "inherit", ...where });
  if (isBackground && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  /** @type {Buffer[]} */
  const printed = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => printed.push(chunk));
  child.on("error", (error) => console.error(error.message));
  return new Promise((resolve) => {
    child.on("close", (status) => process.stdout.write(Buffer.concat(printed), () => resolve(status === 0)));
  });
}

/**
 * As `run`, for commands that can run beside others.
 * @param {string} command @param {string[]} args @param {Parameters<typeof attempt>[2]} [how]
 */
export async function runAsync(command, args, how = {}) {
  if (!(await attempt(command, args, how))) fail(`Failed: ${command} ${args.join(" ")}`);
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
