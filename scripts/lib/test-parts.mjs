// @ts-check
// Which tests the arguments of `npm test` ask for.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { root } from "./shell.mjs";

/**
 * @typedef {object} Selection
 * @property {string[][]} rust The arguments of each `cargo test`.
 * @property {boolean} experiments
 * @property {string[]} files Node's test files, from the project's root.
 */

/** The folders of `tests/` that Node runs, in that order. */
export const NODE_PARTS = ["api", "browser", "package"];
export const PARTS = ["rust", "experiments", ...NODE_PARTS];

const nodeFiles = NODE_PARTS.flatMap((part) =>
  readdirSync(join(root, "tests", part))
    .filter((file) => file.endsWith(".test.mjs"))
    .map((file) => `tests/${part}/${file}`),
);
const rustPrograms = readdirSync(join(root, "tests"))
  .filter((name) => name.endsWith(".rs") || existsSync(join(root, "tests", name, "main.rs")))
  .map((name) => name.replace(/\.rs$/, ""));

/** @param {string} file */
const topicOf = (file) => file.replace(/.*\/|\.test\.mjs$/g, "");

/** @param {string} name A part, a topic such as "schedule", or a path from `folder`. @param {string} folder @returns {Selection} */
function selectOne(name, folder) {
  const nothing = { rust: [], experiments: false, files: [] };
  if (name === "rust") return { ...nothing, rust: [[]] };
  if (name === "experiments") return { ...nothing, experiments: true };
  const path = NODE_PARTS.includes(name)
    ? `tests/${name}`
    : relative(root, resolve(folder, name)).replaceAll(sep, "/");
  const byPath = nodeFiles.filter((file) => file === path || file.startsWith(`${path}/`));
  if (byPath.length > 0 && path !== "tests") return { ...nothing, files: byPath };

  const [, program = "", module] = /^tests\/(\w+)(?:\/(\w+))?(?:\.rs)?$/.exec(path) ?? [];
  if (rustPrograms.includes(program) && existsSync(join(root, path))) {
    // A file that holds only helpers runs its whole program.
    const hasTests =
      module && path.endsWith(".rs") && /#\[test\]/.test(readFileSync(join(root, path), "utf8"));
    return { ...nothing, rust: [["--test", program, ...(hasTests ? [`${module}::`] : [])]] };
  }

  const files = nodeFiles.filter((file) => topicOf(file) === name);
  const rust = rustPrograms.includes(name) ? [["--test", name]] : [];
  if (files.length + rust.length > 0) return { ...nothing, rust, files };
  const topics = [...new Set([...rustPrograms, ...nodeFiles.map(topicOf)])].filter(
    (topic) => !PARTS.includes(topic),
  );
  throw new Error(
    `No tests are called "${name}". Give a test file, a part (${PARTS.join(", ")}) or a topic (${topics.sort().join(", ")}).`,
  );
}

/** With no names, everything. @param {string[]} names @returns {Selection} */
export function select(names, folder = root) {
  const each = (names.length > 0 ? names : PARTS).map((name) => selectOne(name, folder));
  return {
    rust: each.flatMap(({ rust }) => rust),
    experiments: each.some(({ experiments }) => experiments),
    files: [...new Set(each.flatMap(({ files }) => files))],
  };
}
