// @ts-check
// The browser that the tests and the screenshots use.
import { existsSync } from "node:fs";
import { canInstallBrowsers, installPackages } from "./debian.mjs";
import { run, which } from "./shell.mjs";

const installed = () => process.env.CHROMIUM ?? which("chromium") ?? which("chromium-browser");

export async function setUpChromium() {
  const { chromium } = await import("playwright-core");
  if (installed() || existsSync(chromium.executablePath())) return;
  if (canInstallBrowsers()) {
    installPackages(
      ["chromium", "fonts-dejavu-core", "fonts-liberation"],
      "The browser tests need Chromium.",
    );
  } else {
    run(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
  }
}

export async function launchChromium() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: installed(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
    ],
  });
}
