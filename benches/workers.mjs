// @ts-check
// In Chromium: a long sweep on two workers beside one, and how soon each experiment draws. It expects a finished build.
import { openSite } from "../scripts/lib/site.mjs";

const { page, close } = await openSite();
const button = (/** @type {string} */ name) => page.getByRole("button", { name, exact: true });
const idle = () => page.locator('.lab[aria-busy="false"]:visible').waitFor({ timeout: 300_000 });

/** Clicks, and gives the milliseconds until `selector` matches, by the page's own clock. @param {import("playwright-core").Locator} target @param {string} selector */
const timeTo = (target, selector) =>
  target.evaluate(async (element, selector) => {
    const [root, start] = [/** @type {ShadowRoot} */ (element.getRootNode()), performance.now()];
    /** @type {HTMLElement} */ (element).click();
    do await new Promise((resolve) => setTimeout(resolve, 10));
    while (!root.querySelector(`.playground > :not([hidden]) ${selector}`));
    return performance.now() - start;
  }, selector);

await button("Experiments").click();
const names = await page
  .locator("[data-experiment]")
  .evaluateAll((cards) => cards.map((card) => card.dataset.experiment));
let slowest = { name: "", time: 0 };
for (const name of names) {
  await button("Experiments").click();
  const time = await timeTo(
    page.locator(`[data-experiment="${name}"] .primary`),
    '[data-panel="sweep"] canvas[width]',
  );
  if (time > slowest.time) slowest = { name: String(name), time };
  await idle();
}
console.log(
  `Slowest first point of ${names.length} experiments: ${slowest.time.toFixed(0)} ms (${slowest.name})`,
);

await button("Experiments").click();
await page.locator('[data-experiment="packcache-requests"] .primary').click();
await idle();
await page.locator(".lab:visible").getByLabel("Seeds").fill("500");
/** @param {number} workers */
async function sweepOn(workers) {
  await page.getByRole("combobox", { name: "Workers" }).selectOption(String(workers));
  return timeTo(button("Run the sweep"), '.sweep-status [role="status"]');
}
await page.keyboard.press("Tab");
const [one, two] = [await sweepOn(1), await sweepOn(2)];
console.log(
  `A long sweep, two workers beside one: ${(one / two).toFixed(2)}× as fast (${(two / 1000).toFixed(1)} s, ${(one / 1000).toFixed(1)} s)`,
);
await close();
