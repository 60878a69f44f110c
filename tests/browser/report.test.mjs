import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import {
  alerts,
  button,
  headline,
  idle,
  onDisk,
  says,
  set,
  site,
  unfold,
  upload,
  violations,
  visit,
} from "./harness.mjs";

const open = site();
const sentences = (page) => page.locator(".finding .sentence").allInnerTexts();
const sample = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8").trim();

/** Two days of a synthetic site. Every tenth request is a POST, and its pages' names are markup. */
const LOG = Array.from({ length: 2000 }, (_, row) => {
  const page = Math.floor(((row * row * 7919) % 1009) ** 2 / 10_000);
  const [, day, month, year, clock] = new Date(1.7e12 + row * 86_400).toUTCString().split(" ");
  const request = `${row % 10 ? "GET" : "POST"} /<b>secret-${page} HTTP/1.1`;
  return `192.0.2.${row % 50} - - [${day}/${month}/${year}:${clock} +0000] "${request}" 200 ${1e5 * (1 + (page % 7))}\n`;
}).join("");

async function reportOnLog(t) {
  const page = await open(t);
  await visit(page, "Report");
  await upload(page, "secret.log", LOG);
  return page;
}

async function linkOf(page) {
  await page.getByRole("button", { name: "Copy link" }).click();
  const link = await page.getByLabel("Link to this report").inputValue();
  return { link, json: String(inflateSync(Buffer.from(link.split("#report.v1.")[1], "base64url"))) };
}

async function saved(page) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save as HTML" }).click();
  return readFileSync(await (await download).path(), "utf8");
}

test("a web log gets four findings, whose assumptions can be changed and which lead into the labs", async (t) => {
  const page = await reportOnLog(t);
  assert.match(
    await page.locator(".report .about").innerText(),
    /^2,000 requests .* 200 requests with a method or status that no cache may keep/,
  );
  assert.match(await page.locator(".report .summary").innerText(), /^2,000 rows, 50 visitors/);
  const said = await sentences(page);
  assert.equal(said.length, 4);
  assert.match(said[0], /^A cache of [\d.]+ MB with .* would answer [\d.]+% of these requests/);
  assert.equal(await page.locator(".finding canvas").count(), 4);

  await set(page, "capacity", "5 MB");
  await set(page, "edgeServers", 2);
  const [size, policy] = await sentences(page);
  assert.match(size, /^2 caches of/);
  assert.match(policy, /^At your size of 5 MB/);
  await set(page, "target", 180);
  assert.deepEqual(await alerts(page), ["The hit ratio must be above 0 and at most 100."]);

  await page.getByRole("button", { name: "See this in the eviction lab" }).nth(1).click();
  await idle(page);
  assert.ok((await page.locator(".headline:visible").innerText()).includes(policy.match(/[\d.]+%/)[0]));
  await visit(page, "Report");
  await page.getByRole("button", { name: "See this in the schedule lab" }).click();
  await idle(page);
  assert.match(await page.locator(".summary:visible").innerText(), /^2,000 rows, 2 servers/);
});

test("a link and a saved file hold the results, and the log's names only when that is ticked", async (t) => {
  const page = await reportOnLog(t);
  const [said, { link, json }, file] = [await sentences(page), await linkOf(page), await saved(page)];
  assert.doesNotMatch(json + file + page.url(), /secret|192\.0\.2/);
  assert.equal(said.length, 4);
  assert.ok(said.every((sentence) => file.includes(sentence)));
  assert.deepEqual([file.match(/<svg/g).length, /<script|<link|src=/.test(file)], [4, false]);

  await page.getByLabel("Include the names").check();
  assert.match((await linkOf(page)).json, /secret\.log.*<b>secret-/);
  const named = await saved(page);
  assert.ok(named.includes("secret-") && !named.includes("<b>"));

  const other = await open(t, { path: `labs.html#${link.split("#")[1]}` });
  assert.deepEqual(await sentences(other), said);
});

