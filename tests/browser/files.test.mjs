// Telling the user's files apart, and keeping them whatever happens to the originals.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";
import {
  addressHolds,
  alerts,
  button,
  choose,
  drop,
  headline,
  idle,
  says,
  set,
  site,
  unfold,
  upload,
  visit,
} from "./harness.mjs";

const open = site();
const { textSource } = await importSource("www/state/sources.ts");
const tab = (page) => page.locator('nav [aria-current="true"]').innerText();
const listed = (page) => page.locator(".presets:visible optgroup option").allTextContents();
const lines = (header, count, line) =>
  [header, ...Array.from({ length: count }, (_, row) => line(row))].join("\n");
const SMALL = "time,server,item\n0,a,x\n2,b,x\n";
const large = () =>
  lines("time,server,item", 2000, (row) => `${row},s${row % 3},${randomBytes(8).toString("hex")}`);

async function uploadAll(page, files) {
  const contents = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await page.locator(".lab:visible input[type=file]").first().setInputFiles(contents);
}

test("each trace goes to the lab that suits it", async (t) => {
  const page = await open(t);
  for (const [name, text, lab] of [
    ["blocks.csv", lines("version,time,op,size,lbn", 40, (row) => `1,${row},28,512,${row % 7}`), "Eviction"],
    ["keys.csv", lines("", 40, (row) => `${row},key${row % 7},4,100,${row % 3},get,0`), "Eviction"],
    ["taxis.csv", SMALL, "Schedule"],
    ["urls.csv", lines("time,url", 40, (row) => `${row},/page/${row % 7}`), "Schedule"],
  ]) {
    await visit(page, "Schedule");
    await upload(page, name, text);
    assert.deepEqual([await tab(page), await alerts(page)], [lab, []], name);
  }
});

test("two files of one name and size are both kept, and can be told apart", async (t) => {
  const page = await open(t);
  await upload(page, "access.log", SMALL);
  const first = await headline(page);
  await upload(page, "access.log", SMALL.replace("2,b", "9,b"));
  const second = await headline(page);
  await upload(page, "access.log", SMALL);
  await addressHolds(page, ({ scenario }) => scenario.source.id === textSource("access.log", SMALL).id);
  await page.reload();
  await says(page, ".summary", "2 rows");
  const [labels, headlines] = [await listed(page), []];
  assert.equal(new Set(labels).size, 2);
  for (const label of labels) {
    await choose(page, "Example", label);
    headlines.push(await headline(page));
  }
  assert.notEqual(first, second);
  assert.deepEqual(headlines.sort(), [first, second].sort());
});

test("version 2 of the stored list opens, and a link finds its file there", async (t) => {
  const page = await open(t, { path: "embed.html" });
  await page.evaluate(async (text) => {
    const opening = indexedDB.open(`cache-playground ${new URL(".", location.href).pathname}`, 2);
    const source = {
      kind: "file",
      id: "8a49b12e0936439e",
      file: new File([text], "kept.csv"),
      more: [],
      options: { firstRows: 1 },
    };
    opening.onupgradeneeded = () => {
      opening.result.createObjectStore("files");
      opening.result.createObjectStore("files by id").put({ kind: "trace", source }, source.id);
    };
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    opening.result.close();
  }, SMALL);
  await page.goto(new URL("labs.html", page.url()).href);
  await choose(page, "Example", "kept.csv (a trace)");
  await says(page, ".summary", "1 row");
  await addressHolds(page, ({ scenario }) => scenario.source.file.name === "kept.csv");
  await page.reload();
  await says(page, ".summary", "1 row");
});

test("unrelated files that are dropped together are all kept, and parts of one trace are joined", async (t) => {
  const page = await open(t);
  const unrelated = Object.fromEntries(
    Array.from({ length: 10 }, (_, file) => [
      `${file}.csv`,
      file === 3 ? "time,item\n1,a\nsoon,b" : `time,server,item,note${file}\n0,a,x,1\n2,b,x,1`,
    ]),
  );
  await uploadAll(page, unrelated);
  await says(page, ".banner", "your other 9 files");
  assert.deepEqual([(await listed(page)).length, await alerts(page)], [10, []]);

  await button(page, "Forget my files").click();
  await uploadAll(page, { "monday.csv": SMALL, "tuesday.csv": "time,server,item\n5,c,x\n" });
  await says(page, ".summary", "3 rows");
  await unfold(page);
  await button(page, "These are separate traces").click();
  await says(page, ".banner", "your other file");
  assert.deepEqual(await listed(page), ["monday.csv (a trace)", "tuesday.csv (a trace)"]);
});

test("a file that is saved again on disk still opens in the next lab", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "live.csv");
  writeFileSync(path, SMALL);
  const page = await open(t);
  await upload(page, path);
  writeFileSync(path, `${SMALL}3,c,y\n`);
  await visit(page, "Eviction");
  await says(page, ".summary", "2 rows");
  assert.deepEqual(await alerts(page), []);
});

for (const [what, text] of [
  ["an example", undefined],
  ["a small file", SMALL],
  ["a large file", large()],
]) {
  test(`with ${what}, a setting outlives a change of lab and a reload`, async (t) => {
    const page = await open(t);
    if (text) await upload(page, "mine.csv", text);
    await set(page, "transferPrice", 7);
    const before = await headline(page);
    await visit(page, "Eviction");
    await page.waitForFunction(() => Object.keys(sessionStorage).length === 2);
    await addressHolds(page, ({ lab }) => lab === "eviction");
    // On a slow line, no lab may open before the page's script has brought back what it had.
    await page.route("**/page.js", (route) => setTimeout(() => route.continue(), 300));
    await page.reload();
    await idle(page);
    await visit(page, "Schedule");
    assert.equal(await headline(page), before);
  });

  if (!text) continue;
  test(`Back does not restore ${what} that was forgotten`, async (t) => {
    const page = await open(t);
    await upload(page, "secret.csv", text);
    await addressHolds(page, ({ scenario }) => !scenario.preset);
    await button(page, "Forget my files").click();
    await addressHolds(page, ({ scenario }) => scenario.preset === "running-example");
    await page.goBack();
    await says(page, ".error", "or has been forgotten");
    assert.match(await headline(page), /14\.96/);
    assert.deepEqual(await listed(page), []);
  });
}

test("a log's format may be pasted in several lines, with its comments", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await drop(page, { "own.log": "a~7~/x~9~q~r\nb~8~/y~9~q~r\nb~9~/x~9~q~r\n" });
  await says(page, ".summary", "3 items");
  await page.getByRole("button", { name: "How it was read" }).first().click();
  await page.getByText("How the file is read").click();
  await page
    .getByLabel("Log format")
    .fill("log_format own '$remote_addr~$msec~' # who, and when\n  '$uri~$bytes_sent~$a~$b';");
  await says(page, ".summary", "2 items");
});
