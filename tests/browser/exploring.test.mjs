import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";
import {
  alerts,
  button,
  choose,
  compareAlso,
  figure,
  headline,
  idle,
  numbers,
  says,
  set,
  site,
} from "./harness.mjs";

const open = site();

test("every algorithm shows its true ratio, and the exact DP refuses a larger trace", async (t) => {
  const page = await open(t);
  await says(page, ".note", "The cheapest possible plan pays $12.96.");
  await says(page, "figcaption", "DP_Greedy 1.154×; Optimal, no packing 1.173×; PackCache 1.620×");
  await choose(page, "Example", "Synthetic: 10 taxis in 50 zones");
  await compareAlso(page, "packed-exact");
  assert.match((await alerts(page)).join(), /two items, and this trace has 10 items/);
});

test("the counterexample shows both plans and says why the bound breaks", async (t) => {
  const page = await open(t, { path: "embed.html?preset=lingering" });
  await says(page, ".note", /breaks its claimed bound of 2\/α = 2\. .* lingers/);
  for (const id of ["packcache", "packcache-tight", "optimal"]) assert.ok(await figure(page, id).isVisible());
});

test("larger packages save on pages with their assets", async (t) => {
  const page = await open(t, { path: "embed.html?preset=pages" });
  const cost = async () => Number(/pays \$([\d.]+\d)/.exec(await headline(page))[1]);
  const larger = await cost();
  await set(page, "maxPackage", 2);
  assert.ok(larger < (await cost()));
});

test("the finder climbs past PackCache's bound, and one click opens its trace", async (t) => {
  const page = await open(t);
  await set(page, "discount", 1);
  await button(page, "Find a worst case").click();
  await button(page, "Search").click();
  await button(page, "Stop").waitFor();
  await button(page, "Search").waitFor();
  const ratio = Number(/pays ([\d.]+) times/.exec(await figure(page, "worst-case").innerText())[1]);
  assert.ok(ratio > 2.2);
  await button(page, "Open this trace").click();
  await says(page, "figcaption", `PackCache ${ratio.toFixed(2).slice(0, 3)}`);
  await says(page, ".note", "breaks its claimed bound");
});

test("the price curve is drawn, and its breakpoints can be swept", async (t) => {
  const page = await open(t, { path: "embed.html?preset=pages" });
  await button(page, "Exact price curve").click();
  await figure(page, "price-curve").waitFor();
  const corners = (await numbers(page, "price-curve")).filter(
    ({ series }) => series === "the best plan changes",
  );
  assert.ok(corners.length > 2);
  await button(page, "Sweep the algorithms over these breakpoints").click();
  await figure(page, "sweep").waitFor();
  await idle(page);
  const swept = (await numbers(page, "sweep")).filter(({ series }) => series === "Optimal, no packing");
  const costs = (rows) => rows.map((row) => Number(Object.values(row)[2]).toFixed(4));
  assert.deepEqual(costs(swept), costs(corners));
});

// On a release, the examples run on the light module, which lacks some algorithms.
test("each algorithm runs alone on the opening example", async (t) => {
  const { catalog } = await importSource("www/pkg/catalog.ts");
  const page = await open(t, { path: "embed.html" });
  for (const { name } of catalog.schedule.find(({ name }) => name === "algorithm").choices) {
    await page
      .locator("cache-playground")
      .evaluate((element, name) => element.setAttribute("algorithms", name), name);
    await figure(page, name).first().waitFor();
    assert.deepEqual(await alerts(page), [], name);
  }
});
