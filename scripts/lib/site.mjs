// @ts-check
// dist/ in Chromium, for screenshots and benchmarks.
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { launchChromium } from "./chromium.mjs";
import { root } from "./shell.mjs";

/** The labs with their first example drawn. Only an `isolated` one may measure its memory. */
export async function openSite({ isolated = false } = {}) {
  const isolation = new Map([
    ["cross-origin-opener-policy", "same-origin"],
    ["cross-origin-embedder-policy", "require-corp"],
  ]);
  const server = createServer(
    sirv(join(root, "dist"), { setHeaders: (response) => isolated && response.setHeaders(isolation) }),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const browser = await launchChromium({ isWhole: isolated });
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
  await page.goto(`http://127.0.0.1:${Object(server.address()).port}/labs.html`);
  await page.locator('.lab[aria-busy="false"] canvas[width]').nth(2).waitFor();
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { page, close };
}
