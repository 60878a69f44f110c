// Working offline, and a new release that is put over the old one while it is in use.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";
import { button, idle, says, scratchSite, site, visit } from "./harness.mjs";

const open = site();
const ENTRY_POINTS = ["cache-playground.js", "embed.js", "manual.js", "page.js", "sw.js", "tour.js"];
const DIGEST = /-([0-9A-Z]{8}|[0-9a-f]{12})(?=\.(js|wasm))/g;
const code = (folder) => readdirSync(folder).filter((file) => /\.(js|wasm)$/.test(file));
const isStored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

/** As a build does in which everything has changed. */
function deploy({ folder }) {
  const edit = (file, change) =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), "utf8")));
  const renamed = (text) => text.replace(DIGEST, "-next$1");
  for (const file of code(folder)) {
    if (file.endsWith(".js")) edit(file, renamed);
    renameSync(join(folder, file), join(folder, renamed(file)));
  }
  edit("sw.js", (text) => text.replace(/"[0-9a-f]{12}"/g, '"next"'));
  edit("labs.html", (text) => text.replace(/<title>.*<\/title>/, "<title>next</title>"));
}

test("all code but the entry points is named by its content, and needs no CSS that Safari 16.4 lacks", () => {
  const dist = join(root, "dist");
  assert.deepEqual(
    code(dist).filter((file) => !file.match(DIGEST)),
    ENTRY_POINTS,
  );
  for (const file of [
    ...code(dist).filter((file) => /^(chunk|cache-playground)/.test(file)),
    "page.css",
    "tour.css",
    "docs/manual.css",
  ])
    assert.doesNotMatch(readFileSync(join(dist, file), "utf8"), /light-dark\(|[{;}]\s*& [.:a-z>]/, file);
});

test("a tab that is open during a deploy keeps to its release, is offered the new one, and then works offline", async (t) => {
  const host = await scratchSite(t, { ".": "dist" });
  const page = await open(t, { url: host.url, serviceWorkers: "allow" });
  await isStored(page);
  deploy(host);
  await visit(page, "Eviction");
  await says(page, ".headline", "15 faults");
  await page.waitForURL(/#v1/);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await button(page, "Reload").click();
  await page.waitForFunction(() => document.title === "next");
  await idle(page);

  host.close();
  await page.reload();
  await says(page, ".headline", "15 faults");
});

test("an embed that is open during a deploy runs nothing of the new release, and says what to do", async (t) => {
  const host = await scratchSite(t, { ".": "dist" });
  const page = await open(t, { url: host.url, path: "embed.html", settled: false });
  await idle(page);
  deploy(host);
  await button(page.getByRole("navigation"), "Eviction").click();
  await says(page, ".error", "If this site has been updated, reload the page");
  assert.deepEqual(
    host.asked.filter((file) => file.includes("next")),
    [],
  );
});

for (const [what, path] of [
  ["the report", "labs.html?lab=report"],
  ["the manual", "docs/glossary.html"],
])
  test(`someone who uses only ${what} gets the site offline, and its next release`, async (t) => {
    const host = await scratchSite(t, { ".": "dist" });
    const page = await open(t, { url: host.url, path, serviceWorkers: "allow", settled: false });
    await isStored(page);
    deploy(host);
    await page.reload();
    await button(page, "Reload").waitFor();
    host.close();
    await page.goto(`${host.url}labs.html`);
    await says(page, ".headline", "14.96");
  });
