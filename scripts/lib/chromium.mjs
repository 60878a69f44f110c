// @ts-check
// The browser that the tests and the screenshots use.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { canInstallBrowsers, hasPackage, installPackages } from "./debian.mjs";
import { run, which } from "./shell.mjs";

/** The same engine without the browser's own interface, which takes two fifths of the tests' processor time. */
const SHELL = "chromium-headless-shell";

/**
 * Loaded late, since the setup may have to install it first. An `import` would take twice as long, because Node would
 * search all of its code for exports.
 * @returns {typeof import("playwright-core")}
 */
const playwright = () => createRequire(import.meta.url)("playwright-core");

const installed = () =>
  process.env.CHROMIUM ?? which(SHELL) ?? which("chromium") ?? which("chromium-browser");

export async function setUpChromium() {
  const { chromium } = playwright();
  if (process.env.CHROMIUM || which(SHELL)) return;
  if (canInstallBrowsers() && hasPackage(SHELL)) {
    installPackages([SHELL, "fonts-dejavu-core", "fonts-liberation"], "The browser tests need Chromium.");
  } else if (!installed() && !existsSync(chromium.executablePath())) {
    run(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
  }
}

/** Only the whole browser can measure a page's memory. */
export async function launchChromium({ isWhole = false } = {}) {
  const { chromium } = playwright();
  return chromium.launch({
    executablePath: (isWhole && which("chromium")) || installed(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
    ],
  });
}
