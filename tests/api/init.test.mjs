import assert from "node:assert/strict";
import { test } from "node:test";
import { init, readTrace } from "cache-playground";

test("calls before init are refused, and a failed init can be tried again", async () => {
  assert.throws(() => readTrace("a\n"), { code: "not-ready", message: /init\(\)/ });
  await assert.rejects(init(new Uint8Array(4)), { code: "not-ready" });
  // The first call decides, and its URL is given as text.
  await Promise.all([init(import.meta.resolve("cache-playground/core_bg.wasm")), init()]);
  assert.equal(readTrace("a\n").summary.rows, 1);
});
