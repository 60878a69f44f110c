// @ts-check
// Bundling the site into dist/.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { root } from "./shell.mjs";
import { filesOf } from "./wasm.mjs";

/** @type {import("esbuild").BuildOptions} */
export const esbuildOptions = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
};

/** Gathers each lab's `worker.ts`, so that a new lab need not be listed for the workers too. @type {import("esbuild").Plugin} */
const labWorkers = {
  name: "labs",
  setup(bundler) {
    const resolveDir = join(root, "www/labs");
    const labs = readdirSync(resolveDir, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    const imports = labs.map(({ name }, place) => `import lab${place} from "./${name}/worker.ts";`).join("");
    const contents = `${imports}export default [${labs.map((_, place) => `lab${place}`)}];`;
    bundler.onResolve({ filter: /^labs:workers$/ }, ({ path }) => ({ path, namespace: "labs" }));
    bundler.onLoad({ filter: /./, namespace: "labs" }, () => ({ contents, resolveDir }));
  },
};

/** What the page needs before it has drawn its first example, besides the element's scripts. */
const FIRST = ["index.html", "page.css", "icon.svg", "page.js", "light-worker.js", "light_bg.wasm"];

/** Changes whenever anything in the site does. */
function release() {
  const hash = createHash("sha256");
  const paths = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" })
    .sort()
    .map((file) => join(root, "www", file));
  for (const path of [join(root, "package-lock.json"), ...paths].filter((path) => statSync(path).isFile()))
    hash.update(readFileSync(path));
  return hash.digest("hex").slice(0, 12);
}

export async function bundleSite() {
  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  const define = { RELEASE: JSON.stringify(release()) };
  /** @type {import("esbuild").BuildOptions} */
  const options = { ...esbuildOptions, outdir: dist, minify: true, loader: { ".css": "text" }, define };
  const entryPoints = {
    worker: "www/app/worker.ts",
    page: "www/page/page.ts",
    embed: "www/page/embed.ts",
  };
  await build({ ...options, entryPoints, plugins: [labWorkers] });
  const { metafile } = await build({
    ...options,
    entryPoints: ["www/app/cache-playground.ts"],
    splitting: true,
    metafile: true,
  });
  /** A script and all that it imports at once. @param {string} path @returns {string[]} */
  const withImports = (path) => [
    basename(path),
    ...(metafile.outputs[path]?.imports ?? [])
      .filter(({ kind }) => kind === "import-statement")
      .flatMap(({ path }) => withImports(path)),
  ];
  const first = [...new Set([...FIRST, ...withImports("dist/cache-playground.js")])];
  await build({
    ...options,
    entryPoints: ["www/app/light-worker.ts"],
    plugins: [
      {
        name: "light",
        setup: (bundler) =>
          bundler.onResolve({ filter: /\/pkg\/core\.js$/ }, () => ({ path: filesOf("light").glue })),
      },
    ],
  });
  for (const file of ["index.html", "embed.html", "page.css", "icon.svg"])
    copyFileSync(join(root, "www/page", file), join(dist, file));
  for (const module of /** @type {const} */ (["core", "light"]))
    copyFileSync(filesOf(module).wasm, join(dist, `${module}_bg.wasm`));

  const files = readdirSync(dist);
  const stored = files.map((file) => (file === "index.html" ? "./" : file));
  await build({
    ...options,
    entryPoints: ["www/page/sw.ts"],
    format: "iife",
    define: { ...define, FILES: JSON.stringify(stored) },
  });
  /** @param {string[]} files */
  const gzipped = (files) =>
    Math.round(files.reduce((sum, file) => sum + gzipSync(readFileSync(join(dist, file))).length, 0) / 1000);
  console.log(
    `Built dist/ and lib/. Gzipped, the first example needs ${gzipped(first)} KB, and the whole site is ${gzipped(files)} KB.`,
  );
}
