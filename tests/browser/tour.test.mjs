// The tour, and the first screens of the labs. tests/api/tour.test.mjs checks the tour's numbers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  alerts,
  button,
  idle,
  numbers,
  says,
  scratchSite,
  site,
  unpacked,
  until,
  violations,
  visit,
} from "./harness.mjs";

const open = site();
const [LAPTOP, PHONE] = [
  { width: 1280, height: 720 },
  { width: 360, height: 740 },
];

/** The words and the controls that are in the window. */
const firstScreen = (page) =>
  page.evaluate(() => {
    const [words, controls] = [[], []];
    const isInWindow = (box) => box.width > 1 && box.top < innerHeight && box.bottom > 0;
    const walk = (node) => {
      if (
        node.checkVisibility?.({ visibilityProperty: true }) === false &&
        getComputedStyle(node).display !== "contents"
      )
        return;
      if (
        node.matches?.("a[href], button, input, select, textarea, summary, [tabindex='0']") &&
        isInWindow(node.getBoundingClientRect())
      ) {
        controls.push(node.ariaLabel ?? node.textContent);
        if (node.matches("select")) words.push(...node.selectedOptions[0].text.split(" "));
      }
      for (const { 0: word, index } of node.nodeType === Node.TEXT_NODE
        ? node.data.matchAll(/\S*\w\S*/g)
        : []) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        if (isInWindow(range.getBoundingClientRect())) words.push(word);
      }
      for (const child of (node.shadowRoot ?? node).childNodes) walk(child);
    };
    walk(document.body);
    return { words, controls };
  });

const countShifts = (page) =>
  page.addInitScript(() => {
    window.shifted = 0;
    new PerformanceObserver((list) => {
      for (const { value, hadRecentInput } of list.getEntries()) if (!hadRecentInput) window.shifted += value;
    }).observe({ type: "layout-shift", buffered: true });
  });

for (const viewport of [LAPTOP, PHONE]) {
  test(`at ${viewport.width} px the tour opens with a game, few words and three ways on`, async (t) => {
    const page = await open(t, { path: "", viewport, prepare: countShifts });
    const { words, controls } = await firstScreen(page);
    t.diagnostic(`${words.length} words, ${controls.length} controls`);
    assert.ok(words.length > 50 && words.length <= 100, `${words.length} words`);
    assert.ok(controls.length <= 10, String(controls));
    assert.doesNotMatch(words.join(" "), /\p{Script=Greek}|\b(DP|TTL|LRU|PackCache|expiry|greedy)/iu);
    for (const way of ["Read on", "Try your own log", "Teach with it"])
      assert.ok(words.join(" ").includes(way), way);
    assert.ok((await page.evaluate(() => shifted)) < 0.05);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);

    const result = page.evaluate(
      () =>
        new Promise((resolve) =>
          addEventListener("cache-result", ({ detail }) => detail.results.ttl < 70 && resolve(detail)),
        ),
    );
    await page.locator(".hero").getByRole("slider", { name: "Keep a copy for" }).fill("2");
    assert.equal((await result).results.ttl, 67);
  });

  test(`at ${viewport.width} px every figure of the tour draws in the room that was kept for it`, async (t) => {
    const colorScheme = viewport === PHONE ? "dark" : "light";
    const page = await open(t, { path: "", viewport, colorScheme, prepare: countShifts });
    const figures = await page.locator("section > figure").all();
    assert.ok(figures.length >= 14);
    for (const figure of figures) {
      const id = await figure.getAttribute("id");
      await figure.evaluate((element) => element.scrollIntoView({ block: "center" }));
      await figure.locator('.lab[aria-busy="false"] canvas[width]').waitFor();
      assert.ok((await figure.locator(":is(input, select):visible").count()) <= 1, id);
      const [room, used] = await figure
        .locator("cache-playground[bare]")
        .evaluate((element) => [
          Number.parseFloat(getComputedStyle(element).minHeight),
          element.shadowRoot.querySelector(".lab").offsetHeight,
        ]);
      assert.ok(used <= room && used > room * 0.6, `${id} takes ${used} px of ${room}`);
    }
    assert.deepEqual(await alerts(page), []);
    const shifted = await page.evaluate(() => shifted);
    t.diagnostic(`layout shift ${shifted}`);
    assert.ok(shifted < 0.05, `the layout shifted by ${shifted}`);
    assert.deepEqual(await violations(page), []);
  });
}

