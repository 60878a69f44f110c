// @ts-check
// Builds, and runs every test. With the names of parts, topics or files it runs only those, on the quick build unless
// --release is given. With --lint, what `npm run lint` does follows the build, beside the tests.
// docs/architecture.md has examples.
import { availableParallelism } from "node:os";
import { attempt, fail } from "./lib/shell.mjs";
import { NODE_PARTS, select } from "./lib/test-parts.mjs";
import { printTimes, timed } from "./lib/timing.mjs";

const names = process.argv.slice(2).filter((name) => !["--release", "--lint"].includes(name));
const { rust, experiments, files } = await Promise.resolve()
  .then(() => select(names, process.env.INIT_CWD))
  .catch((error) => fail(error.message));
/** @param {string} part */
const filesOf = (part) => files.filter((file) => file.startsWith(`tests/${part}/`));
const needsSite = filesOf("browser").length + filesOf("package").length > 0;
// An install from git makes a release in any case.
const isQuick =
  names.length > 0 &&
  !process.argv.includes("--release") &&
  !files.includes("tests/package/install.test.mjs");

// Incremental compiling would make the crate slower to compile for the first time, and its tests slower to run.
if (names.length === 0) process.env.CARGO_INCREMENTAL = "0";

/** @type {string[]} */
const failed = [];

/**
 * Runs one part, and says whether it passed.
 * @param {string} name @param {string} command @param {string[]} args @param {Parameters<typeof attempt>[2]} [how]
 */
async function part(name, command, args, how) {
  const hasPassed = await timed(name, () => attempt(command, args, how));
  if (!hasPassed) failed.push(name);
  return hasPassed;
}

async function testRust() {
  // Beside a release build, which mostly keeps one core busy, they take the other.
  const how = { isBackground: !isQuick };
  for (const args of rust)
    await part(`cargo test ${args.join(" ")}`, "cargo", ["test", "--quiet", "--locked", ...args], how);
}

async function testInNode() {
  const runner = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  const env = { ...process.env, QUICK_BUILD: isQuick ? "1" : "" };
  for (const name of NODE_PARTS.filter((name) => filesOf(name).length > 0))
    await part(`${name} tests`, process.execPath, [...runner, ...filesOf(name)], { env });
}

async function testWasm() {
  const flags = [...(isQuick ? ["--quick"] : []), ...(needsSite ? [] : ["--package"])];
  const needs = [
    ...(needsSite ? ["--browser"] : []),
    ...(files.includes("tests/api/servers.test.mjs") ? ["--servers"] : []),
  ];
  const prepared = await Promise.all([
    part(isQuick ? "quick build" : "release build", process.execPath, ["scripts/build.mjs", ...flags]),
    needs.length === 0 || part("setting up for the tests", process.execPath, ["scripts/setup.mjs", ...needs]),
  ]);
  if (prepared.includes(false)) return;
  const isBackground = files.length > 0;
  await Promise.all([
    testInNode(),
    experiments &&
      part("experiments", process.execPath, ["scripts/experiments.mjs", "--check"], { isBackground }),
    process.argv.includes("--lint") &&
      part("lint", process.execPath, ["scripts/lint.mjs", "--built"], { isBackground }),
  ]);
}

await Promise.all([testRust(), (experiments || files.length > 0) && testWasm()]);
printTimes();
if (failed.length > 0) fail(`Failed: ${failed.join(", ")}.`);
