// The schedule lab on a web log.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataPath, needsData } from "../data.mjs";
import {
  addressHolds,
  button,
  choose,
  figure,
  headline,
  idle,
  numbers,
  says,
  set,
  site,
  upload,
} from "./harness.mjs";

const open = site();
const bill = (page) => page.locator('[data-setting="billUntil"] select');

test(
  "a web log with long pauses gets its own bill, the cheapest expiry, and diagrams of its losses",
  needsData,
  async (t) => {
    const page = await open(t);
    await upload(page, dataPath("web/nasa-1995-07.log"));
    assert.match(await headline(page), /^Fixed expiry pays \$[\d.]+, [\d.]+% (more|less) than no cache\.$/);
    await says(page, ".intro", "The origin keeps everything");
    await says(page, ".note", /The cheapest possible plan pays \$[\d.]+/);
    await says(page, ".intro", "The prices are an example");
    await says(page, ".intro", "too little time with traffic to stand for a month");
    assert.equal(await page.locator("figure:visible").first().getAttribute("data-panel"), "costs");

    const [, cheapest] = /It pays (\$[\d.]+),/.exec(await page.locator(".intro:visible").innerText());
    await button(page, "Use the cheapest expiry").click();
    await says(page, ".headline", `pays ${cheapest},`);
    await set(page, "keepFor", "2 min");
    await says(page, ".intro", "less than an expiry of 2 minutes");
    await set(page, "perGbMonth", 4);
    assert.doesNotMatch(await page.locator(".intro:visible").innerText(), /an example/);

    await figure(page, "item-losses")
      .locator("canvas")
      .click({ position: { x: 200, y: 20 } });
    await page.locator('.diagrams[data-dense="false"]').waitFor();
    await idle(page);
    assert.ok((await numbers(page, "optimal")).some(({ event }) => event === "request"));
  },
);

const row = (number) =>
  `pc${number % 40}.example.org,-,${804_571_200 + number * 9},GET,/page/${number % 7},200,5000000`;
const TABLE = [
  "host,logname,time,method,url,response,bytes",
  ...Array.from({ length: 300 }, (_, number) => row(number)),
].join("\n");

test("a web log saved as a table gets the real bill, and its edges stand beside the headline", async (t) => {
  const page = await open(t);
  await upload(page, "log.csv", TABLE);
  await addressHolds(
    page,
    ({ scenario: { options, source } }) => options.perGbMonth > 0 && source.options.edgeServers === 8,
  );
  assert.match(await headline(page), /a month, .* than no cache/);
  assert.equal(await bill(page).inputValue(), "end");
  const optimum = async () =>
    Number(
      /cheapest possible plan pays \$([\d,.]+)/
        .exec(await page.locator(".intro:visible").innerText())[1]
        .replaceAll(",", ""),
    );
  const withEight = await optimum();
  assert.equal(await page.locator('.intro [data-setting="edgeServers"] .typed').inputValue(), "8");
  await set(page, "edgeServers", 1);
  await says(page, ".summary", "1 server");
  assert.ok((await optimum()) < withEight / 2);
});

test("whatever begins with a keeping origin gets the real bill, unless an embed names another", async (t) => {
  const page = await open(t);
  const origin = page.getByRole("checkbox", { name: "The origin keeps everything" });
  await origin.check();
  await says(page, ".headline", "no cache");
  assert.equal(await bill(page).inputValue(), "end");
  await origin.uncheck();
  await says(page, ".headline", "14.96");
  await choose(page, "Example", "Synthetic: a site behind 8 edges");
  await addressHolds(
    page,
    ({ scenario }) => scenario.preset === "edges" && scenario.options.billUntil === "end",
  );
  const path = 'embed.html?preset=edges&settings={"billUntil":"last-request"}';
  await says(await open(t, { path }), ".intro", "so a real one is higher");
});
