// The eviction lab, for a class and for a real cache.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataPath, needsData } from "../data.mjs";
import {
  addressHolds,
  alerts,
  button,
  choose,
  figure,
  headline,
  idle,
  numbers,
  says,
  set,
  site,
  upload,
  visit,
} from "./harness.mjs";

const open = site();
const firstFigure = (page) => page.locator("figure:visible").first().getAttribute("data-panel");

test("it opens on the textbook's grid, at the first request", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  assert.equal(await firstFigure(page), "frames");
  await says(page, ".sentence", "Request 1 is for 7");
  const ends = (await numbers(page, "frames")).filter(({ request }) => request === "20");
  assert.deepEqual(
    ends.map(({ policy, faults }) => `${policy} ${faults}`),
    ["FIFO 15", "LRU 12", "Belady 9"],
  );
  assert.equal(await page.locator(".chips:visible").getByRole("checkbox").count(), 4);
  await choose(page, "More to compare", "CLOCK");
  await page.getByRole("slider", { name: "Step" }).fill("6");
  await says(page, ".sentence", "CLOCK clears the bit of 0, then evicts 1");
  assert.equal((await numbers(page, "contents"))[0].state, "bit 1, under the hand");
});

test("a visitor picks each victim, and the game survives a reload", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await button(page, "Beat the algorithm").click();
  for (const name of ["Evict 0", "Undo", ...[7, 1, 0, 4, 3, 2].map((item) => `Evict ${item}`)]) {
    await button(page, name).click();
    await idle(page);
  }
  await says(page, ".sentence", "You had 9 faults: 6 fewer than FIFO, 3 fewer than LRU, as many as Belady.");
  await addressHolds(page, ({ scenario }) => scenario.victims?.length === 6);
  await page.reload();
  await says(page, ".sentence", "You had 9 faults");
  await set(page, "capacity", 4);
  await says(page, ".sentence", "Request 6 is for 3");
});

test("a real trace leads with its curves, and is told how large its cache must be", needsData, async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await upload(page, dataPath("cache/cloudPhysicsIO.oracleGeneral.bin"));
  assert.equal(await firstFigure(page), "miss-ratio-curve");
  await page.getByRole("combobox", { name: "Unit" }).selectOption("bytes");
  await set(page, "target", 30);
  assert.match(
    await page.locator(".advice > p").innerText(),
    /^At [\d.]+ MB, .* is best of the 4 policies compared, .*to hit 30%, \S+ needs [\d.]+ MB/,
  );
  assert.match(await headline(page), /The best possible is/);
  const points = await numbers(page, "miss-ratio-curve");
  const floor = new Map(
    points
      .filter(({ series }) => series.startsWith("optimum"))
      .map((point) => [point.capacity, point["misses, %"]]),
  );
  assert.ok(
    floor.size > 10 &&
      points.every((point) => Number(point["misses, %"]) >= Number(floor.get(point.capacity) ?? 0)),
  );
  await set(page, "target", 120);
  assert.deepEqual(await alerts(page), ["“Hit ratio wanted, %” must be at most 100, not 120."]);
});

test("every lab that takes a trace shows its profile", async (t) => {
  const page = await open(t);
  await upload(page, "t.csv", "time,server,item,size\n0,s,a,10\n1,s,b,30\n5,t,a,10\n");
  for (const lab of ["Schedule", "Placement", "Eviction"]) {
    await visit(page, lab);
    await page.locator("summary:visible", { hasText: "What is this trace like?" }).click();
    await says(page, ".profile", "50% of the items are requested only once");
    assert.equal(await page.locator(".profile:visible figure").count(), 5);
  }
});

test("the policies that were ticked for a textbook string do not follow to a real trace", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  const ticked = () =>
    page
      .locator(".chips:visible :checked[type=checkbox]")
      .evaluateAll((all) => all.map(({ value }) => value).sort());
  await upload(page, "string.txt", "1 2 3 4 1 2 5 1 2 3 4 5");
  assert.deepEqual(await ticked(), ["belady", "fifo", "lru"]);
  await upload(
    page,
    "real.txt",
    Array.from({ length: 600 }, (_, row) => `key${(row * row) % 311}`).join("\n"),
  );
  assert.deepEqual(await ticked(), ["arc", "lru", "s3-fifo", "w-tinylfu"]);
});

test("expiry, edges and a parent are folded away, and then shown, said and linked", async (t) => {
  const page = await open(t, { lab: "Eviction", staysFolded: true });
  const rows = ["0,oslo,a,5", "1,paris,a,", "2,oslo,a,", "3,paris,b,", "6,paris,a,"];
  await upload(page, "edges.csv", `time,server,item,ttl\n${rows.join("\n")}\n`);
  await says(page, ".headline", "items that expire by their TTL");
  const perServer = page.getByRole("checkbox", { name: "A cache on each server" });
  assert.deepEqual([await perServer.isVisible(), await figure(page, "flow").count()], [false, 0]);

  await page.locator(".lab:visible").getByText("More settings", { exact: true }).click();
  const useTtls = page.getByRole("checkbox", { name: "Use the trace's TTLs" });
  await useTtls.uncheck();
  await says(page, ".note", "are switched off");
  await perServer.check();
  await set(page, "parent.capacity", 2);
  assert.match(await headline(page), /^With a cache on each of 2 servers, LRU hits 20%.*answers another 40%/);
  const answers = async () => (await numbers(page, "flow")).map((row) => `${row.place} ${row.answered}`);
  assert.deepEqual(await answers(), ["oslo 1", "paris 0", "Parent 2", "Origin 2"]);

  await useTtls.check();
  await says(page, ".headline", "items that expire by their TTL");
  assert.deepEqual(await answers(), ["oslo 1", "paris 0", "Parent 1", "Origin 3"]);
  const before = await headline(page);
  await addressHolds(
    page,
    ({ scenario: { options } }) => options.useTtls !== false && options["parent.capacity"],
  );
  await page.reload();
  await says(page, ".headline", before);
  assert.deepEqual(await alerts(page), []);
});

test("admission is set under More settings, said in the headline, and left behind with its trace", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await upload(page, "sizes.csv", "item,size\na,10\na,10\na,10\nb,2000\nb,2000\nb,2000\n");
  await set(page, "minUses", 2);
  await says(page, ".headline", "With items stored only after 2 misses, LRU hits 33.3%");
  await says(page, ".sentence", "does not keep a: it has not been asked for often enough yet");
  await set(page, "maxItemSize", "1 KB");
  await says(page, ".headline", "and no item over 1 KB stored, LRU hits 16.7%");
  await upload(page, "string.txt", "a b a b");
  await says(page, ".headline", /^LRU hits/);
  assert.deepEqual(await alerts(page), []);
});

test("a bare size beside one with a unit is asked about, and a typed size counts bytes", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await upload(page, "sizes.csv", "item,size\na,4 MB\nb,3\na,4 MB\nb,3\n");
  await page.locator('.error + .fields [data-setting="sizeUnit"] select').selectOption("MB");
  await says(page, ".summary", "4 rows");
  for (const [capacity, hits] of [
    [5, "50%"],
    ["5 MB", "0%"],
    ["7 MB", "50%"],
  ]) {
    await set(page, "capacity", capacity);
    await says(page, ".headline", `hits ${hits} of`);
  }
  await choose(page, "Example", "The textbook's reference string");
  await set(page, "capacity", "5 MB");
  assert.match((await alerts(page)).join(), /5 MB, but the trace has no sizes/);
});
