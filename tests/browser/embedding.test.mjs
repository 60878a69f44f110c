import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { mkdocs } from "../../scripts/lib/extras.mjs";
import {
  alerts,
  button,
  choose,
  figure,
  headline,
  idle,
  numbers,
  says,
  scratchSite,
  set,
  site,
  visit,
} from "./harness.mjs";

const open = site();

/** A page on another origin than the playground's, under the policy that docs/embedding.md states. */
async function embed(t, body, options) {
  const cdn = await scratchSite(t, { ".": "dist" }, { "access-control-allow-origin": "*" });
  const { origin } = new URL(cdn.url);
  const policy = `default-src 'none'; script-src ${origin} 'wasm-unsafe-eval'; connect-src ${origin}; worker-src blob: ${origin}`;
  const host = await scratchSite(
    t,
    {},
    { "content-security-policy": `${policy}; frame-src ${origin}; img-src data:` },
  );
  writeFileSync(join(cdn.folder, "trace.csv"), "time,server,item\n0,a,x\n2,b,x\n");
  const script = `<script type="module" src="${cdn.url}cache-playground.js"></script>`;
  writeFileSync(
    join(host.folder, "index.html"),
    `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${script}${body.replaceAll("CDN/", cdn.url).replaceAll("HOST", new URL(host.url).origin)}`,
  );
  const prepare = (page) =>
    page.addInitScript(() => {
      window.heard = [];
      for (const type of ["cache-result", "cache-error"])
        addEventListener(type, ({ detail }) => heard.push({ type, detail }));
      addEventListener("message", ({ data }) => heard.push(data));
    });
  const page = await open(t, {
    url: host.url,
    path: "",
    also: cdn.url,
    prepare,
    serviceWorkers: "allow",
    ...options,
  });
  const heard = async (count) =>
    (await page.waitForFunction((count) => heard.length >= count && heard, count)).jsonValue();
  return { page, cdn, heard };
}

test("the editor and the sandbox work under the policy", async (t) => {
  const { page } = await embed(t, '<cache-playground lab="eviction" preset="textbook"></cache-playground>');
  await button(page, "Write your own").click();
  await says(page, ".headline", "Your code hits 25% of requests: 15 faults");
  // The editor's own styles apply, although the policy allows no style element.
  assert.equal(await page.locator(".cm-scroller").evaluate((box) => getComputedStyle(box).display), "flex");
});

test("attributes choose what is shown, and events report the result", async (t) => {
  const { page, heard } = await embed(
    t,
    `<cache-playground src="CDN/trace.csv" algorithms="greedy" settings='{"transferPrice": 5}' theme="dark" controls="storageRate"></cache-playground>`,
  );
  assert.deepEqual((await heard(1))[0].detail.results, { greedy: 7 });
  assert.equal(await page.locator(".playground").getAttribute("data-theme"), "dark");
  assert.equal(await page.locator("[data-setting]:visible").count(), 1);
  assert.equal(await page.getByRole("navigation").count(), 0);
  await set(page, "storageRate", 2);
  await page
    .locator("cache-playground")
    .evaluate((element) => element.setAttribute("settings", '{"transferPrice": -1}'));
  const [, changed, failed] = await heard(3);
  assert.deepEqual(
    [changed.detail.results, failed.type, failed.detail.field],
    [{ greedy: 9 }, "cache-error", "transferPrice"],
  );
});

test("an embedded example is the one that the menu gives", async (t) => {
  const page = await open(t);
  const element = page.locator("cache-playground");
  for (const lab of ["Schedule", "Placement", "Eviction", "Preload"]) {
    await visit(page, lab);
    const pairs = await page.locator(".presets:visible").evaluate(
      async (menu, playground) => {
        const pairs = [];
        for (const { value: preset } of [...menu.options]) {
          menu.value = preset;
          menu.dispatchEvent(new Event("change"));
          const { lab, scenario } = playground.state;
          pairs.push([scenario, (await playground.stateFor({ lab, preset })).scenario]);
        }
        return pairs;
      },
      await element.elementHandle(),
    );
    assert.ok(pairs.length > 3);
    for (const [chosen, embedded] of pairs) assert.deepEqual(embedded, chosen);
  }
  await visit(page, "Schedule");
  await choose(page, "Example", "Synthetic: Zipf requests");
  const shown = async (page) => [await headline(page), await numbers(page, "anticipatory")];
  const embedded = await shown(await open(t, { path: "embed.html?preset=zipf" }));
  assert.deepEqual(embedded, await shown(page));
  assert.match(JSON.stringify(embedded), /pays \$.*Oslo/);
});

