// Figures that move, and bare embeds.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  alerts,
  article,
  button,
  figure,
  idle,
  ink,
  menuOf,
  numbers,
  saved,
  says,
  site,
  violations,
} from "./harness.mjs";

const open = site();

/** Counts the drawings on each canvas. Every drawing begins by clearing it. */
const countDrawings = (page) =>
  page.addInitScript(() => {
    const { clearRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...args) {
      this.canvas.drawings = (this.canvas.drawings ?? 0) + 1;
      clearRect.apply(this, args);
    };
  });

const drawings = (page, id) =>
  figure(page, id)
    .locator("canvas")
    .evaluate((canvas) => canvas.drawings);

async function isStill(page, id) {
  await page.waitForTimeout(500);
  const before = await drawings(page, id);
  await page.waitForTimeout(700);
  return (await drawings(page, id)) === before;
}

const MECHANISMS = [
  ["lab=eviction&preset=textbook&algorithms=clock&figure=contents", "contents"],
  ["lab=eviction&preset=anomaly&figure=anomaly", "anomaly"],
  ["algorithms=optimal&figure=diagram&controls=tools", "optimal"],
  ["algorithms=packcache&figure=diagram&controls=tools", "packcache"],
  ["lab=placement&algorithms=tabu&figure=bins&controls=tools", "bins"],
  ["lab=preload&figure=bag&controls=tools", "bag"],
];

async function atStep(t, query, step, options) {
  const page = await open(t, { path: `embed.html?${query}`, prepare: countDrawings, ...options });
  if (await button(page, "Step through").count()) await button(page, "Step through").click();
  await page.getByRole("slider", { name: "Step" }).fill(String(step));
  await idle(page);
  return page;
}

for (const [query, id] of MECHANISMS) {
  test(`${id}: a step moves into the state that a jump and an export show`, async (t) => {
    const page = await atStep(t, query, 4);
    const exported = async () =>
      String(await saved(page, (await menuOf(figure(page, id))).getByRole("button", { name: "as SVG" })));
    const canExport = query.includes("tools");
    const svg = canExport && (await exported());
    await idle(page);
    const jumped = await ink(page, id);
    await button(page, "Previous step").click();
    await idle(page);
    const before = await drawings(page, id);
    await button(page, "Next step").click();
    await page.locator("[data-moving]").waitFor();
    if (canExport) assert.equal(await exported(), svg);
    await page.locator("[data-moving]").waitFor({ state: "detached" });
    assert.ok((await drawings(page, id)) > before + 2);
    assert.deepEqual(await ink(page, id), jumped);
  });
}

test("with reduced motion a step jumps, and nothing plays by itself", async (t) => {
  const page = await atStep(t, MECHANISMS[0][0], 5, { reducedMotion: "reduce" });
  const before = await drawings(page, "contents");
  await button(page, "Next step").click();
  await says(page, ".sentence", "Request 6");
  assert.ok(await isStill(page, "contents"));
  assert.equal(await drawings(page, "contents"), before + 1);

  const played = await open(t, {
    path: `embed.html?bare&play&${MECHANISMS[0][0]}`,
    prepare: countDrawings,
    reducedMotion: "reduce",
  });
  await says(played, ".sentence", "Request 20");
  assert.ok(await isStill(played, "contents"));
});

test("the future is hidden until it is asked for", async (t) => {
  for (const [query, id] of [["lab=eviction&preset=textbook&figure=frames", "frames"], MECHANISMS[3]]) {
    const page = await atStep(t, query, 2);
    const hidden = await ink(page, id);
    await button(page, "Show the future").click();
    assert.ok((await ink(page, id)).share > hidden.share * 1.2, id);
  }
});

const FAR = '<div style="height: 3000px"></div>';

