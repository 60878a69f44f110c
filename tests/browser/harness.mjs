// Serves dist/ under a sub-path, as the plainest static host would, and opens it in Chromium.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, posix } from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { inflateSync } from "node:zlib";
import { launchChromium } from "../../scripts/lib/chromium.mjs";
import { root } from "../../scripts/lib/shell.mjs";

const TIMEOUT = Number(process.env.TEST_TIMEOUT ?? 90_000);
const BASE = "/some/sub/path/";
// No type for .wasm: not every host knows one.
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export async function serve(folder, headers = {}) {
  const asked = [];
  const server = createServer(async (request, response) => {
    const path = posix
      .normalize(new URL(request.url, "http://localhost").pathname)
      .replace(/\/$/, "/index.html");
    const body =
      path.startsWith(BASE) && (await readFile(join(folder, path.slice(BASE.length))).catch(() => false));
    asked.push(path.slice(BASE.length));
    response.writeHead(body ? 200 : 404, {
      ...headers,
      "content-type": types[extname(path)] ?? "application/octet-stream",
    });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${BASE}`, asked, close };
}

/**
 * Returns `open(t, options)`, which gives a test a page with the first result drawn.
 * The test fails if the page throws, logs an error, or asks another origin for anything.
 */
export function site(folder = "dist") {
  let browser;
  let host;
  before(async () => {
    [browser, host] = await Promise.all([launchChromium(), serve(join(root, folder))]);
  });
  after(async () => {
    host.close();
    await browser.close();
  });
  return async (
    t,
    {
      prepare,
      path = "labs.html",
      staysFolded = false,
      lab,
      settled = true,
      url = host.url,
      also = url,
      ...options
    } = {},
  ) => {
    const context = await browser.newContext({
      serviceWorkers: "block",
      viewport: { width: 1360, height: 900 },
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => settled && message.type() === "error" && faults.push(message.text()));
    context.on(
      "request",
      (request) =>
        /^http/.test(request.url()) &&
        ![url, also].some((own) => request.url().startsWith(own)) &&
        faults.push(request.url()),
    );
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    if (staysFolded) folded.add(page);
    await prepare?.(page);
    await page.goto(url + path);
    if (lab) await page.getByRole("navigation").getByRole("button", { name: lab }).click();
    if (settled) await idle(page);
    return page;
  };
}

/** The pages that a test wants to see as a visitor does. */
const folded = new WeakSet();

/** Waits until the open lab has no work left and its figures are drawn. It unfolds the rare controls, so that a test can reach them. */
export async function idle(page) {
  for (let quiet = 0; quiet < 2; quiet++) {
    await page.locator('.lab[aria-busy="false"]:visible').first().waitFor();
    if (!folded.has(page))
      await page.locator("details.rare").evaluateAll((folds) => {
        for (const fold of folds) fold.open = true;
      });
    await page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
  }
}

export const headline = (page) => page.locator(".headline:visible").innerText();
export const figure = (page, id) => page.locator(`figure[data-panel="${id}"]:visible`);
export const alerts = (page) => page.getByRole("alert").allInnerTexts();

/** Types a value into a setting's box. */
export async function set(page, name, value) {
  const box = page.locator(`[data-setting="${name}"]:visible .typed`);
  await box.fill(String(value));
  await box.press("Enter");
  await idle(page);
}

/** A file for `setInputFiles`. It is written to disk, because Playwright takes seconds to send a large one to the page. */
export function onDisk(page, name, text) {
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  page.once("close", () => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export async function upload(page, file, text) {
  const content = text === undefined ? file : onDisk(page, file, text);
  await page.locator(".lab:visible input[type=file]").first().setInputFiles(content);
  await idle(page);
}

/** Opens the card that shows how the file was read. */
export async function unfold(page) {
  await page.getByRole("button", { name: "How it was read" }).first().click();
  await idle(page);
}

export async function visit(page, lab) {
  await page.getByRole("navigation").getByRole("button", { name: lab }).click();
  await idle(page);
}

export async function choose(page, menu, label) {
  await page.getByRole("combobox", { name: menu, exact: true }).selectOption({ label });
  await idle(page);
}

/** Opens a figure's menu of numbers and exports. By the keyboard, since a bare figure shows it to no mouse. */
export async function menuOf(picture) {
  const details = picture.locator("details");
  if ((await details.getAttribute("open")) === null) await details.locator("summary").press("Enter");
  return details;
}

/** A figure's table, as one object for each row. */
export async function numbers(page, id) {
  return (await menuOf(figure(page, id))).locator("table").evaluate((table) => {
    const [names, ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((row) => Object.fromEntries(row.map((cell, place) => [names[place], cell])));
  });
}

/** The share of a figure's pixels that have a clear colour, and a checksum of them all. */
export function ink(page, id) {
  return figure(page, id)
    .locator("canvas")
    .evaluate(async (canvas) => {
      // A figure that is out of view is not drawn at once, and each of the others may take a frame before it.
      canvas.scrollIntoView({ block: "nearest" });
      const others = canvas.getRootNode().querySelectorAll("canvas").length;
      for (let frame = 0; frame < 3 + others; frame++) await new Promise(requestAnimationFrame);
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let [coloured, checksum] = [0, 0];
      for (let at = 0; at < data.length; at += 4) {
        if (Math.abs(data[at] - data[at + 2]) > 40) coloured++;
        checksum = (checksum * 31 + data[at]) | 0;
      }
      return { share: (coloured * 4) / data.length, checksum };
    });
}

/** Waits until `check` gives something, and returns that. */
export async function until(check, complaint = `It never held that ${check}.`) {
  for (const deadline = Date.now() + TIMEOUT; Date.now() < deadline; await sleep(20)) {
    const found = await check();
    if (found) return found;
  }
  assert.fail(complaint);
}

/** The state in a link, if it has one. */
export function unpacked(link) {
  const packed = link.split("#v1.")[1];
  return packed && JSON.parse(inflateSync(Buffer.from(packed, "base64url")));
}

/** Waits until a link, which follows a moment after a change, holds a state that passes. Returns its fragment. */
export const linkHolds = (readLink, passes) =>
  until(async () => {
    const link = await readLink();
    return unpacked(link) && passes(unpacked(link)) && link.slice(link.indexOf("#"));
  }, `The link never held a state that passes ${passes}.`);

/** The state that the page's address holds, or refers to. For Playwright and Puppeteer. */
export async function addressed(page) {
  const text = await page.evaluate(async () => {
    const key = location.hash.split("#kept.v1.")[1];
    if (!key) return location.hash;
    const settled = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await settled(
      indexedDB.open(`cache-playground ${new URL(".", location.href).pathname}`),
    );
    const entry = await settled(database.transaction("states").objectStore("states").get(key));
    database.close();
    return entry?.json ?? "";
  });
  return text.startsWith("{") ? JSON.parse(text) : unpacked(text);
}

/** Waits until that state passes, and returns the address's fragment. */
export async function addressHolds(page, passes) {
  await until(async () => {
    const state = await addressed(page);
    return state && passes(state);
  }, `The address never held a state that passes ${passes}.`);
  return page.evaluate(() => location.hash);
}

/** When the latest download came. */
let savedAt = 0;

/** Clicks something, and returns the content of the file that it offers. */
export async function saved(page, locator) {
  // Chromium drops every download after the tenth in a second.
  await sleep(Math.max(0, savedAt + 120 - Date.now()));
  const [download] = await Promise.all([page.waitForEvent("download"), locator.click()]);
  savedAt = Date.now();
  return readFile(await download.path());
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** Serves a temporary folder for one test. `copies` maps places in it to places in the repository. */
export async function scratchSite(t, copies, headers) {
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  for (const [to, from] of Object.entries(copies))
    cpSync(join(root, from), join(folder, to), { recursive: true });
  const host = await serve(folder, headers);
  t.after(() => {
    host.close();
    rmSync(folder, { recursive: true });
  });
  return { ...host, folder };
}

/** Opens a page of an author's own, with the element's script and this body. */
export async function article(t, open, body, options) {
  const { url, folder } = await scratchSite(t, { ".": "dist" });
  writeFileSync(
    join(folder, "article.html"),
    `<!doctype html><html lang="en"><meta charset="utf-8"><title>An article</title><link rel="icon" href="data:,">
    <script type="module" src="cache-playground.js"></script><main><h1>An article</h1>${body}</main>`,
  );
  return open(t, { url, path: "article.html", ...options });
}

/** What axe finds on a page, as text. */
export async function violations(page) {
  if (!(await page.evaluate(() => "axe" in window)))
    await page.evaluate(await readFile(join(root, "node_modules/axe-core/axe.min.js"), "utf8"));
  // Every rule is checked. Only describing each element that passes is left out, which takes longer than the checks.
  const found = await page.evaluate(async () => (await axe.run({ resultTypes: ["violations"] })).violations);
  return found.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

/** Waits until an element holds some text. */
export const says = (page, selector, hasText) =>
  page.locator(`${selector}:visible`, { hasText }).first().waitFor();

/** Adds an algorithm from the menu of those that have no switch. */
export async function compareAlso(page, name) {
  await page.getByRole("combobox", { name: "More to compare" }).selectOption(name);
  await idle(page);
}

/** Drops files, given as { name: text }, on the page's header. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator("header").first().dispatchEvent("drop", { dataTransfer });
}

export async function paste(page, text) {
  await button(page, "Paste…").click();
  await page.getByLabel("Text of your data").fill(text);
  await button(page, "Use this text").click();
  await idle(page);
}

/** A synthetic log in which every client, URL and other text has the word "secret". Every tenth request is a POST. */
export const secretLog = (rows, seed = 1) =>
  Array.from({ length: rows }, (_, row) => {
    const item = Math.floor(((row * row * 7919 * seed) % 1009) ** 2 / 25_000);
    const [, day, month, year, clock] = new Date(1.7e12 + row * 600_000).toUTCString().split(" ");
    const request = `${row % 10 === 9 ? "POST" : "GET"} /secret-page-${item} HTTP/1.1`;
    const answer = row % 7 === 6 ? "304 -" : `200 ${1e5 * (1 + (item % 7))}`;
    return `secret${row % 36}.example.org - - [${day}/${month}/${year}:${clock} +0000] "${request}" ${answer} "-" "secret agent"\n`;
  }).join("");
