import assert from "node:assert/strict";
import { test } from "node:test";
import { dataPath, needsData } from "../data.mjs";
import { alerts, button, choose, headline, idle, ink, numbers, says, set, site, upload } from "./harness.mjs";

const open = site();

for (const [lab, panels] of Object.entries({
  Placement: ["bins", "terms", "convergence", "utilities"],
  Eviction: ["frames", "contents", "miss-ratio-curve", "over-time", "hit-ratio"],
  Preload: ["bag", "items", "cost", "savings"],
})) {
  test(`${lab} opens on a drawn example, and all its examples run`, async (t) => {
    const page = await open(t, { lab });
    // At the first request, the cache is still empty.
    if (lab === "Eviction") await page.getByRole("slider", { name: "Step" }).fill("5");
    await idle(page);
    for (const id of panels) assert.ok((await ink(page, id)).share > 0.001, id);
    const headlines = new Set();
    for (const label of await page
      .getByRole("combobox", { name: "Example" })
      .locator("option")
      .allInnerTexts()) {
      await choose(page, "Example", label);
      assert.deepEqual(await alerts(page), []);
      headlines.add(await headline(page));
    }
    assert.equal(headlines.size, { Placement: 4, Eviction: 13, Preload: 5 }[lab]);
  });
}

test("tabu search streams its best, and stopping it keeps that", async (t) => {
  const page = await open(t, { lab: "Placement" });
  await choose(page, "Example", "Synthetic: 80 unequal blocks");
  await page.locator('[data-setting="iterations"] .typed').fill("4000000");
  await page.getByText(/has made [\d,]+ of its 4,000,000 moves/).waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  await idle(page);
  const best = (await numbers(page, "convergence")).findLast(({ series }) => series === "Tabu search");
  assert.equal((await numbers(page, "utilities"))[0].utility, best["best score so far"]);
  assert.ok((await numbers(page, "bins")).length > 10);
});

test("placement takes tables, and keeps its weights at a sum of 1", async (t) => {
  const page = await open(t, { lab: "Placement" });
  await upload(page, "b.csv", "id,accesses,first,last\nintro,40,0,95\nfinale,12,30,80\n");
  await upload(page, "s.csv", "id,capacity,bandwidth,distance\nonly,1,0,2\n");
  assert.deepEqual(await alerts(page), ["Line 2: bandwidth must be above 0."]);
  await upload(page, "s.csv", "id,capacity,bandwidth,distance\nonly,1,5,2\n");
  await set(page, "weights.time", 0.65);
  assert.deepEqual(await alerts(page), []);
  assert.deepEqual(
    (await numbers(page, "bins")).map(({ server, block }) => [server, block]),
    [["only", "intro"]],
  );
});

test("an OR-Library file is solved problem by problem", needsData, async (t) => {
  const page = await open(t, { lab: "Placement" });
  await upload(page, dataPath("assignment/gap1.txt"));
  assert.match(await headline(page), /profit of 336,/);
  await choose(page, "Problem", "Problem 3");
  assert.match(await headline(page), /^Maximising, .* profit of 339,/);
  await upload(page, dataPath("assignment/gapa.txt"));
  await page.getByRole("button", { name: "Minimise cost" }).click();
  await idle(page);
  assert.match(await headline(page), /^Minimising, .* cost of 1,698, /);
});

test("eviction steps through a user's trace and graph", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await upload(page, "t.csv", "author,page\nnear,1\nfar,1\nnear,2\nnear,1\n");
  await upload(page, "g.csv", "me,near,0.8\nme,far,0.1\n");
  await set(page, "capacity", 2);
  assert.equal(
    await headline(page),
    "URB hits 25% of requests, against 0% for LRU. The best possible is 25%.",
  );
  await page.getByRole("slider", { name: "Step" }).fill("2");
  await page.getByRole("button", { name: "Next step" }).click();
  await idle(page);
  assert.match(
    await page.locator(".sentence:visible").innerText(),
    /^Request 3 is for near:2: a miss. URB evicts far:1/,
  );
  await set(page, "owner", "nobody");
  assert.deepEqual(await alerts(page), ['“Owner” is "nobody", who is not in the graph.']);
});

test("preload's table can be edited, and a bad cell is marked", async (t) => {
  const page = await open(t, { lab: "Preload" });
  await choose(page, "Example", "Synthetic items: 32 KB");
  const before = await headline(page);
  const cell = page.getByLabel("size of row 4", { exact: true });
  await cell.fill("-2 KB");
  await cell.press("Enter");
  await idle(page);
  assert.deepEqual(
    [await alerts(page), await cell.getAttribute("aria-invalid")],
    [['Row 4, column 2 ("size"): "-2 KB" is negative.'], "true"],
  );
  assert.equal(await headline(page), before);
  await cell.fill("2 KB");
  await cell.press("Enter");
  await idle(page);
  assert.equal((await numbers(page, "items")).find(({ name }) => name === "routes").series, "taken along");
  await set(page, "capacity", "1 GB");
  await says(page, ".note", "of 1 GB");
  await says(page, "figcaption", "186.34 times worse");
});

test("a knapsack file gives its optimum", needsData, async (t) => {
  const page = await open(t, { lab: "Preload" });
  await upload(page, dataPath("knapsack/knapPI_3_1000_1000_1"));
  assert.match(await headline(page), /saves 14,390, the most that any choice can/);
});

test("a first result that cannot tell much says why", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await upload(page, "belady.txt", "1 2 3 4 1 2 5 1 2 3 4 5");
  await set(page, "capacity", 100);
  await says(page, ".intro", "Nothing is evicted");
  await set(page, "capacity", 3);
  await says(page, ".headline", "LRU hits 16.7%");
  await page.getByRole("checkbox", { name: "URB" }).check();
  await says(page, ".intro", "Open a graph");

  await button(page, "Preload").click();
  await idle(page);
  await upload(page, "items.csv", "id,size,accesses,updates\nmap,3 MB,9,1\nlist,200 KB,5,1\n");
  await set(page, "capacity", "32 KB");
  await says(page, ".intro", "Nothing fits: the smallest item takes 200 KB");
  await set(page, "cachePrice", "1,250");
  await says(page, '[data-setting="cachePrice"] .error', '"1,250"');
});
