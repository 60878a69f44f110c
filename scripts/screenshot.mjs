// @ts-check
// Retakes the picture of the tour from dist/. The README and previews of shared links show it.
import { join } from "node:path";
import { root } from "./lib/shell.mjs";
import { openSite } from "./lib/site.mjs";

const { page, close } = await openSite();
await page.setViewportSize({ width: 1200, height: 680 });
await page.goto(new URL(".", page.url()).href);
await page.getByRole("button", { name: "Replay" }).waitFor();
await page.screenshot({ path: join(root, "docs/screenshot.png") });
await close();
