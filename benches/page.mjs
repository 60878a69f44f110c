// The page in Chromium: long tasks, a slider's delay, and memory.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSite } from "../scripts/lib/site.mjs";
import { button, idle, upload } from "../tests/browser/harness.mjs";
import { figure, row, seeded } from "./lib/common.mjs";

function csv(rows, seed) {
  const random = seeded(seed);
  const line = (_, place) => `${place / 10},s${Math.floor(random() * 50)},d${Math.floor(random() * 10)}`;
  return `time,server,item\n${Array.from({ length: rows }, line).join("\n")}`;
}

/** Milliseconds from each move of a slider until the first diagram has been painted anew. */
const sliderDelays = (page) =>
  page.locator('[data-setting="discount"] input[type=range]').evaluate(async (slider) => {
    const first = slider.getRootNode().querySelector("cache-figure");
    const delays = [];
    for (let move = 0; move < 60; move++) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      const [before, began] = [first.panel, performance.now()];
      slider.value = String(Number(slider.max) * (0.5 + (move % 10) / 20));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      const drawn = Promise.withResolvers();
      const context = first.canvas.getContext("2d");
      context.stroke = (...path) => {
        CanvasRenderingContext2D.prototype.stroke.apply(context, path);
        if (first.panel !== before) queueMicrotask(() => drawn.resolve(performance.now()));
      };
      delays.push((await drawn.promise) - began);
    }
    return delays.slice(10).sort((a, b) => a - b);
  });

export default async function* () {
  const { page, close } = await openSite({ isolated: true });
  page.setDefaultTimeout(120_000);
  const delays = await sliderDelays(page);
  yield row(
    "A slider's move to the redrawn diagram",
    "",
    "≤ 16.7 ms",
    `median ${figure(delays[25])} ms, 90th percentile ${figure(delays[45])} ms`,
    delays[45] <= 16.7,
  );

  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  writeFileSync(join(folder, "large.csv"), csv(1e6, 1));
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) =>
      longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
  });
  const click = async (name) => {
    await button(page, name).click();
    await idle(page);
  };
  const phases = {
    "reading and solving": () => upload(page, join(folder, "large.csv")),
    zooming: async () => {
      for (let step = 0; step < 14; step++) await click("Zoom in on time");
    },
    sweeping: () => click("Sweep"),
  };
  for (const [name, phase] of Object.entries(phases)) {
    await phase();
    const long = await page.evaluate(() => longTasks.splice(0));
    yield row(
      `1M requests: ${name}`,
      "",
      "no task above 50 ms",
      long.length ? `${long.length}, the longest ${figure(Math.max(...long))} ms` : "none",
      long.length === 0,
    );
  }

  await click("One run");
  const megabytes = [];
  for (let load = 1; load <= 200; load++) {
    await upload(page, "trace.csv", csv(20_000, load));
    if (load % 100 === 0)
      megabytes.push(
        await page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes / 1e6),
      );
  }
  yield row(
    "Memory of page and workers after 200 loads",
    "after 100",
    "≤ 1.02×",
    `${(megabytes[1] / megabytes[0]).toFixed(3)}× (${figure(megabytes[1])} MB)`,
    megabytes[1] <= 1.02 * megabytes[0],
  );
  await close();
  rmSync(folder, { recursive: true });
}
