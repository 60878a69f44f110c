import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import {
  alerts,
  button,
  headline,
  idle,
  numbers,
  saved,
  says,
  set,
  site,
  upload,
  visit,
} from "./harness.mjs";

const open = site();
const sample = (name) => new URL(`../cases/${name}`, import.meta.url);
const openFile = (page, file) => page.locator("cache-share input[type=file]").setInputFiles(file);

/** Does something, and waits until the address has followed. */
async function recorded(page, action) {
  const before = page.url();
  await action();
  await page.waitForURL((url) => url.href !== before);
  return headline(page);
}

test("back, forward, reload and a new tab all keep the scenario", async (t) => {
  const page = await open(t);
  const first = await headline(page);
  const second = await recorded(page, () => upload(page, "mine.csv", "time,server,item\n0,å,x\n2,b,x\n"));
  const third = await recorded(page, () => set(page, "transferPrice", 7));
  assert.equal(new Set([first, second, third]).size, 3);
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await says(tab, ".headline", third);
  for (const [move, expected] of [
    ["goBack", second],
    ["reload", second],
    ["goBack", first],
    ["goForward", second],
    ["goForward", third],
  ]) {
    await page[move]();
    await says(page, ".headline", expected);
  }
});

for (const lab of ["Placement", "Eviction", "Preload"]) {
  test(`${lab}: a link holds the lab and its sweep`, async (t) => {
    const page = await open(t, { lab });
    await button(page, "Sweep").click();
    await idle(page);
    await button(page, "Share").click();
    const link = await page.getByLabel("Link", { exact: true }).inputValue();
    const other = await open(t, { path: new URL(link).hash });
    assert.deepEqual(await numbers(other, "sweep"), await numbers(page, "sweep"));
  });
}

test("a scenario too large for a link says so, survives a reload, and saves as a file", async (t) => {
  const page = await open(t);
  const rows = Array.from(
    { length: 2000 },
    (_, row) => `${row}.${randomInt(1e9)},s${row % 3},item${row % 90}`,
  );
  await upload(page, "large.csv", `time,server,item\n${rows.join("\n")}`);
  const expected = await headline(page);
  await page.waitForURL(/#kept/);
  assert.equal(await page.locator("#notice").innerText(), "");
  await page.reload();
  await says(page, ".headline", expected);
  await button(page, "Share").click();
  await says(page, "cache-share", "too large for a link");
  const buffer = await saved(page, button(page, "Save as a file"));

  const other = await open(t);
  await button(other, "Share").click();
  await openFile(other, { name: "scenario.json", mimeType: "application/json", buffer });
  await says(other, ".headline", expected);
});

test("version 1 of links and of saved scenarios opens", async (t) => {
  const linked = await open(t, { path: `#${readFileSync(sample("link-v1.txt"), "utf8").trim()}` });
  const filed = await open(t);
  await button(filed, "Share").click();
  await openFile(filed, sample("scenario-v1.json").pathname);
  for (const page of [linked, filed]) {
    await says(page, ".headline", "Greedy pays 9,");
    await says(page, ".sentence", "b needs x at 2");
  }
});

test("version 1 of a lab's state, as a tab keeps it across a reload, opens", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await page.waitForFunction(() => location.hash.length > 1);
  await page.addInitScript(
    (link) =>
      sessionStorage.setItem(
        `cache-playground ${new URL(".", location.href).pathname} lab v1 schedule`,
        link,
      ),
    readFileSync(sample("link-v1.txt"), "utf8").trim(),
  );
  await page.reload();
  await idle(page);
  await visit(page, "Schedule");
  await says(page, ".headline", "Greedy pays 9,");
});

test("a link can hold one figure and its control", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await button(page, "Share").click();
  const link = page.getByLabel("Link", { exact: true });
  for (const [menu, name] of [
    ["Show", "miss-ratio"],
    ["Beside it", "capacity"],
  ]) {
    const before = await link.inputValue();
    await page.getByRole("combobox", { name: menu }).selectOption(name);
    while ((await link.inputValue()) === before) await page.waitForTimeout(20);
  }
  for (const path of [
    new URL(await link.inputValue()).hash,
    `#${readFileSync(sample("link-v1-focus.txt"), "utf8").trim()}`,
  ]) {
    const other = await open(t, { path });
    assert.deepEqual(
      await other.locator("figure:visible").evaluateAll((all) => all.map(({ dataset }) => dataset.panel)),
      ["miss-ratio-curve"],
    );
    assert.equal(await other.locator("[data-setting]:visible").count(), 1);
    await button(other, "Show the whole lab").click();
    await says(other, "figure", "Hit ratio over time");
  }
});

test("a damaged, oversized or newer link gets a message and a working page", async (t) => {
  const pack = (text) => `v1.${deflateSync(text).toString("base64url")}`;
  for (const [fragment, message] of [
    [readFileSync(sample("link-v1.txt"), "utf8").slice(0, 90), /damaged/],
    [pack(" ".repeat(3e6)), /more than a link may/],
    [
      pack('{"format":"cache-playground-scenario","version":1,"lab":"schedule","scenario":3}'),
      /scenario is missing or malformed/,
    ],
    ["v9.abc", /newer release/],
  ]) {
    const page = await open(t, { path: `#${fragment}` });
    assert.match((await alerts(page)).join(), message);
    assert.match(await headline(page), /14\.96/);
  }
});

test("version 3 of saved scenarios opens", async (t) => {
  const page = await open(t);
  await upload(page, sample("scenario-v3.json").pathname);
  await says(page, ".headline", "With items that expire by their TTL, LRU hits 40% of requests");
});

test("that a link was copied is said only until it changes", async (t) => {
  const page = await open(t, { permissions: ["clipboard-write"] });
  await button(page, "Share").click();
  await button(page, "Copy link").click();
  await says(page, "cache-share [role=status]", "Copied.");
  await set(page, "transferPrice", 7);
  await page.getByText("Copied.").waitFor({ state: "detached" });
});
