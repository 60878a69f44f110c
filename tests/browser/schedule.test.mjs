import assert from "node:assert/strict";
import { test } from "node:test";
import { dataPath, needsData } from "../data.mjs";
import {
  alerts,
  choose,
  compareAlso,
  figure,
  headline,
  idle,
  ink,
  numbers,
  set,
  site,
  upload,
} from "./harness.mjs";

const open = site();
const EXAMPLE = "DP_Greedy pays $14.96, 1.6% less than the best plan that sends each item alone.";

test("the page opens on the running example, solved and drawn", async (t) => {
  const page = await open(t);
  assert.equal(await headline(page), EXAMPLE);
  for (const id of ["dp-greedy", "optimal", "packcache", "costs", "similarity"]) {
    assert.ok((await ink(page, id)).share > 0.003, id);
  }
  const costs = (await numbers(page, "costs")).map((row) => row["total cost, $"]);
  assert.deepEqual(costs, ["14.96", "15.2", "21", "12.16", "12.96"]);
  assert.equal((await numbers(page, "similarity"))[0]["chosen pair"], "yes");
  assert.deepEqual((await numbers(page, "fp-tree")).at(-1), { path: "d1 → d2", "joint requests": "3" });
  const events = (await numbers(page, "packcache")).map(({ event }) => event);
  assert.ok(events.includes("expiry") && events.includes("renewal × 1"));
});

test("settings redraw the result, and a bad one is shown beside its control", async (t) => {
  const page = await open(t);
  await page.getByRole("slider", { name: "Package discount" }).fill("0.5");
  await idle(page);
  const cheaper = await headline(page);
  assert.match(cheaper, /pays \$9\.60,/);
  await set(page, "start", 3);
  assert.match(
    await page.locator('[data-setting="start"] .error').innerText(),
    /after the first request at 0.5/,
  );
  assert.equal(await headline(page), cheaper);
  await set(page, "start", 0);
  await compareAlso(page, "greedy");
  assert.match(await headline(page), /^Greedy pays \$17.70, 16.4% more/);
  assert.deepEqual(await alerts(page), []);
});

test("a tooltip names the mark under the pointer", async (t) => {
  const page = await open(t);
  const canvas = figure(page, "dp-greedy").locator("canvas");
  await canvas.hover({ position: { x: (await canvas.boundingBox()).width / 2, y: 119 } });
  assert.equal(
    await figure(page, "dp-greedy").locator(".tip").innerText(),
    "s3 holds the package d1 + d2\nfrom 0.8 to 4\nCost: 5.12",
  );
});

test("an uploaded taxi trace gives its optimum and a zoomable schedule", needsData, async (t) => {
  const page = await open(t);
  await upload(page, dataPath("taxi/nyc-tlc-2019-03.csv"));
  assert.match((await alerts(page))[0], /Several columns could be the time/);
  await choose(page, "Role of tpep_pickup_datetime", "Time");
  await choose(page, "Role of PULocationID", "Server");
  await choose(page, "Role of DOLocationID", "Item");
  await set(page, "storageRate", 0.0001);
  await set(page, "transferPrice", 1);
  assert.match(await page.locator(".summary").innerText(), /6,500 rows, 198 servers, 209 items/);
  assert.match(await figure(page, "optimal").innerText(), /51,286 /);
  assert.ok((await numbers(page, "costs")).some((row) => row["total cost"] === "51286.1025"));

  const whole = await ink(page, "optimal");
  assert.ok(whole.share > 0.05);
  assert.equal(await page.locator(".diagrams").getAttribute("data-dense"), "true");
  for (let step = 0; step < 5; step++) await page.getByRole("button", { name: "Zoom in on time" }).click();
  await idle(page);
  assert.equal(await page.locator(".diagrams").getAttribute("data-dense"), "false");
  assert.ok((await numbers(page, "optimal")).some(({ event }) => event === "hold"));
  await page.getByRole("button", { name: "Show all" }).click();
  await idle(page);
  assert.equal((await ink(page, "optimal")).checksum, whole.checksum);
});

test("keys, dragging and the item filter move all diagrams together", async (t) => {
  const page = await open(t);
  const requests = async (id) =>
    (await numbers(page, id))
      .filter(({ event }) => event === "request")
      .map(({ time }) => time)
      .join(" ");
  const canvas = figure(page, "dp-greedy").locator("canvas");
  await canvas.press("+");
  await idle(page);
  assert.equal(await requests("optimal"), "1.1 1.4 1.4 2.6");
  await canvas.dragTo(canvas, { sourcePosition: { x: 800, y: 50 }, targetPosition: { x: 100, y: 50 } });
  await idle(page);
  assert.equal(await requests("packcache"), "2.6 3.2 4 4");
  await choose(page, "Item filter", "d2");
  assert.equal(await requests("optimal"), "0.8 1.1 1.4 3.2 4");
});

test("a malformed row is located, and the previous result stays", async (t) => {
  const page = await open(t);
  const before = await ink(page, "optimal");
  await upload(page, "mine.csv", "time,server,item\n1,a,x\nsoon,b,x\n");
  assert.deepEqual(await alerts(page), [
    'mine.csv: Line 3, column 1 ("time"): "soon" is not a number or a date. For an unusual date, set “Date format”.',
  ]);
  assert.equal(await headline(page), EXAMPLE);
  assert.deepEqual(await ink(page, "optimal"), before);
  await set(page, "discount", 0.5);
  assert.match(await headline(page), /pays \$9\.60,/);
});

test("pasted and dropped traces are solved, and their names stay text", async (t) => {
  const page = await open(t);
  await page.getByRole("button", { name: "Paste" }).click();
  await page
    .getByRole("textbox", { name: "Text of your data" })
    .fill("time,server,item\n0,<img src=x>,<b>\n2,b,<b>");
  await page.getByRole("button", { name: "Use this text" }).click();
  await idle(page);
  assert.equal((await numbers(page, "optimal"))[0].server, "<img src=x>");
  assert.equal(await page.locator("img, b").count(), 0);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['[{"time": 0, "item": 1}, {"time": 1, "item": 2}]'], "two.json"));
    return transfer;
  });
  await page.locator(".lab").dispatchEvent("drop", { dataTransfer });
  await idle(page);
  assert.match(await page.locator(".summary:visible").innerText(), /2 rows, 1 server, 2 items/);
});

test("the page fits 360 pixels, follows the dark theme and is crisp at high density", async (t) => {
  const page = await open(t, {
    viewport: { width: 360, height: 700 },
    deviceScaleFactor: 2,
    colorScheme: "dark",
  });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const canvas = figure(page, "optimal").locator("canvas");
  const corner = () => canvas.evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1).data[0]);
  assert.equal(await canvas.evaluate((canvas) => canvas.width / canvas.clientWidth), 2);
  assert.ok((await corner()) < 50);
  await page.getByRole("button", { name: "Light theme" }).click();
  await canvas.scrollIntoViewIfNeeded();
  await idle(page);
  assert.equal(await corner(), 255);
});
