// @ts-check
// The browser that the tests and the screenshots use.
import { existsSync } from "node:fs";
import { canInstallBrowsers, hasPackage, installPackages } from "./debian.mjs";
import { run, which } from "./shell.mjs";

/** The same engine without the browser's own interface, which takes two fifths of the tests' processor time. */
const SHELL = "chromium-headless-shell";

const installed = () =>
  process.env.CHROMIUM ?? which(SHELL) ?? which("chromium") ?? which("chromium-browser");

export async function setUpChromium() {
  const { chromium } = await import("playwright-core");
  if (process.env.CHROMIUM || which(SHELL)) return;
  if (canInstallBrowsers() && hasPackage(SHELL)) {
    installPackages([SHELL, "fonts-dejavu-core", "fonts-liberation"], "The browser tests need Chromium.");
  } else if (!installed() && !existsSync(chromium.executablePath())) {
    run(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
  }
}

/** Only the whole browser can measure a page's memory. */
export async function launchChromium({ isWhole = false } = {}) {
  const { chromium } = await import("playwright-core");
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
