// @ts-check
// Writes the site to dist/ and the package to lib/.
// --quick leaves out what makes the wasm small. --package leaves out the site.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleElement, bundleSite, esbuildOptions } from "./lib/bundle.mjs";
import { writeDeclarations } from "./lib/declarations.mjs";
import { sandboxWasm } from "./lib/sandbox.mjs";
import { root, run } from "./lib/shell.mjs";
import { buildWasm } from "./lib/wasm.mjs";

const has = (/** @type {string} */ flag) => process.argv.includes(flag);
// The sandbox is rewritten while the crate compiles.
await Promise.all([buildWasm({ isQuick: has("--quick") }), sandboxWasm()]);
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
if (has("--quick"))
  console.log("This is a quick build. To publish, `npm run build` makes a far smaller one.");