test("the tour reads without JavaScript, in at most 2,500 words, and describes itself to other sites", async (t) => {
  const page = await open(t, { path: "", javaScriptEnabled: false, settled: false });
  const text = await page.locator("body").innerText();
  const words = text.split(/\s+/).length;
  t.diagnostic(`${words} words`);
  assert.ok(words > 1500 && words <= 2500, `${words} words`);
  assert.match(text, /LRU misses 12 times/);
  assert.equal(await page.locator("cache-playground:visible").count(), 0);
  assert.match(await page.title(), /cache-playground/);
  assert.match(await page.locator('meta[name="description"]').getAttribute("content"), /caches/);
  const picture = await page.locator('meta[property="og:image"]').getAttribute("content");
  const icon = await page.locator('link[rel="icon"]').getAttribute("href");
  for (const file of [picture.slice(picture.indexOf("docs/")), icon])
    assert.ok((await page.request.get(page.url() + file)).ok(), file);
});

test("the reader picks the victims, and gets a score to share", async (t) => {
  const page = await open(t, {
    path: "#game-figure",
    permissions: ["clipboard-read", "clipboard-write"],
    settled: false,
  });
  const game = page.locator("#game-figure");
  for (const victim of ["owl", "dog", "cat", "elk", "bee", "fox"]) {
    await button(game, `Evict ${victim}`).click();
    await button(game, `Evict ${victim}`).waitFor({ state: "detached" });
  }
  await button(game, "Copy your score").click();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /You 9, LRU 12, best possible 9\./);
});

test("a figure opens in its lab with the same set-up, and Back returns", async (t) => {
  const page = await open(t, { path: "" });
  assert.equal(
    await page.getByRole("link", { name: "Open in the lab" }).count(),
    await page.locator("section > figure").count(),
  );
  await page.locator("#one-city-figure figcaption a").click();
  await says(page, ".headline", "Fixed expiry pays $30,");
  await page.goBack();
  await page.locator("#ring-figure figcaption a").click();
  await says(page, ".headline", "CLOCK hits 45% of requests: 11 faults");
});

test("old links and old entries of the history open in the labs", async (t) => {
  const fragment = readFileSync(new URL("../cases/link-v1.txt", import.meta.url), "utf8").trim();
  const page = await open(t, { path: `index.html#${fragment}` });
  await says(page, ".headline", "Greedy pays 9,");
  assert.match(page.url(), /labs\.html#v1\./);

  const pasted = await open(t, { path: "" });
  await pasted.evaluate((fragment) => location.assign(`#${fragment}`), fragment);
  await says(pasted, ".headline", "Greedy pays 9,");

  const stored = await open(t, { path: "" });
  await stored.evaluate(() => history.replaceState({ lab: "eviction" }, ""));
  await stored.reload();
  await says(stored, ".headline", "15 faults");
});

const LOG = "time,server,item\n0,oslo,map\n2,rome,map\n";

test("a file that is dropped on a figure of the tour opens, survives a reload, and Back returns", async (t) => {
  const page = await open(t, { path: "" });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "mine.csv"));
    return transfer;
  }, LOG);
  await page.locator(".hero canvas").dispatchEvent("drop", { dataTransfer });
  await says(page, ".summary", "2 rows, 2 servers, 1 item");
  await says(page, ".finding .sentence", "would answer 50%");
  await page.reload();
  await says(page, ".report h2", "mine.csv");
  while (page.url().includes("labs.html")) await page.goBack();
  await page.locator(".hero canvas").waitFor();
});

test("after a visit to the tour, the reader's log opens offline", async (t) => {
  const host = await scratchSite(t, { ".": "dist" });
  const page = await open(t, { url: host.url, path: "", serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  host.close();
  await page.reload();
  await idle(page);
  await page
    .getByLabel("Try your own log")
    .setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(LOG) });
  await says(page, ".summary", "2 rows, 2 servers, 1 item");
});

