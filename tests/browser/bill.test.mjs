// The schedule lab on a web log.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataPath, needsData } from "../data.mjs";
import { button, figure, headline, idle, numbers, says, set, site, upload } from "./harness.mjs";

const open = site();

test(
  "a web log gets a monthly bill, the cheapest expiry, and diagrams of its losses",
  needsData,
  async (t) => {
    const page = await open(t);
    await upload(page, dataPath("web/nasa-1995-07.log"));
    assert.match(
      await headline(page),
      /^Fixed expiry pays \$[\d.]+ a month, [\d.]+% more than the optimum\.$/,
    );
    await says(page, ".intro", "The origin keeps everything");
    await says(page, ".intro", "The prices are an example");
    assert.equal(await page.locator("figure:visible").first().getAttribute("data-panel"), "costs");

    const [, cheapest] = /It pays (\$[\d.]+) a month/.exec(await page.locator(".intro:visible").innerText());
    await button(page, "Use the cheapest").click();
    await says(page, ".headline", `pays ${cheapest} a month`);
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
