import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { init, sweep } from "cache-playground";
import {
  alerts,
  button,
  choose,
  figure,
  headline,
  idle,
  ink,
  menuOf,
  numbers,
  saved,
  set,
  site,
  upload,
} from "./harness.mjs";

const open = site();
await init();

async function type(scope, label, text) {
  await scope.getByLabel(label, { exact: true }).fill(String(text));
  await scope.getByLabel(label, { exact: true }).press("Tab");
}

const rowsOf = async (page) => JSON.parse(await saved(page, button(page, "Save JSON")));

test("a two-axis sweep shows partial results, cancels, reruns and exports", async (t) => {
  const page = await open(t);
  await choose(page, "Example", "Synthetic: 10 taxis in 50 zones");
  await button(page, "Sweep").click();
  await idle(page);
  await choose(page, "Up setting", "Pair correlation");
  await type(page, "Seeds", 200);
  await set(page, "requests", 20000);
  await button(page, "Run the sweep").click();
  await page.getByText(/[1-9][\d,]* of [\d,]+ runs, about .* left/).waitFor();
  await figure(page, "sweep").waitFor();
  assert.ok(page.workers().length >= 3, "several workers run, and one gathers");
  await page.waitForFunction(
    (bar) => bar.value > 12,
    await page.getByRole("progressbar", { name: "Sweep" }).elementHandle(),
  );
  await button(page, "Cancel").click();
  await idle(page);
  const partial = (await rowsOf(page)).rows;
  assert.ok(partial.length > 0 && partial.length < 48_400);
  assert.ok((await numbers(page, "sweep")).length > 0);

  await type(page, "Seeds", 2);
  await set(page, "requests", 200);
  await button(page, "Run the sweep").click();
  await idle(page);
  const whole = await rowsOf(page);
  assert.equal(whole.rows.length, 11 * 11 * 2 * 2);
  assert.deepEqual(whole.rows, sweep(undefined, whole.sweep));
  await choose(page, "Workers", "1");
  await button(page, "Run the sweep").click();
  await idle(page);
  assert.deepEqual((await rowsOf(page)).rows, whole.rows);

  const [names, first] = String(await saved(page, button(page, "Save CSV")))
    .split("\r\n")
    .map((line) => line.split(","));
  const cells = Object.fromEntries(names.map((name, column) => [name, first[column]]));
  assert.deepEqual(
    [cells.algorithm, cells.seed, cells.total, cells.minSimilarity, cells["workload.requests"]],
    ["dp-greedy", "1", String(whole.rows[0].total), "0.3", "200"],
  );
});

test("clicking a cell opens its run", async (t) => {
  const page = await open(t);
  await button(page, "Sweep").click();
  await choose(page, "Up setting", "Pairing threshold θ");
  await button(page, "Run the sweep").click();
  await idle(page);
  const canvas = figure(page, "sweep-packcache").locator("canvas");
  await canvas.hover();
  const [, discount, total] = /α: ([\d.]+).*total cost: ([\d.]+)/s.exec(
    await figure(page, "sweep-packcache").locator(".tip").innerText(),
  );
  await canvas.click();
  await figure(page, "packcache").waitFor();
  await idle(page);
  assert.equal(Number(/^PackCache pays \$([\d.]+),/.exec(await headline(page))[1]), Number(total));
  assert.equal(await page.locator('[data-setting="discount"] .typed').inputValue(), discount);
});

test("every lab sweeps its own example, and a grid past the limit is refused", async (t) => {
  const page = await open(t);
  for (const lab of ["Placement", "Eviction", "Preload"]) {
    await button(page, lab).click();
    await button(page, "Sweep").click();
    await idle(page);
    assert.ok((await ink(page, "sweep")).share > 0.002, lab);
  }
  await type(page.locator(".lab:visible"), "Steps", 90000);
  await button(page, "Run the sweep").click();
  await idle(page);
  assert.match((await alerts(page))[0], /the limit is 50,000/);
});

test("the default axis has every capacity that a short trace can use", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await upload(page, "five.txt", "1 2 3 4 1 2 5 1 2 3 4 5");
  await button(page, "Sweep").click();
  await idle(page);
  const { rows } = await rowsOf(page);
  assert.deepEqual([...new Set(rows.map(({ capacity }) => capacity))].slice(0, 5), [1, 2, 3, 4, 5]);
});