test("each lab's first screen is calm, shows its main figure whole, and has its slider near", async (t) => {
  const page = await open(t, { viewport: LAPTOP, staysFolded: true });
  const found = {};
  for (const lab of ["Schedule", "Placement", "Eviction", "Preload"]) {
    await visit(page, lab);
    const { words, controls } = await firstScreen(page);
    const { y, height } = await page.locator("canvas:visible").first().boundingBox();
    await page.locator(".brand").focus();
    let stops = 1;
    for (; stops < 20 && !(await page.locator(".nearby [type=range]:focus").count()); stops++)
      await page.keyboard.press("Tab");
    found[lab] = { words: words.length, controls: controls.length, bottom: Math.round(y + height), stops };
  }
  t.diagnostic(JSON.stringify(found));
  for (const { words, controls, bottom, stops } of Object.values(found))
    assert.ok(words <= 160 && controls <= 25 && bottom <= 720 && stops <= 10, JSON.stringify(found));
});

test("on a phone a lab begins with its explanation, and then its slider and figure", async (t) => {
  const page = await open(t, { viewport: PHONE, staysFolded: true });
  const tops = [];
  for (const part of [".about", ".headline", ".nearby", "canvas", ".presets"])
    tops.push((await page.locator(`${part}:visible`).first().boundingBox()).y);
  assert.deepEqual(
    tops,
    tops.toSorted((a, b) => a - b),
  );
  assert.ok(tops[0] < 300);
});

test("the arrow keys move among the tabs, and a folded setting opens when it is at fault", async (t) => {
  const page = await open(t, {
    path: `labs.html?settings=${encodeURIComponent('{"minSupport": 7}')}`,
    staysFolded: true,
  });
  await page.locator('[data-setting="minSupport"] .error').waitFor();
  await button(page, "Schedule").press("ArrowRight");
  await page.keyboard.press("Enter");
  await says(page, ".headline", /^CPOSCU scores 156.08 points, 35.5% less than the best possible/);
  assert.ok((await numbers(page, "bins")).some(({ block }) => block === "comedy"));
});

test("a figure's link to its lab keeps what the visitor has set", async (t) => {
  const page = await open(t, { path: "" });
  const figure = page.locator("#video-figure");
  await figure.locator("[data-setting] [type=range]").fill("2");
  const link = figure.getByRole("link", { name: "Open in the lab" });
  await until(async () => unpacked(await link.getAttribute("href"))?.scenario.options.keepFor === 2);
  const said = await until(async () => {
    await idle(page);
    return figure.locator(".lab").getAttribute("aria-label");
  });
  await link.click();
  await says(page, ".headline", said);
});

test("a double click evicts one item, and the score leads to the game, also from our own iframe", async (t) => {
  const page = await open(t, {
    lab: "Eviction",
    also: "http://localhost",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await button(page, "Share").click();
  await page.getByRole("combobox", { name: "Show" }).selectOption("game");
  const code = page.getByLabel("Embed code", { exact: true });
  const iframe = await until(async () => {
    const [tag] = /<iframe.*/.exec(await code.inputValue());
    return unpacked(/src="(.*?)"/.exec(tag)[1]).focus && tag;
  });
  // Another origin, on the same server.
  await page.goto(new URL("embed.html", page.url().replace("127.0.0.1", "localhost")).href);
  await page.evaluate(
    (tag) =>
      document.querySelector("main").replaceChildren(document.createRange().createContextualFragment(tag)),
    iframe,
  );
  const frame = page.frameLocator("iframe");
  const [question, victim] = [
    frame.locator(".question-in-hand"),
    frame.getByRole("button", { name: /^Evict / }).first(),
  ];
  await victim.dblclick({ delay: 120 });
  await question.filter({ hasText: "Request 6" }).waitFor();
  await page.waitForTimeout(300);
  assert.match(await question.innerText(), /Request 6/);
  while (await victim.isVisible()) {
    const before = await question.innerText();
    await victim.press("Enter");
    await until(async () => (await question.innerText()) !== before);
  }
  await button(frame, "Copy your score").click();
  await frame.getByText("Copied.").waitFor();
  const { focus, scenario } = unpacked(await page.evaluate(() => navigator.clipboard.readText()));
  assert.deepEqual([focus, scenario.victims], [{ figure: "game" }, []]);
});
