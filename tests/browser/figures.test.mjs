// Figures that stand alone, the manual that uses them, and a newcomer's first screen.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { alerts, button, headline, idle, numbers, says, set, site, visit } from "./harness.mjs";

const open = site();
const panels = (page) =>
  page.locator("figure:visible").evaluateAll((all) => all.map(({ dataset }) => dataset.panel));

test("a figure stands alone with its control beside it, and fits its box", async (t) => {
  const path = "embed.html?lab=eviction&figure=miss-ratio&algorithms=lru+belady&controls=capacity";
  const page = await open(t, { path, viewport: { width: 700, height: 500 } });
  assert.deepEqual(await panels(page), ["miss-ratio-curve"]);
  const [before, tall] = [await headline(page), await page.locator("canvas").boundingBox()];
  assert.ok((await page.getByRole("slider").boundingBox()).x > tall.x + tall.width);
  await set(page, "capacity", 3);
  assert.notEqual(await headline(page), before);
  await page.setViewportSize({ width: 700, height: 330 });
  await idle(page);
  const short = await page.locator("canvas").boundingBox();
  assert.ok(short.height < tall.height && short.y + short.height <= 330, JSON.stringify(short));
});

test("a change of the attribute shows another figure", async (t) => {
  const page = await open(t, { path: "embed.html?algorithms=optimal" });
  for (const name of ["costs", "race", "diagram", "sweep", "similarity"]) {
    await page
      .locator("cache-playground")
      .evaluate((element, name) => element.setAttribute("figure", name), name);
    const id = name === "diagram" ? "optimal" : name;
    await page.locator(`[data-fit] figure[data-panel="${id}"] canvas[width]`).waitFor();
    assert.deepEqual([await panels(page), await alerts(page)], [[id], []]);
  }
});

test("every lab names its paper, explains its algorithms, and opens where they differ", async (t) => {
  const page = await open(t);
  for (const [lab, author] of Object.entries({
    Schedule: "Huang",
    Placement: "Liu",
    Eviction: "Xing",
    Preload: "Grida",
  })) {
    await visit(page, lab);
    await says(page, ".attempt", /^Try this: \w+/);
    await says(page, ".papers", author);
    await page.locator(".explain:visible summary").click();
    assert.equal(
      await page.locator(".explain:visible dd:visible").count(),
      await page.locator('.chips:visible :is([type="checkbox"], optgroup option)').count(),
    );
  }
  assert.ok(new Set((await numbers(page, "savings")).map((row) => row["saving, a day"])).size >= 3);
});

test("on a phone the main slider and its figure share the first screen", async (t) => {
  const page = await open(t, { viewport: { width: 390, height: 844 }, staysFolded: true });
  for (const lab of ["Schedule", "Placement", "Eviction", "Preload"]) {
    await visit(page, lab);
    const [slider, canvas] = [
      await page.locator(".nearby:visible [type=range]").boundingBox(),
      await page.locator("canvas:visible").first().boundingBox(),
    ];
    assert.ok(slider.y < canvas.y && canvas.y < 700, `${lab}: ${slider.y}, ${canvas.y}`);
  }
  assert.equal(await page.locator('[data-setting="capacity"]:visible').count(), 1);
});

test("the theme survives a reload", async (t) => {
  const page = await open(t);
  await button(page, "Dark theme").click();
  await button(page, "Light theme").waitFor();
  await page.reload();
  await button(page, "Light theme").waitFor();
});

const folder = new URL("../../dist/docs/", import.meta.url);
const pages = new Map(readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), "utf8")]));

test("the manual has every page, and each of its links leads somewhere", () => {
  for (const file of readdirSync(new URL("../../docs/", import.meta.url)))
    assert.ok(pages.has(file.replace(/md$/, "html")), file);
  for (const [file, text] of [...pages].filter(([file]) => file.endsWith(".html"))) {
    for (const [, target, anchor] of text.matchAll(/<a href="(?!https:)([^"#]*)(?:#([^"]*))?"/g))
      assert.ok(
        pages.get(target || file)?.includes(anchor ? `id="${anchor}"` : ""),
        `${file}: ${target}#${anchor}`,
      );
  }
});

test("the page links to the manual, whose figures are live and fit", async (t) => {
  assert.match(
    await (await open(t)).getByRole("link", { name: "Manual" }).getAttribute("href"),
    /path\/docs\/index\.html$/,
  );
  const live = [...pages].filter(([, text]) => text.includes("<cache-playground ")).map(([file]) => file);
  assert.ok(live.length >= 5);
  for (const file of live.filter((file) => file !== "gallery.html")) {
    const page = await open(t, { path: `docs/${file}` });
    for (const box of await page.locator(".playground").all()) {
      await box.scrollIntoViewIfNeeded();
      await box.locator('.lab[aria-busy="false"]').waitFor();
      assert.equal((await panels(box)).length, 1, file);
      assert.equal(await box.evaluate((box) => box.scrollHeight - box.clientHeight), 0, file);
    }
  }
});