const lines = (page) => page.locator("cache-config-lines code").textContent();
const servers = (page) => page.getByRole("radio").evaluateAll((all) => all.map(({ value }) => value));

async function answer(page, name) {
  await page.getByRole("radio", { name }).check();
  await idle(page);
}

test("the owner of a web log gets nginx's lines first, and keeps them in a reload, a link and a file", async (t) => {
  const page = await reportOnLog(t);
  const plain = await sentences(page);
  assert.deepEqual(await servers(page), ["nginx", "other"]);
  await answer(page, "nginx");
  const [first, second, ...others] = await sentences(page);
  assert.match(first, /^With these lines, nginx would answer .* of disk\. With its defaults/);
  assert.deepEqual([/^nginx has only LRU/.test(second), others.length], [true, 1]);
  assert.doesNotMatch(await lines(page), /secret|proxy_cache_valid/);
  assert.deepEqual(await violations(page), []);

  await set(page, "expireAfter", "1M");
  assert.match(await lines(page), / 30d;\n$/);
  await set(page, "expireAfter", "5h60m");
  await set(page, "capacity", "5m");
  const [config, said] = [await lines(page), await sentences(page)];
  assert.match(config, /\nproxy_cache_valid [\d ]+ 6h;\n$/);
  assert.match(said[0], /With your present settings/);
  assert.match(said[1], /at your size of 5\.24 MB/);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Copy the lines").click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), config);

  assert.ok((await saved(page)).includes(config.split("\n")[1]));
  const other = await open(t, { path: `labs.html#${(await linkOf(page)).link.split("#")[1]}` });
  assert.deepEqual([await lines(other), await sentences(other)], [config, said]);
  await page.reload();
  await idle(page);
  assert.equal(await lines(page), config);

  await button(page, "See this in the eviction lab").first().click();
  await idle(page);
  assert.match(await headline(page), new RegExp(`^In nginx, .* hits ${said[0].match(/[\d.]+%/)[0]}`));
  await visit(page, "Report");
  await answer(page, "Something else");
  await set(page, "expireAfter", "");
  await set(page, "capacity", "");
  assert.deepEqual(await sentences(page), plain);
});

const KEYS = Array.from({ length: 3000 }, (_, row) => `user:${(row * row) % 499}`).join("\n");

test("for Redis, the report asks for the rate and the size that a trace lacks", async (t) => {
  const page = await open(t);
  await visit(page, "Report");
  await upload(page, "keys.txt", KEYS);
  assert.deepEqual(await servers(page), ["redis", "other"]);
  await answer(page, "Redis");
  assert.match(await page.locator(".server").innerText(), /has no times or sizes/);
  await set(page, "requestsPerSecond", 10);
  await set(page, "itemSize", "4 KB");
  const ofSeven = await lines(page);
  assert.match(ofSeven, /^maxmemory \d+kb\nmaxmemory-policy allkeys-\w+\n$/);
  await page.getByLabel("Version").selectOption("redis8");
  await idle(page);
  assert.match((await sentences(page))[0], /Redis 8 would answer/);
  assert.notEqual(await lines(page), ofSeven);
  await set(page, "capacity", "2mb");
  await answer(page, "Something else");
  assert.match((await sentences(page))[0], /^A cache of \d+ items/);
  await answer(page, "Redis");
  assert.equal(await page.getByLabel("Version").inputValue(), "redis8");
  assert.deepEqual(await alerts(page), []);
});

test("the lab offers a server only its own policies and settings", async (t) => {
  const page = await open(t);
  await visit(page, "Eviction");
  await upload(page, "keys.txt", KEYS);
  await unfold(page);
  await page.locator('[data-setting="software"]:visible select').selectOption("redis");
  await idle(page);
  assert.match(
    (await alerts(page))[0],
    /no times or sizes\. Read it with “Requests a second” and “Size of an item”/,
  );
  await page.getByPlaceholder("e.g. 100").fill("10");
  await page.getByPlaceholder("e.g. 2 KB").fill("4 KB");
  await says(page, ".headline", "In Redis 7");
  await idle(page);
  assert.match(await headline(page), /^In Redis 7, LRU hits/);
  const offered = page.getByRole("group", { name: "Compare" }).locator("input:visible");
  assert.deepEqual(await offered.evaluateAll((all) => all.map(({ value }) => value)), [
    "lru",
    "lfu",
    "random",
  ]);
  assert.equal(await page.locator('[data-setting="minUses"]:visible').count(), 0);
});

