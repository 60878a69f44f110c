// Every page of every lesson, on a projector.
import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";
import { button, choose, idle, site } from "./harness.mjs";

const open = site();
const { lessons } = await importSource("www/teaching/lessons.ts");

/** The boxes that have more in them than they show. */
const cutOff = (page) =>
  page.locator(".playground").evaluate((root) =>
    [root, ...root.querySelectorAll("*:not(select, input, cache-figure-menu, cache-figure-menu *)")]
      .filter((box) => box.checkVisibility() && getComputedStyle(box).overflowX !== "visible")
      .filter((box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1)
      .map((box) => box.className),
  );

for (const [width, height] of [
  [1920, 1080],
  [1024, 768],
])
  test(`at ${width} by ${height}, no slide is cut off or names a button that it lacks`, async (t) => {
    const page = await open(t, { viewport: { width, height } });
    await button(page, "Present").click();
    for (const { label, steps } of lessons) {
      await choose(page, "Lesson", label);
      for (const [place, { text }] of steps.entries()) {
        if (place > 0) await button(page, "Next").click();
        await idle(page);
        const found = [await cutOff(page), await button(page, "Beat the algorithm").count()];
        assert.deepEqual(
          found,
          [[], Number(text.includes("Beat the algorithm"))],
          `${label}, page ${place + 1}`,
        );
      }
    }
  });
