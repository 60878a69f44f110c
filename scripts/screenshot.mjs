// @ts-check
// Retakes the README's screenshot from dist/.
import { join } from "node:path";
import { root } from "./lib/shell.mjs";
import { openSite } from "./lib/site.mjs";

const { page, close } = await openSite();
await page.screenshot({ path: join(root, "docs/screenshot.png") });
await close();