test("a stored link with a server's lines opens with them", async (t) => {
  const page = await open(t, { path: `labs.html#${sample("report-v1-nginx.txt")}` });
  assert.match(await lines(page), /^proxy_cache_path .* max_size=\d+[km] inactive=7d;$/m);
});

test("a length of time and a size read the same wherever the report gives them", async (t) => {
  const page = await open(t);
  await visit(page, "Report");
  const hours = [0, 1, 2, 3, 75, 76, 77, 78];
  const row = (hour) => `${new Date(Date.UTC(2024, 0, 1, hour)).toISOString()},page${hour % 3},40`;
  await upload(page, "gap.csv", ["time,item,size", ...hours.map(row)].join("\n"));
  assert.match(await page.locator(".report .about").innerText(), / over 3\.25 days\./);
  assert.match(await page.locator(".cautions").innerText(), / of its 3\.25 days,/);
  const size = await page.locator('[data-setting="capacity"]:visible .typed').getAttribute("placeholder");
  assert.match(size, /^\d+ B$/);
  assert.ok((await sentences(page))[1].includes(` ${size}`));
});

test("a link of version 1 opens, and a damaged one says so", async (t) => {
  const link = sample("report-v1.txt");
  const page = await open(t, { path: `labs.html#${link}` });
  assert.equal((await sentences(page)).length, 4);
  assert.match(await page.locator(".report .controls").innerText(), /Memory costs \$10 per GB-month/);
  const cut = await open(t, { path: `labs.html#${link.slice(0, -20)}` });
  assert.match((await alerts(cut))[0], /cut short/);
});

test("the report is one click from a lab, on that lab's trace, and shows the reader's doubt", async (t) => {
  const page = await open(t);
  await upload(page, "down.csv", "time,server,item\n4,s,a\n3,s,b\n2,s,a\n1,s,c\n");
  await visit(page, "Report");
  assert.match(await page.locator(".report h2").innerText(), /down\.csv/);
  assert.match(await page.locator(".report .doubt").innerText(), /run backwards/);
  assert.match(await page.locator(".cautions").innerText(), /only 4 requests/);
});

test("a long trace gets an estimate first, and can be cancelled", async (t) => {
  const page = await open(t);
  await visit(page, "Report");
  const text = Array.from({ length: 1e6 }, (_, row) => Math.floor(((row * 7919) % 100_003) ** 3 / 1e11)).join(
    "\n",
  );
  await page.locator(".report input[type=file]").setInputFiles(onDisk(page, "long.txt", text));
  assert.match(await page.locator(".estimate").innerText(), /^Estimate, from a sample: A cache of about/);
  await page.getByRole("button", { name: "Cancel" }).click();
  await idle(page);
  assert.match(await page.locator(".report h2").innerText(), /synthetic example/);
  assert.equal((await sentences(page)).length, 3);
  await page.getByRole("button", { name: "Open it again" }).click();
  await page.locator(".report h2", { hasText: "long.txt" }).waitFor();
  await idle(page);
  assert.deepEqual([await page.locator(".estimate").count(), (await sentences(page)).length], [0, 3]);
});

test("the report fits 360 pixels with a menu of files, however long their names", async (t) => {
  const page = await open(t, { viewport: { width: 360, height: 700 } });
  await visit(page, "Report");
  for (const name of ["one.log", "two.log", `${"www.example.org-".repeat(4)}access.log`]) {
    await upload(page, name, LOG);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, name);
  }
  assert.ok(await page.getByLabel("Your files").isVisible());
});
