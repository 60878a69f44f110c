// Nothing that the user has set is lost without a way back.
import assert from "node:assert/strict";
import { test } from "node:test";
import { seeded } from "../../benches/lib/common.mjs";
import {
  addressHolds,
  alerts,
  button,
  choose,
  compareAlso,
  drop,
  headline,
  idle,
  numbers,
  paste,
  saved,
  says,
  secretLog,
  set,
  site,
  unfold,
  upload,
  visit,
} from "./harness.mjs";

const open = site();
const box = (page, name) => page.locator(`[data-setting="${name}"]:visible .typed`);
const undo = (page) => page.getByRole("button", { name: /^Undo: / });
const sentences = (page) => page.locator(".finding .sentence").allInnerTexts();
const title = (page) => page.locator(".report h2").innerText();
const STRING = "1 2 3 4 1 2 5 1 2 3 4 5";

test("a trace follows only to a lab that is unchanged, and a pasted string keeps the user's frames", async (t) => {
  const page = await open(t);
  await set(page, "transferPrice", 7);
  const before = await headline(page);
  await visit(page, "Eviction");
  await set(page, "capacity", 4);
  await paste(page, STRING);
  await says(page, ".summary", "12 rows");
  assert.equal(await box(page, "capacity").inputValue(), "4");
  await visit(page, "Schedule");
  assert.equal(await headline(page), before);
  await visit(page, "Placement");
  await visit(page, "Eviction");
  await choose(page, "Example", "The textbook's reference string");
  await undo(page).click();
  await says(page, ".summary", "12 rows");
});

test("an example that replaces a setting, and rates that untick an algorithm, offer Undo", async (t) => {
  const page = await open(t);
  await set(page, "transferPrice", 7);
  await choose(page, "Example", "Synthetic: Zipf requests");
  await says(page, ".set-aside span", "your settings (Transfer price)");
  await undo(page).click();
  assert.equal(await box(page, "transferPrice").inputValue(), "7");
  await compareAlso(page, "predicted");
  await button(page, "Give each server its own rate").click();
  await says(page, ".set-aside span", /Predicted expiry, which needs? one rate/);
  await undo(page).click();
  await says(page, "summary", /Algorithms: .* and [34] more/);
  assert.ok(await page.getByRole("checkbox", { name: "Predicted expiry" }).isChecked());
});

test("the report keeps its assumptions, its file and its roles, and has one control for edges", async (t) => {
  const page = await open(t);
  await upload(page, "z.log", secretLog(300, 3));
  await upload(page, "a.log", secretLog(400));
  await says(page, ".summary", "8 servers");
  await visit(page, "Report");
  assert.deepEqual(
    [await title(page), await box(page, "edgeServers").inputValue()],
    ["Cache report on a.log", "1"],
  );
  await unfold(page);
  assert.doesNotMatch(await page.locator(".report .summary").innerText(), /edge/);
  assert.equal(await page.locator('.report [data-setting="edgeServers"]').count(), 1);

  const values = {
    capacity: "3 MB",
    expireAfter: "2 h",
    target: "50",
    edgeServers: "2",
    perGbMonth: "4",
    perGbSent: "0.5",
  };
  for (const [name, value] of Object.entries(values))
    await set(page, name, name === "target" ? "50%" : value);
  await choose(page, "Your policy", "FIFO");
  await page.getByText("Filter and group the requests").last().click();
  await set(page, "topItems", 20);
  await says(page, ".report .intro .warning", /only a part of the file: filters leave out \d+ rows/);
  assert.match(String(await saved(page, button(page, "Save as HTML"))), /only a part of the file/);
  const said = await sentences(page);
  await addressHolds(page, ({ scenario }) => scenario?.source.options.topItems === 20);
  await page.reload();
  await idle(page);
  assert.deepEqual(await sentences(page), said);
  for (const [name, value] of Object.entries(values)) assert.equal(await box(page, name).inputValue(), value);

  await upload(page, "a.log", secretLog(400));
  await upload(page, "damaged.gz", Buffer.from([31, 139, 8, 0, 1, 2, 3]));
  assert.deepEqual(
    [await title(page), await sentences(page), (await alerts(page)).length],
    ["Cache report on a.log", said, 1],
  );
  await page.goto(new URL("labs.html?lab=report", page.url()).href);
  await says(page, ".report h2", "a.log");
});