test("a wrong attribute is named", async (t) => {
  for (const name of ["lab", "preset", "settings", "controls", "lesson", "algorithms", "figure"]) {
    const page = await open(t, { path: `embed.html?${name}=nonsense` });
    assert.match((await alerts(page)).join(), new RegExp(`^${name.replace(/s$/, "")}`));
  }
});

test("several elements share downloads and workers, load when seen, and free all on removal", async (t) => {
  const labs = ["eviction", "preload", "placement", "eviction"];
  const body = labs
    .map((lab) => `${"<br>".repeat(120)}<cache-playground lab="${lab}"></cache-playground>`)
    .join("");
  const { page, cdn, heard } = await embed(t, body, { settled: false });
  await page.locator(".playground[data-waiting]").first().waitFor();
  assert.deepEqual(
    cdn.asked.filter((file) => !file.startsWith("chunk-")),
    ["cache-playground.js"],
  );
  for (const place of labs.keys()) {
    await page
      .locator("cache-playground")
      .nth(place)
      .evaluate((element) => element.scrollIntoView());
    assert.equal((await heard(place + 1))[place].detail.lab, labs[place]);
  }
  assert.equal(cdn.asked.filter((file) => file.startsWith("core_bg")).length, 1);
  assert.ok(page.workers().length <= Math.max(2, await page.evaluate(() => navigator.hardwareConcurrency)));
  const closed = page.workers().map((worker) => worker.waitForEvent("close"));
  await page.evaluate(() => document.body.replaceChildren());
  await Promise.all(closed);
  assert.equal(page.workers().length, 0);
});

test("it takes no styles, address, keys, scrolling or service worker from its host", async (t) => {
  const { page } = await embed(t, `<cache-playground></cache-playground>${"<br>".repeat(200)}`);
  const look = () =>
    page
      .locator(".headline")
      .evaluate((node) =>
        ["color", "font", "letter-spacing", "text-transform"].map((name) =>
          getComputedStyle(node).getPropertyValue(name),
        ),
      );
  const [before, url] = [await look(), page.url()];
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(
      "body, p { color: red; font: italic 30px serif; letter-spacing: 4px; text-transform: uppercase }",
    );
    document.adoptedStyleSheets = [sheet];
  });
  assert.deepEqual(await look(), before);
  await figure(page, "dp-greedy").locator("canvas").hover();
  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => scrollY >= 100);
  await set(page, "discount", 0.5);
  await button(page, "Step through").click();
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press("PageDown");
  await page.waitForFunction(() => scrollY > 500);
  await says(page, ".stepper", "1 of");
  assert.equal(page.url(), url);
  assert.deepEqual(await page.evaluate(() => navigator.serviceWorker.getRegistrations()), []);
});

