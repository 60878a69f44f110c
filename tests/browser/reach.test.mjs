// Who can use the page: people with assistive technology, in Firefox, or on a slow line.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { firefox } from "../../scripts/lib/extras.mjs";
import { addressHolds, button, idle, scratchSite, site, violations } from "./harness.mjs";

const open = site();

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the ${colorScheme} theme`, async (t) => {
    const page = await open(t, { colorScheme });
    const check = async (where) => assert.deepEqual(await violations(page), [], where);
    await button(page, "Share").click();
    for (const lab of ["Schedule", "Placement", "Eviction", "Preload"]) {
      await button(page.getByRole("navigation"), lab).click();
      await idle(page);
      if (await button(page, "Step through").count()) await button(page, "Step through").click();
      await idle(page);
      await check(lab);
      await button(page, "Present").click();
      await idle(page);
      await check(`${lab} presented`);
      await button(page, "Stop presenting").click();
      await button(page, "Sweep").click();
      await idle(page);
      await check(`${lab} sweep`);
    }
    await button(page, "Experiments").click();
    await check("Experiments");
  });
}

for (const path of ["index.html", "labs.html"]) {
  test(`the first figure of ${path} needs at most 500 KB, gzipped`, {
    skip: Boolean(process.env.QUICK_BUILD) && "only a release is that small: add --release",
  }, async (t) => {
    const { url, folder, asked } = await scratchSite(t, { ".": "dist" });
    await open(t, { url, path });
    const bytes = asked.reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0);
    t.diagnostic(`${path}: ${bytes} bytes`);
    assert.ok(bytes <= 500_000, `${bytes} bytes in ${asked}`);
  });
}

test("the main flow works in Firefox", {
  skip: !firefox() && !process.env.REQUIRE_DATA && "Firefox is not installed",
}, async (t) => {
  const { url } = await scratchSite(t, { ".": "dist" });
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefox() });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(Number(process.env.TEST_TIMEOUT ?? 90_000));
  const says = (selector, text) =>
    page.waitForFunction(
      (selector, text) =>
        [...(document.querySelector("cache-playground").shadowRoot?.querySelectorAll(selector) ?? [])].some(
          (node) => node.textContent.includes(text),
        ),
      { polling: 100 },
      selector,
      text,
    );
  const press = (text) =>
    page.evaluate(
      (text) =>
        [...document.querySelector("cache-playground").shadowRoot.querySelectorAll("button")]
          .find((node) => node.offsetParent && node.textContent.trim() === text)
          .click(),
      text,
    );

  await page.goto(`${url}labs.html`);
  await says(".headline", "14.96");
  await page.waitForFunction(() => {
    const canvas = document.querySelector("cache-playground").shadowRoot.querySelector("canvas");
    return new Set(canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size > 50;
  });
  await press("Step through");
  await says(".sentence", "d1");
  await page.evaluate(() => {
    const input = document.querySelector("cache-playground").shadowRoot.querySelector("input[type=file]");
    const transfer = new DataTransfer();
    transfer.items.add(new File(["time,server,item\n0,oslo,map\n2,rome,map\n"], "mine.txt"));
    input.files = transfer.files;
    input.dispatchEvent(new Event("change"));
  });
  await says(".sentence", "map");
  await press("Eviction");
  await says(".headline", "LRU hits 50%");
  await press("Sweep");
  await says(".lab:not([hidden] *)[aria-busy=false] figure", "Hit ratio against");
  await addressHolds(page, ({ mode }) => mode === "sweep");
  await page.reload();
  await says("figure", "Hit ratio against");
});