test("a log that is dropped on a received report takes its place in the address", async (t) => {
  const sender = await open(t, { lab: "Report" });
  await button(sender, "Copy link").click();
  const path = new URL(await sender.getByLabel("Link to this report").inputValue()).hash;
  const page = await open(t, { path });
  await upload(page, "mine.log", secretLog(300));
  await addressHolds(page, ({ scenario }) => scenario);
  await page.reload();
  await says(page, ".report h2", "mine.log");
  await page.goBack();
  await says(page, ".report .controls", "One cache gets every request");
});

test("after a drop on the tour, Back is the tour and Forward the report", async (t) => {
  const page = await open(t, { path: "", settled: false });
  await page.locator(".hero canvas").waitFor();
  await drop(page, { "mine.log": secretLog(300) });
  await says(page, ".report h2", "mine.log");
  await addressHolds(page, ({ scenario }) => scenario);
  await page.evaluate(() => history.go(-2));
  await page.locator(".hero").waitFor();
  await page.goForward();
  await says(page, ".report h2", "mine.log");
});

test("Cancel stops a file that is still being opened", async (t) => {
  const page = await open(t, { lab: "Report" });
  const said = await sentences(page);
  await page.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    const waiting = new Promise((resolve) => Object.assign(window, { goOn: resolve }));
    Blob.prototype.arrayBuffer = function () {
      return waiting.then(() => arrayBuffer.call(this));
    };
  });
  await drop(page, { "mine.log": secretLog(300) });
  await button(page, "Cancel").click();
  await page.evaluate(() => goOn());
  await idle(page);
  assert.deepEqual([await title(page), await sentences(page)], ["Cache report on a synthetic example", said]);
});

test("the links under the size and under the costliest items show those answers", async (t) => {
  const page = await open(t, { lab: "Report" });
  await upload(page, "mine.log", secretLog(600));
  await set(page, "target", 55);
  const [[size], items] = [await sentences(page), await numbers(page, "items")];
  await button(page, "See this in the eviction lab").first().click();
  await says(page, ".advice", "to hit 55%");
  const needs = (text) => Number(/LRU (?:needs )?([\d.]+) MB/.exec(text.split(";").at(-1))[1]);
  assert.ok(Math.abs(needs(await page.locator(".advice > p").innerText()) / needs(size) - 1) < 0.03);
  await visit(page, "Report");
  await button(page, "See this in the eviction lab").last().click();
  await idle(page);
  assert.deepEqual(await numbers(page, "costliest"), items);
});

test("a sweep offers and exports only the settings that act", async (t) => {
  const page = await open(t, { lab: "Placement" });
  const axes = () =>
    page
      .getByLabel("Across setting")
      .filter({ visible: true })
      .locator("option")
      .evaluateAll((all) => all.map(({ value }) => value));
  const offers = async (...names) => {
    const offered = await axes();
    return names.filter((name) => offered.includes(name));
  };
  await upload(page, "servers.csv", "id,capacity,bandwidth,distance\nnorth,5,12,6\nsouth,7,10,2\n");
  await button(page, "Sweep").click();
  await idle(page);
  assert.deepEqual(await offers("capacity", "servers", "roundLength", "replicas"), ["replicas"]);
  const { options } = JSON.parse(await saved(page, button(page, "Save JSON"))).sweep;
  assert.deepEqual(
    ["capacity", "servers", "replicas"].filter((name) => name in options),
    ["replicas"],
  );
  for (const [lab, acting, idling] of [
    ["Schedule", ["discount", "minSimilarity"], ["keepFor", "caution", "accuracy"]],
    ["Eviction", ["capacity", "expireAfter"], ["closenessWeight", "maxHops", "servers"]],
  ]) {
    await visit(page, lab);
    await button(page, "Sweep").click();
    assert.deepEqual(await offers(...acting, ...idling), acting);
  }
});