test("the copied embed code works in both its forms", async (t) => {
  const source = await open(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await set(source, "discount", 1);
  await button(source, "Share").click();
  await button(source, "Copy embed code").click();
  await says(source, "cache-share", "Copied.");
  const code = await source.evaluate(() => navigator.clipboard.readText());
  const body = code
    .replaceAll(new URL(".", source.url()).href, "CDN/")
    .replace("embed.html", "embed.html?origin=HOST");
  const { heard } = await embed(t, body, { viewport: { width: 1300, height: 4000 } });
  const [element, frame] = await heard(2);
  assert.deepEqual(element, frame);
  assert.equal(element.detail.headline, await source.locator(".headline").innerText());
});

test("five copied embeds in a narrow column move nothing, and load as they are reached", async (t) => {
  const source = await open(t);
  await button(source, "Share").click();
  const codes = [];
  for (const [lab, figure] of [
    ["Schedule", ""],
    ["Eviction", "contents"],
    ["Placement", "bins"],
    ["Preload", ""],
    ["Schedule", "diagram"],
  ]) {
    await visit(source, lab);
    await source.getByRole("combobox", { name: "Show" }).selectOption(figure);
    await idle(source);
    codes.push(/<cache-playground .*/.exec(await source.getByLabel("Embed code").inputValue())[0]);
  }
  const body = `<table width="700"><tr><td>${codes.map((code) => `<p>Some words.</p>${code}`).join("")}</td></tr></table>`;
  const { page, heard } = await embed(t, body, { viewport: { width: 1280, height: 1300 } });
  await heard(3);
  await page.waitForTimeout(500);
  assert.equal(await page.locator(".playground[data-waiting]").count(), 2);
  const shift = await page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
  });
  assert.ok(shift < 0.05, String(shift));
  const heights = await page
    .locator("cache-playground")
    .evaluateAll((all) => all.map((one) => one.offsetHeight));
  assert.deepEqual(heights, [720, 480, 480, 720, 480]);
});

test("it works in a page from disk, in a sandboxed frame, and from right to left", async (t) => {
  const cdn = await scratchSite(t, { ".": "dist" }, { "access-control-allow-origin": "*" });
  writeFileSync(
    join(cdn.folder, "notes.html"),
    `<!doctype html><html dir="rtl"><meta charset="utf-8"><script type="module" src="${cdn.url}cache-playground.js"></script>
    <cache-playground lab="eviction" figure="hit-ratio"></cache-playground>
    <iframe sandbox="allow-scripts" width="700" height="400" src="${cdn.url}embed.html?lab=preload&figure=savings"></iframe>`,
  );
  const page = await open(t, {
    url: pathToFileURL(join(cdn.folder, "notes.html")).href,
    path: "",
    also: cdn.url,
    serviceWorkers: "allow",
  });
  await says(page, ".headline", "URB hits");
  await says(page.frameLocator("iframe"), ".headline", "Threshold takes");
  assert.equal(await page.locator("canvas").evaluate((canvas) => getComputedStyle(canvas).direction), "ltr");
});

test("the theme follows the host page, and not the system", async (t) => {
  const { page } = await embed(t, `<cache-playground figure="costs"></cache-playground>`, {
    colorScheme: "dark",
  });
  for (const [style, theme] of [
    ["", "light"],
    ["color-scheme: dark", "dark"],
    ["color-scheme: light", "light"],
    ["color-scheme: light dark", "dark"],
    ["background: #fff", "light"],
    ["background: #111", "dark"],
  ]) {
    await page.evaluate((style) => {
      document.body.style.cssText = style;
    }, style);
    await page.locator(`.playground[data-theme="${theme}"]`).waitFor();
  }
});

test("the plain HTML example works", async (t) => {
  const { url } = await scratchSite(t, { ".": "examples/html", "cache-playground": "dist" });
  await says(await open(t, { url, path: "" }), "output", "5.00");
});

test("the reveal.js example works, and its slider does not turn the slide", async (t) => {
  const { url } = await scratchSite(t, {
    ".": "examples/reveal",
    "cache-playground": "dist",
    reveal: "node_modules/reveal.js/dist",
  });
  const page = await open(t, { url, path: "", settled: false });
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("ArrowRight");
  await says(page, ".headline", "14.96");
  await page.getByRole("slider").press("ArrowLeft");
  await page.locator(".headline", { hasNotText: "14.96" }).waitFor();
  assert.equal(await page.evaluate(() => Reveal.getIndices().h), 1);
});

test("the MkDocs example builds and works", {
  skip: !mkdocs() && !process.env.REQUIRE_DATA && "MkDocs is not installed",
}, async (t) => {
  const { url, folder } = await scratchSite(t, { ".": "examples/mkdocs", "docs/cache-playground": "dist" });
  execFileSync(mkdocs(), ["build", "--quiet"], { cwd: folder });
  const page = await open(t, { url, path: "site/" });
  await idle(page);
  await says(page, ".headline", "LRU");
});
