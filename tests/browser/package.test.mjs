import assert from "node:assert/strict";
import { test } from "node:test";
import { site } from "./harness.mjs";

const open = site("lib");

test("the package's API works in a browser as it does in Node", async (t) => {
  const prepare = (page) =>
    page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  const page = await open(t, { path: "blank", prepare, settled: false });
  const total = await page.evaluate(async () => {
    const { init, readTrace, schedule } = await import("./browser.js");
    await init();
    return schedule(readTrace("time,server,item\n0,a,x\n2,b,x\n")).cost.total;
  });
  assert.equal(total, 3);
});