test("an experiment's title and verdict go with its data and its axis", async (t) => {
  const page = await open(t);
  for (const leave of [
    () => choose(page, "Example", "Synthetic: Zipf requests"),
    () => choose(page, "Across setting", "Transfer price λ"),
  ]) {
    await button(page, "Experiments").click();
    await page.locator('[data-experiment="dp-greedy-discount"] .primary').click();
    await page.locator(".claim").waitFor();
    await leave();
    assert.deepEqual(
      [await headline(page), await page.locator(".claim").count()],
      ["How does the result change with a setting?", 0],
    );
  }
});

test("errors name a setting by its label, and a right-to-left name is fenced off", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await set(page, "expireAfter", -1);
  assert.match((await alerts(page))[0], /^“Expire after” must/);
  await set(page, "expireAfter", "");
  await paste(page, "item\n\u05d0\u05d1\nb\n\u05d0\u05d1");
  await says(page, ".sentence", "Request 1 is for \u2068\u05d0\u05d1\u2069:");
  assert.equal((await numbers(page, "frames"))[0].item, "\u05d0\u05d1");
  await button(page, "Sweep").click();
  await page.getByLabel("From", { exact: true }).last().fill("-5");
  await button(page, "Run the sweep").click();
  await says(page, ".error", /“Capacity”/);
  assert.doesNotMatch((await alerts(page)).join(), /axes\./);
});

/** In each tab, a setting to edit and values for it. */
const EDITS = {
  Schedule: ["transferPrice", [7, 8, 9]],
  Eviction: ["capacity", [5, 6, 7]],
  Report: ["target", [31, 32, 33]],
};
const FILES = [
  { "string.txt": STRING },
  { "one.csv": "time,server,item\n0,a,x\n2,b,x\n3,a,y\n" },
  { "two.csv": "time,server,item\n0,c,z\n5,c,z\n" },
  { "bad.csv": "time,item\n1,a\nsoon,b\n" },
];

for (const seed of [1, 2])
  test(`random walk ${seed} of drops, edits, tabs, reloads, Back and Cancel loses no setting without Undo`, async (t) => {
    const page = await open(t);
    const [next, done, chosen] = [seeded(seed), [], {}];
    const pick = (all) => all[Math.floor(next() * all.length)];
    const tab = () => page.locator('nav [aria-current="true"]').innerText();
    const shown = async () => box(page, EDITS[await tab()][0]).inputValue();
    const recorded = () => page.waitForTimeout(500);
    const moves = {
      async edit() {
        const [name, values] = EDITS[await tab()];
        chosen[await tab()] = String(pick(values));
        await set(page, name, chosen[await tab()]);
      },
      tab: () => visit(page, pick(Object.keys(EDITS))),
      drop: () => drop(page, pick(FILES)),
      async cancel() {
        await drop(page, pick(FILES));
        await page.locator(".progress button").evaluateAll((all) => all[0]?.click());
      },
      reload: () => recorded().then(() => page.reload()),
      async back() {
        await recorded();
        if ((await page.evaluate(() => history.length)) < 3) return;
        await page.goBack();
        await idle(page);
        await page.goForward();
      },
    };
    for (let step = 0; step < 30; step++) {
      done.push(pick(["edit", "edit", "tab", "tab", "drop", "drop", "cancel", "reload", "back"]));
      await moves[done.at(-1)]();
      await idle(page);
      const wanted = chosen[await tab()];
      if (wanted === undefined || (await shown()) === wanted) continue;
      assert.ok(["drop", "cancel"].includes(done.at(-1)) && (await undo(page).isVisible()), done.join());
      await undo(page).click();
      await idle(page);
      assert.equal(await shown(), wanted, done.join());
    }
  });

test("the assumptions that a report's link brings to a lab are the user's", async (t) => {
  const page = await open(t, { lab: "Report" });
  await upload(page, "a.log", secretLog(300));
  await says(page, ".report h2", "a.log");
  await set(page, "expireAfter", "6 h");
  await button(page, "See this in the eviction lab").nth(1).click();
  await says(page, ".headline", "expire after 6 hours");
  await drop(page, { "b.log": secretLog(150, 2) });
  await says(page, ".summary", "150 rows");
  await undo(page).click();
  await says(page, ".headline", "expire after 6 hours");
});