for (const [attributes, id] of [
  ['figure="race" preset="rent-or-buy"', "race"],
  ['lab="eviction" preset="textbook" figure="contents"', "contents"],
]) {
  test(`${id} plays only while it is in view, and can be paused`, async (t) => {
    const body = `<div style="height: 800px"></div><cache-playground bare play ${attributes}></cache-playground>${FAR}`;
    const page = await article(t, open, body, { prepare: countDrawings });
    await figure(page, id).locator("canvas[width]").waitFor();
    assert.ok(await isStill(page, id));
    await page.evaluate(() => scrollTo(0, 600));
    await button(page, "Pause").waitFor();
    assert.ok(!(await isStill(page, id)));
    await page.evaluate(() => scrollTo(0, 2500));
    assert.ok(await isStill(page, id));
    await page.evaluate(() => scrollTo(0, 600));
    assert.ok(!(await isStill(page, id)));
    await button(page, "Pause").click();
    await page.waitForTimeout(1500);
    assert.ok(await isStill(page, id));
  });
}

test("a bare figure fills its column in the host's font and background, with its control beneath", async (t) => {
  const page = await article(
    t,
    open,
    `<article style="width: 640px; background: oklch(97% 0.03 90); font: 18px Georgia, serif">
      <cache-playground bare figure="costs" controls="discount"></cache-playground></article>`,
  );
  const [canvas, slider] = [
    await page.locator("canvas").boundingBox(),
    await page.getByRole("slider").boundingBox(),
  ];
  assert.ok(canvas.width === 640 && slider.y >= canvas.y + canvas.height);
  assert.match(await page.locator(".lab").innerText(), /^Numbers\s+Package price\s+80%$/);
  const look = await page.locator("canvas").evaluate((canvas) => {
    const context = canvas.getContext("2d");
    const boxes = [".playground", ".card", "label"].map((name) =>
      getComputedStyle(canvas.getRootNode().querySelector(name)),
    );
    return [
      context.getImageData(canvas.width - 1, 0, 1, 1).data[3],
      ...boxes.map((style) => `${style.backgroundColor} ${style.fontFamily}`),
      /Georgia/.test(context.font),
    ];
  });
  assert.deepEqual(look, [0, ...Array(3).fill("rgba(0, 0, 0, 0) Georgia, serif"), true]);
  await page.getByRole("slider").fill("0.5");
  await idle(page);
  assert.equal((await numbers(page, "costs"))[0]["total cost, $"], "9.6");
  assert.deepEqual(await violations(page), []);
});

test("a wrong figure gives only its error, until it is mended", async (t) => {
  const page = await article(
    t,
    open,
    '<cache-playground lab="eviction" preset="textbook" figure="nonsense"></cache-playground>',
  );
  assert.match((await alerts(page))[0], /^figure must be one of/);
  assert.ok((await page.locator("cache-playground").boundingBox()).height < 100);
  await page.locator("cache-playground").evaluate((element) => element.setAttribute("figure", "hit-ratio"));
  await says(page, ".headline", "15 faults");
});

test("miss-ratio draws only what was asked for", async (t) => {
  const page = await open(t, { path: "embed.html?lab=eviction&figure=miss-ratio&algorithms=lru+belady" });
  assert.deepEqual(
    [...new Set((await numbers(page, "miss-ratio-curve")).map(({ series }) => series))],
    ["LRU", "Belady"],
  );
});

test("the gallery has every figure of every lab, live, with its code to copy", async (t) => {
  const page = await open(t, {
    path: "docs/gallery.html",
    reducedMotion: "reduce",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  for (const lab of ["schedule", "placement", "eviction", "preload"]) {
    const wrong = await open(t, { path: `embed.html?lab=${lab}&figure=nonsense` });
    for (const name of /which are (.*), not/.exec((await alerts(wrong))[0])[1].split(", ")) {
      const exhibit = page.locator(`#${lab}-${name}`);
      await exhibit
        .locator("cache-playground")
        .evaluate((element) => element.scrollIntoView({ block: "center" }));
      await exhibit.locator('.lab[aria-busy="false"] canvas[width]').first().waitFor();
      assert.deepEqual(await exhibit.locator(".error, .note").allInnerTexts(), [], name);
    }
  }
  await button(page.locator("#preload-bag"), "Copy").click();
  assert.equal(
    await page.evaluate(() => navigator.clipboard.readText()),
    '<cache-playground lab="preload" figure="bag" preset="medium-cache" bare play></cache-playground>',
  );
  assert.deepEqual(await violations(page), []);
});
