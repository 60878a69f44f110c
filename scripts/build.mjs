// @ts-check
// Writes the site to dist/ and the package to lib/.
// --quick makes a debug build. --no-wasm reuses the last wasm, for work on the page.
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { writeDeclarations } from "./lib/declarations.mjs";
import { root, run } from "./lib/shell.mjs";
import { buildWasm, pkg } from "./lib/wasm.mjs";

if (!process.argv.includes("--no-wasm")) buildWasm({ optimise: !process.argv.includes("--quick") });
await writeDeclarations();

const [dist, lib] = [join(root, "dist"), join(root, "lib")];
for (const folder of [dist, lib]) rmSync(folder, { recursive: true, force: true });

/** @type {import("esbuild").BuildOptions} */
const common = { absWorkingDir: root, bundle: true, format: "esm", target: "es2022", logLevel: "warning" };
await build({
  ...common,
  entryPoints: { "cache-playground": "www/cache-playground.ts", worker: "www/engine/worker.ts" },
  outdir: dist,
  minify: true,
  loader: { ".css": "text" },
});
for (const file of ["index.html", "page.css", "icon.svg"])
  copyFileSync(join(root, "www", file), join(dist, file));

await build({
  ...common,
  entryPoints: ["www/api/browser.ts", "www/api/node.ts"],
  outdir: lib,
  external: ["node:*"],
});
run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.lib.json"]);
for (const folder of [dist, lib]) copyFileSync(pkg.wasm, join(folder, basename(pkg.wasm)));

const gzipped = readdirSync(dist).reduce(
  (sum, file) => sum + gzipSync(readFileSync(join(dist, file))).length,
  0,
);
console.log(`Built dist/ (${Math.round(gzipped / 1000)} KB gzipped) and lib/.`);