test("the gallery shows every verdict without a run, and every experiment runs", async (t) => {
  const page = await open(t);
  await button(page, "Experiments").click();
  await page.getByRole("heading", { name: "Our own experiments" }).waitFor();
  const shown = await page
    .locator("[data-experiment]")
    .evaluateAll((cards) =>
      cards.map((card) => [card.dataset.experiment, card.querySelector(".verdict").textContent]),
    );
  const stored = JSON.parse(
    readFileSync(new URL("../../www/teaching/experiments/verdicts.json", import.meta.url)),
  );
  assert.deepEqual(
    shown,
    Object.entries(stored).map(([name, { verdict }]) => [name, verdict]),
  );
  for (const [name, verdict] of shown) {
    await button(page, "Experiments").click();
    await page.locator(`[data-experiment="${name}"] .primary`).click();
    await idle(page);
    const outcomes = {
      Holds: /claim holds/,
      "Does not hold": /claim does not hold/,
      "Cannot be tested": /^$/,
    };
    assert.match(
      await page.locator(".claim:visible .outcome").innerText(),
      outcomes[verdict] ?? /In this set-up/,
      name,
    );
    assert.ok((await ink(page, "sweep")).share > 0.001, name);
  }
});

test("an open setting can be changed beside the claim", async (t) => {
  const page = await open(t);
  await button(page, "Experiments").click();
  await page.locator('[data-experiment="packcache-ratio"] .primary').click();
  await idle(page);
  const saving = async () =>
    Number.parseFloat(await page.locator(".claim tbody td:last-child").first().innerText());
  const before = await saving();
  await page.locator(".claim").getByLabel("Pair correlation").selectOption("0.2");
  await idle(page);
  assert.ok((await saving()) < before / 2);
});

test("an experiment runs on the user's trace, whose name cannot become a formula", async (t) => {
  const page = await open(t);
  await upload(page, "=1+1.csv", "time,server,items\n0,a,x;y\n1,b,x;y\n2,c,x\n");
  await button(page, "Experiments").click();
  await button(page.locator('[data-experiment="dp-greedy-discount"]'), "Run on my data").click();
  await idle(page);
  assert.match(await page.locator(".claim").innerText(), /your own data/);
  assert.match(String(await saved(page, button(page, "Save CSV"))), /,"'=1\+1\.csv",/);
});

test("every figure saves as PNG and SVG", async (t) => {
  const page = await open(t);
  for (const lab of ["Schedule", "Placement", "Eviction", "Preload"]) {
    await button(page, lab).click();
    await idle(page);
    for (const picture of await page.locator("figure:visible").all()) {
      const svg = String(await saved(page, (await menuOf(picture)).getByRole("button", { name: "as SVG" })));
      const texts = await page.evaluate(
        (svg) =>
          [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("svg > text")].map(
            (text) => text.textContent.trim(),
          ),
        svg,
      );
      const said = [await picture.locator("figcaption strong").innerText(), await headline(page)];
      const isStep = ["frames", "contents"].includes(await picture.getAttribute("data-panel"));
      assert.ok(
        texts.length > 4 && texts.join(" ").startsWith(said.slice(0, isStep ? 1 : 2).join(" ")),
        texts.join(" "),
      );
    }
    const first = page.locator("figure:visible").first();
    const png = await saved(page, first.getByRole("button", { name: "as PNG" }));
    assert.equal(
      png.readUInt32BE(16),
      2 * (await first.locator("canvas").evaluate((canvas) => canvas.clientWidth)),
    );
  }
});

test("a saved plan loads again and is audited, and a damaged one is caught", async (t) => {
  const page = await open(t);
  const plan = JSON.parse(await saved(page, button(page, "Save plan")));
  const load = async (plan) => {
    await page.getByLabel("Audit a plan").setInputFiles({
      name: "plan.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(plan)),
    });
    await idle(page);
  };
  await set(page, "discount", 0.5);
  await load(plan);
  assert.equal(await headline(page), "Your plan pays $14.96, 15.4% more than the cheapest possible plan.");
  assert.deepEqual(await ink(page, "plan"), await ink(page, "dp-greedy"));
  await load({ ...plan, transfers: plan.transfers.slice(1) });
  assert.match(await page.locator(".audit").innerText(), /The request for "d1" on "s2" at 0.5 is not served/);
  await load({ ...plan, holds: [{}] });
  assert.match((await alerts(page))[0], /plan.holds\[0\].server/);
});
