// The scripts that build and test, also on machines unlike this one.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { filesIn } from "../../scripts/lib/files.mjs";
import { attempt, launch, root } from "../../scripts/lib/shell.mjs";
import { select } from "../../scripts/lib/test-parts.mjs";
import { encodedFlags, sourceKey } from "../../scripts/lib/wasm.mjs";

test("a space in the home folder stays inside its flag, and the user's own flags are kept", () => {
  const flags = encodedFlags({ CARGO_HOME: "/a b/.cargo", RUSTFLAGS: " -C  debuginfo=1" });
  assert.deepEqual(flags.split("\x1f"), [
    "-C",
    "debuginfo=1",
    "-Ctarget-feature=+simd128",
    "--remap-path-prefix=/a b/.cargo=cargo",
  ]);
});

test("on Windows npm is started without a shell", () => {
  const [program, [script, ...rest]] = launch("npm", ["install", "a b.tgz"], "win32");
  assert.deepEqual([program, rest], [process.execPath, ["install", "a b.tgz"]]);
  assert.match(script, /npm-cli\.js$/);
});

test("a kept module serves a copy of the project, and not after any change to its sources", (t) => {
  const copy = mkdtempSync(join(tmpdir(), "cache-playground-"));
  t.after(() => rmSync(copy, { recursive: true }));
  for (const path of ["src", "scripts", "Cargo.toml", "Cargo.lock", "wasm-pack.toml", "package-lock.json"])
    cpSync(join(root, path), join(copy, path), { recursive: true });
  const keys = [sourceKey(copy)];
  assert.deepEqual(keys, [sourceKey()]);
  writeFileSync(join(copy, "src/schedule/tests/mod.rs"), "changed");
  assert.deepEqual(keys, [sourceKey(copy)], "a test is no source");
  for (const change of [
    () => writeFileSync(join(copy, "src/schedule/mod.rs"), "changed"),
    () => renameSync(join(copy, "src/error.rs"), join(copy, "src/errors.rs")),
    () => rmSync(join(copy, "src/lib.rs")),
    () => writeFileSync(join(copy, "Cargo.lock"), "changed"),
    () => writeFileSync(join(copy, "wasm-pack.toml"), "changed"),
  ]) {
    change();
    keys.push(sourceKey(copy));
  }
  assert.equal(new Set(keys).size, keys.length);
});

const ALL_OF_RUST = [["--lib"], ["--profile", "dev", "--test", "library"], ["--profile", "dev", "--doc"]];

test("with no argument every test is chosen", () => {
  assert.deepEqual(
    filesIn(join(root, "tests")).filter((file) => file.endsWith(".rs")),
    ["library.rs"],
  );
  const all = filesIn(join(root, "tests")).filter((file) => file.endsWith(".test.mjs"));
  const { rust, experiments, files } = select([]);
  assert.deepEqual(
    [rust, experiments, files.sort()],
    [ALL_OF_RUST, true, all.map((file) => `tests/${file}`)],
  );
});

test("an argument chooses a part, a topic or a file", () => {
  const nothing = { rust: [], experiments: false, files: [] };
  for (const [name, chosen] of [
    ["rust", { rust: ALL_OF_RUST }],
    ["experiments", { experiments: true }],
    ["tests/api/init.test.mjs", { files: ["tests/api/init.test.mjs"] }],
    ["./src/trace/read/tests/", { rust: [["--lib", "trace::read::tests::"]] }],
    ["src/trace/read/tests/gps.rs", { rust: [["--lib", "trace::read::tests::gps::"]] }],
    ["src/schedule/tests/plain.rs", { rust: [["--lib", "schedule::tests::"]] }],
    ["src/preload/tests.rs", { rust: [["--lib", "preload::tests::"]] }],
    ["tests/library.rs", { rust: [["--profile", "dev", "--test", "library"]] }],
    [
      "schedule",
      {
        rust: [["--lib", "schedule::"]],
        files: ["tests/api/schedule.test.mjs", "tests/browser/schedule.test.mjs"],
      },
    ],
  ])
    assert.deepEqual(select([name]), { ...nothing, ...chosen }, name);
  assert.deepEqual(select(["api"]), select(["."], join(root, "tests/api")));
  for (const name of ["shedule", "src/trace/read/tests/none.rs"])
    assert.throws(() => select([name]), /No tests are called.*schedule/);
});

test("a command that fails, or is missing, is reported as failed", async () => {
  const how = { isBackground: true };
  const exit = (status) => attempt(process.execPath, ["--eval", `process.exit(${status})`], how);
  assert.deepEqual(await Promise.all([exit(0), exit(3), attempt("no-such-program", [], how)]), [
    true,
    false,
    false,
  ]);
});
