// @ts-check
// Retakes the README's screenshot from dist/.
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { launchChromium } from "./lib/chromium.mjs";
import { root } from "./lib/shell.mjs";

const server = createServer(sirv(join(root, "dist")));
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1400, height: 760 } });
await page.goto(`http://127.0.0.1:${Object(server.address()).port}/`);
await page.locator('.lab[aria-busy="false"] canvas[width]').nth(2).waitFor();
await page.screenshot({ path: join(root, "docs/screenshot.png") });
await browser.close();
server.close();
