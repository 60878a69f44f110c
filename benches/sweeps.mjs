// In Chromium: how soon each experiment draws, and a long sweep on two workers beside one.
import { openSite } from "../scripts/lib/site.mjs";
import { button, idle } from "../tests/browser/harness.mjs";
import { median } from "./lib/common.mjs";
import { faster, row } from "./lib/rows.mjs";

/** Clicks, and gives the milliseconds until `selector` matches, by the page's own clock. */
const timeTo = (target, selector) =>
  target.evaluate(async (element, selector) => {
    const [root, start] = [element.getRootNode(), performance.now()];
    element.click();
    do {
      await new Promise((resolve) => setTimeout(resolve, 10));
      if (performance.now() - start > 120_000) throw new Error(`${selector} never came.`);
    } while (!root.querySelector(`.playground > :not([hidden]) ${selector}`));
    return performance.now() - start;
  }, selector);

export default async function* () {
  const { page, close } = await openSite();
  page.setDefaultTimeout(120_000);
  const open = async (name) => {
    await button(page, "Experiments").click();
    const time = await timeTo(
      page.locator(`[data-experiment="${name}"] .primary`),
      '[data-panel="sweep"] canvas[width]',
    );
    await idle(page);
    return time;
  };
  await button(page, "Experiments").click();
  await page.locator("[data-experiment]").first().waitFor();
  const names = await page
    .locator("[data-experiment]")
    .evaluateAll((cards) => cards.map((card) => card.dataset.experiment));
  let slowest = 0;
  for (const name of names) slowest = Math.max(slowest, await open(name));
  yield row(
    `The first point, in the slowest of ${names.length} experiments`,
    "",
    "≤ 1 s",
    { value: slowest, unit: " ms" },
    slowest <= 1000,
  );

  await open("packcache-requests");
  await page.locator(".lab:visible").getByLabel("Seeds").fill("500");
  await page.keyboard.press("Tab");
  const sweepOn = async (workers) => {
    await page.getByRole("combobox", { name: "Workers" }).selectOption(String(workers));
    return timeTo(button(page, "Run the sweep"), '.sweep-status [role="status"]');
  };
  const [one, two] = [[], []];
  for (let round = 0; round < 3; round++) {
    one.push(await sweepOn(1));
    two.push(await sweepOn(2));
  }
  yield faster("A long sweep on two workers", "one worker", 1.6, median(two), median(one));
  await close();
}
