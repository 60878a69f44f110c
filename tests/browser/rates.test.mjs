// Unequal storage rates and predictions, on the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  alerts,
  button,
  choose,
  compareAlso,
  figure,
  headline,
  idle,
  numbers,
  saved,
  says,
  set,
  site,
  upload,
  violations,
} from "./harness.mjs";

const open = site();

/** Drags the price of the top lane sideways, from `offset` pixels right of its middle. */
async function dragTopPrice(page, picture, pixels, offset = 0) {
  await picture.scrollIntoViewIfNeeded();
  const { x, y } = await picture.evaluate((picture) => {
    const { layout, scale, canvas } = picture.closest("cache-figure");
    const box = canvas.getBoundingClientRect();
    return { x: box.left + (layout.plot.left - 35) * scale, y: box.top + (layout.plot.top + 20) * scale };
  });
  await page.mouse.move(x + offset, y);
  assert.match(await picture.locator(".tip").innerText(), /costs .*\nDrag sideways/);
  await page.mouse.down();
  await page.mouse.move(x + offset + pixels, y, { steps: 4 });
  await page.mouse.up();
  await idle(page);
}

const rateBox = (page, server) => page.locator(`[data-setting="storageRates.${server}"] .typed`);

test("a parked copy is explained, goes when its lane's price is dragged up, and the link keeps the price", async (t) => {
  const page = await open(t);
  await choose(page, "Example", "Storage is cheaper in Iceland");
  await says(page, ".note", /"Iceland" has no request .* parked copy/);
  assert.deepEqual(await violations(page), []);
  const parked = async () =>
    (await numbers(page, "optimal"))
      .filter(({ event }) => event === "hold, parked")
      .map(({ server }) => server);
  assert.deepEqual(await parked(), ["Iceland"]);

  await dragTopPrice(page, figure(page, "optimal"), 80);
  assert.equal(await rateBox(page, "Iceland").inputValue(), "1");
  assert.equal(await headline(page), "The cheapest possible plan pays $44.");
  assert.deepEqual(await parked(), []);
  await page.waitForTimeout(1000);
  await page.reload();
  await says(page, ".headline", "pays $44.");
});

test("the tour's price can be dragged, or changed by a click on its arrow", async (t) => {
  const page = await open(t, { path: "#prices-figure", reducedMotion: "reduce", settled: false });
  const picture = page.locator('#prices-figure figure[data-panel="race"]');
  await picture.locator("canvas[width]").waitFor();
  await page.evaluate(() =>
    addEventListener("cache-result", ({ detail }) => Object.assign(window, { results: detail.results })),
  );
  await dragTopPrice(page, picture, 40);
  await page.waitForFunction(() => window.results?.optimal === 40.5);
  await dragTopPrice(page, picture, 0, -22);
  await page.waitForFunction(() => window.results?.optimal === 35.25);
});

test("rates begin under More settings, bring the algorithms that take them, and do not follow to another trace", async (t) => {
  const page = await open(t);
  await button(page, "Give each server its own rate").click();
  await idle(page);
  assert.equal(await page.getByText("packages stop paying").count(), 0);
  await page.getByLabel("Add a server").fill("cold.example");
  await page.getByLabel("Add a server").press("Enter");
  await set(page, "storageRates.cold.example", -1);
  assert.match((await alerts(page)).join(), /for "cold.example" must be at least 0/);
  await set(page, "storageRates.cold.example", 0.1);
  assert.deepEqual(await alerts(page), []);
  assert.ok(await figure(page, "break-even").isVisible());

  await compareAlso(page, "packcache");
  assert.match((await alerts(page)).join(), /packcache assumes one rate for all. .*break-even/);
  await upload(page, "mine.csv", "time,server,item\n0,a,x\n1,b,x\n");
  assert.deepEqual(await alerts(page), []);
  assert.equal(await rateBox(page, "cold.example").count(), 0);
});

test("an embed's settings take rates, and a sweep can vary one and saves the others", async (t) => {
  const settings = encodeURIComponent(JSON.stringify({ storageRates: { Paris: 2, "10.0.0.1": 0.25 } }));
  const page = await open(t, { path: `embed.html?preset=cheap-storage&settings=${settings}` });
  await says(page, ".note", '"10.0.0.1" has no request');
  await button(page, "Sweep").click();
  await choose(page, "Across setting", "Storage rate on 10.0.0.1");
  await button(page, "Run the sweep").click();
  await idle(page);
  const [header] = String(await saved(page, button(page, "Save CSV"))).split(/\r?\n/);
  assert.deepEqual(
    header.split(",").filter((name) => name.startsWith("storageRates")),
    ["storageRates.10.0.0.1", "storageRates.Paris"],
  );
});

test("predictions say that they look at the future, and the caution moves the figure's limits", async (t) => {
  const page = await open(t, { path: "embed.html?preset=forecast" });
  await says(page, ".note", "we look at the future");
  // The lesson speaks of these three.
  const wrong = (await numbers(page, "predicted")).filter(({ event }) => event === "wrong prediction");
  assert.deepEqual(
    wrong.map(({ server }) => server),
    ["Lisbon", "Oslo", "Paris"],
  );
  await says(page, "figcaption", "until about 20% of them are wrong");
  await set(page, "caution", 0.1);
  const limits = (await numbers(page, "predictions")).filter(({ series }) => series.startsWith("limit"));
  assert.deepEqual(
    limits.map((row) => row["bill, divided by the cheapest possible"]),
    ["11", "1.7"],
  );
  await choose(page, "Predictor", "Learned from the past");
  await says(page, ".note", "from past requests alone");
});

test("the finder takes the lab's rates, and its trace opens with them", async (t) => {
  const page = await open(t, { path: "embed.html?preset=cheap-storage" });
  assert.equal(await button(page, "Exact price curve").count(), 0);
  await button(page, "Find a worst case").click();
  await set(page, "trials", 3000);
  await button(page, "Search").click();
  await says(page, "figcaption", /Break-even pays 2\.99\d* times/);
  await button(page, "Search").waitFor();
  await button(page, "Open this trace").click();
  await says(page, "figcaption", /Break-even (2\.99\d|3\.000)×/);
});
