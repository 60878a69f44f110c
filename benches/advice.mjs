// The advice on 5 million requests: beside libCacheSim's replays, and on the page.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSite } from "../scripts/lib/site.mjs";
import { idle, visit } from "../tests/browser/harness.mjs";
import { agree, clocked, median, once, race } from "./lib/common.mjs";
import { oracleGeneral, zipfIds } from "./lib/files.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { libCacheSim } from "./lib/peers.mjs";
import { slower } from "./lib/rows.mjs";

const [REQUESTS, ITEMS, capacity] = [5e6, 1e5, 1e4];

/** The ms from choosing the file until it is read, and until the first sentence shows. */
async function onPage(path) {
  const { page, close } = await openSite();
  page.setDefaultTimeout(120_000);
  await visit(page, "Report");
  await page.evaluate(() => {
    const root = document.querySelector("cache-playground").shadowRoot;
    window.moments = {};
    root.addEventListener("change", () => (moments.chosen ??= performance.now()), true);
    // The advice's first job follows the reading at once.
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (JSON.stringify(message).includes("advanceAdvice")) moments.read ??= performance.now();
      postMessage.call(this, message, ...rest);
    };
    new MutationObserver(() => {
      if (root.querySelector(".report .estimate")) moments.said ??= performance.now();
    }).observe(root, { childList: true, subtree: true });
  });
  await page.locator(".report input[type=file]").setInputFiles(path);
  await page.locator(".estimate").waitFor();
  await idle(page);
  const { chosen, read, said } = await page.evaluate(() => moments);
  await close();
  return { read: read - chosen, said: said - chosen };
}

export default async function* () {
  const { api } = await freshApi();
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  const path = join(folder, "zipf.oracleGeneral.bin");
  const ids = zipfIds(REQUESTS, ITEMS);
  writeFileSync(path, oracleGeneral(ids));

  const fromFile = () => {
    const trace = api.readTrace({ path });
    const advice = api.advise(trace, { unit: "items", capacity });
    trace.free();
    return advice;
  };
  const ours = once(fromFile);
  let theirTime = 0;
  for (const { policy, hitRatio } of ours.answer.policies.filter(({ policy }) => policy !== "mru")) {
    const results = race(libCacheSim(path, policy, [capacity]), 1);
    agree(policy, 1 - hitRatio, results[0].answer[0], 0.05);
    theirTime += Math.min(...results.map(({ time }) => time));
  }
  yield slower(
    "`advise`, from the file",
    "libCacheSim, tuned, replaying 13 policies once",
    1,
    ours.time,
    theirTime,
  );

  // Twenty requests a second, for items of 1 to 100 KB.
  const sized = api.readTrace(
    oracleGeneral(ids, { perSecond: 20, sizeOf: (id) => 1000 + ((id * 7919) % 99_000) }),
  );
  const sides = [undefined, "nginx", "redis"].map((software) =>
    clocked(() => api.advise(sized, { software })),
  );
  // The first call also builds the trace's columns.
  sides[0]();
  const [plain, ofNginx, ofRedis] = race(sides, 1);
  sized.free();
  for (const [server, { time }] of Object.entries({ nginx: ofNginx, Redis: ofRedis }))
    yield slower(`\`advise\` for ${server}, by bytes`, "`advise` without `software`", 2, time, plain.time);

  const runs = [];
  for (let run = 0; run < 3; run++) runs.push(await onPage(path));
  const [read, said] = ["read", "said"].map((moment) => median(runs.map((run) => run[moment])));
  yield slower("The report's first sentence, on the page", "reading that file there", 2, said, read);
  rmSync(folder, { recursive: true });
}
