// The build's scripts, on machines unlike this one.
import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "../../scripts/lib/shell.mjs";
import { encodedFlags } from "../../scripts/lib/wasm.mjs";

test("a space in the home folder stays inside its flag, and the user's own flags are kept", () => {
  const flags = encodedFlags("core", { CARGO_HOME: "/a b/.cargo", RUSTFLAGS: " -C  debuginfo=1" });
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
