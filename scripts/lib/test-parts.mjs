// @ts-check
// Which tests the arguments of `npm test` ask for.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { filesIn } from "./files.mjs";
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

/** The programs that use the crate from outside are short, so it is not optimised for them. */
const LIBRARY = ["--profile", "dev", "--test", "library"];

const nodeFiles = NODE_PARTS.flatMap((part) =>
  readdirSync(join(root, "tests", part))
    .filter((file) => file.endsWith(".test.mjs"))
    .map((file) => `tests/${part}/${file}`),
);
/** The Rust modules that have a `tests` module, as "trace/read". */
const rustModules = [
  ...new Set(filesIn(join(root, "src")).flatMap((file) => /^(.+)\/tests[/.]/.exec(file)?.[1] ?? [])),
];

/** The arguments that run the tests under a path of `src/`, such as "trace/read/tests/gps". @param {string} path */
const under = (path) => ["--lib", `${path.replaceAll("/", "::")}::`];

/** @param {string} file */
const topicOf = (file) => file.replace(/.*\/|\.test\.mjs$/g, "");

/** @param {string} name A part, a topic such as "schedule", or a path from `folder`. @param {string} folder @returns {Selection} */
function selectOne(name, folder) {
  const nothing = { rust: [], experiments: false, files: [] };
  if (name === "rust") return { ...nothing, rust: [["--lib"], LIBRARY, ["--profile", "dev", "--doc"]] };
  if (name === "experiments") return { ...nothing, experiments: true };
  const path = NODE_PARTS.includes(name)
    ? `tests/${name}`
    : relative(root, resolve(folder, name)).replaceAll(sep, "/");
  const byPath = nodeFiles.filter((file) => file === path || file.startsWith(`${path}/`));
  if (byPath.length > 0 && path !== "tests") return { ...nothing, files: byPath };

  if (path === "tests/library.rs") return { ...nothing, rust: [LIBRARY] };
  const module = rustModules.find((module) => `${path}/`.startsWith(`src/${module}/tests`));
  if (module && existsSync(join(root, path))) {
    // A file that holds only helpers runs all the tests that stand beside it.
    const hasTests = path.endsWith(".rs") && /#\[test\]/.test(readFileSync(join(root, path), "utf8"));
    return {
      ...nothing,
      rust: [under(hasTests ? path.slice("src/".length, -".rs".length) : `${module}/tests`)],
    };
  }

  const files = nodeFiles.filter((file) => topicOf(file) === name);
  const rust = rustModules.filter((module) => topicOf(module) === name).map(under);
  if (files.length + rust.length > 0) return { ...nothing, rust, files };
  const topics = [...new Set([...rustModules, ...nodeFiles].map(topicOf))].filter(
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
