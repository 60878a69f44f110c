// @ts-check
// Writes the site to dist/ and the package to lib/.
// --quick makes a debug build. --no-wasm reuses the last wasm, for work on the page. --package leaves out the site.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleElement, bundleSite, esbuildOptions } from "./lib/bundle.mjs";
import { writeDeclarations } from "./lib/declarations.mjs";
import { root, run } from "./lib/shell.mjs";
import { buildWasm } from "./lib/wasm.mjs";

const has = (/** @type {string} */ flag) => process.argv.includes(flag);
if (!has("--no-wasm")) {
  const options = { optimise: !has("--quick") };
  await Promise.all([buildWasm("core", options), buildWasm("light", options)]);
}
await writeDeclarations();

const lib = join(root, "lib");
rmSync(lib, { recursive: true, force: true });
await build({
  ...esbuildOptions,
  entryPoints: ["www/api/browser.ts", "www/api/node.ts"],
  outdir: lib,
  external: ["node:*"],
});
run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.lib.json"]);
await bundleElement("lib", "element", { isHosted: false });
if (!has("--package")) await bundleSite();
