import assert from "node:assert/strict";
import { test } from "node:test";
import { alerts, choose, headline, idle, ink, set, site, upload } from "./harness.mjs";

const open = site();

test("a million requests on 1,000 servers solve and draw while the page answers", async (t) => {
  const page = await open(t);
  const rows = Array.from({ length: 1e6 }, (_, row) => `${row / 100},s${(row * 7919) % 1000},d${row % 37}`);
  // Counts the frames that pass while work is shown to be under way. A blocked page would have none.
  await page.locator(".lab").evaluate((lab) => {
    window.busyFrames = 0;
    const frame = () => {
      if (lab.querySelector("progress[value]")) window.busyFrames++;
      requestAnimationFrame(frame);
    };
    frame();
  });
  await upload(page, "million.csv", `time,server,item\n${rows.join("\n")}`);
  assert.match(await page.locator(".summary").innerText(), /1,000,000 rows, 1,000 servers, 37 items/);
  assert.ok((await page.evaluate(() => window.busyFrames)) > 1);
  assert.ok((await ink(page, "optimal")).share > 0.05);
  for (let step = 0; step < 12; step++) await page.getByRole("button", { name: "Zoom in on time" }).click();
  await idle(page);
  assert.equal(await page.locator(".diagrams").getAttribute("data-dense"), "false");
});

test("long work can be cancelled, and the page goes on", async (t) => {
  const page = await open(t);
  await choose(page, "Example", "Synthetic: 10 taxis in 50 zones");
  const before = await headline(page);
  await page.locator('[data-setting="requests"] .typed').fill("10000000");
  await page.getByRole("button", { name: "Cancel" }).click();
  await idle(page);
  assert.match((await alerts(page))[0], /Cancelled/);
  assert.equal(await headline(page), before);
  await set(page, "requests", 50);
  assert.notEqual(await headline(page), before);
  assert.deepEqual(await alerts(page), []);
});

test("after a worker fails, the page says why and goes on", async (t) => {
  const page = await open(t);
  const before = await headline(page);
  await page.workers()[0].evaluate(() => {
    const { postMessage } = self;
    self.postMessage = () => {
      self.postMessage = postMessage;
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await set(page, "discount", 0.5);
  assert.match((await alerts(page))[0], /A worker failed: it ran out of memory/);
  assert.equal(await headline(page), before);
  await page.getByRole("button", { name: "Run again" }).click();
  await idle(page);
  assert.match(await headline(page), /pays \$9\.60,/);
});

test("a worker script that does not load is reported", async (t) => {
  const prepare = (page) => page.route("**/light-worker*.js", (route) => route.abort(), { times: 1 });
  const page = await open(t, { prepare, settled: false });
  assert.match(await page.getByRole("alert").innerText(), /its script could not be loaded/);
  await page.getByRole("button", { name: "Run again" }).click();
  await idle(page);
  assert.match(await headline(page), /14\.96/);
});

test("of many quick changes, the last one's answer stays", async (t) => {
  const page = await open(t);
  await page.getByRole("slider", { name: "Package discount" }).evaluate((slider) => {
    for (const value of [0.1, 0.9, 0.3, 1, 0.5]) {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }
  });
  await idle(page);
  assert.match(await headline(page), /pays \$9\.60,/);
});
