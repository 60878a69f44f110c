// The page in Chromium: long tasks, a slider's delay, and memory.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSite } from "../scripts/lib/site.mjs";
import { button, idle, upload } from "../tests/browser/harness.mjs";
import { figure, seeded } from "./lib/common.mjs";
import { row } from "./lib/rows.mjs";

function csv(rows, seed) {
  const random = seeded(seed);
  const line = (_, place) => `${place / 10},s${Math.floor(random() * 50)},d${Math.floor(random() * 10)}`;
  return `time,server,item\n${Array.from({ length: rows }, line).join("\n")}`;
}

/** The browser's measure leaves out wasm memory. Its size shows whenever a string is decoded from it. */
function watchWasm() {
  if (self.wasmBytes !== undefined) return;
  self.wasmBytes = 0;
  const { decode } = TextDecoder.prototype;
  TextDecoder.prototype.decode = function (bytes, options) {
    self.wasmBytes = Math.max(self.wasmBytes, bytes?.buffer?.byteLength ?? 0);
    return decode.call(this, bytes, options);
  };
}

/** On a page of its own, since room left over from a large trace would hide a leak. */
async function memoryOverLoads(folder) {
  const { page, close } = await openSite({ isolated: true });
  const everywhere = (work) => Promise.all([page, ...page.workers()].map((scope) => scope.evaluate(work)));
  const samples = [];
  for (let load = 1; load <= 200; load++) {
    // From disk, because the driver keeps the text of the files that it makes up.
    const path = join(folder, `${load}.csv`);
    writeFileSync(path, csv(20_000, load));
    await everywhere(watchWasm);
    await upload(page, path);
    // What the collector has yet to free varies by some per cent, so each figure is the least of three loads.
    if (load % 100 > 0 && load % 100 < 98) continue;
    const rest = await page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes);
    samples.push((await everywhere(() => self.wasmBytes)).reduce((sum, bytes) => sum + bytes, rest) / 1e6);
  }
  const megabytes = [Math.min(...samples.slice(0, 3)), Math.min(...samples.slice(3))];
  await close();
  return row(
    "Memory of page and workers after 200 loads",
    "after 100",
    "≤ 2% more",
    { value: 100 * (megabytes[1] / megabytes[0] - 1), unit: "%" },
    megabytes[1] <= 1.02 * megabytes[0],
    `${figure(megabytes[1])} MB`,
  );
}

export default async function* () {
  const { page, close } = await openSite();
  page.setDefaultTimeout(120_000);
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
      { name: "longer tasks:", value: long.length },
      long.length === 0,
      long.length > 0 ? `the longest ${figure(Math.max(...long))} ms` : "",
    );
  }

  await close();
  yield await memoryOverLoads(folder);
  rmSync(folder, { recursive: true });
}
