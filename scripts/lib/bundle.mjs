// @ts-check
// Bundling the element, and the site around it in dist/.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, transform } from "esbuild";
import { filesIn } from "./files.mjs";
import { writeManual } from "./manual.mjs";
import { sandboxWasm } from "./sandbox.mjs";
import { root } from "./shell.mjs";
import { writeTour } from "./tour.mjs";
import { filesOf } from "./wasm.mjs";

/** The sandbox is handed its wasm. Its own way to find that would send a user's bundler after a file that we name otherwise. @type {import("esbuild").Plugin} */
const sandbox = {
  name: "sandbox",
  setup: (bundler) =>
    bundler.onLoad({ filter: /emscripten-module\.browser\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", '"file:///"'),
    })),
};

/** The oldest that run the page. The README names them too. */
const BROWSERS = ["chrome111", "firefox121", "safari16.4"];

/** The element's styles come in its script as text, which esbuild would leave as it is. @type {import("esbuild").Plugin} */
const styles = {
  name: "styles",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: (await transform(readFileSync(path), { loader: "css", target: BROWSERS, minify: true })).code,
      loader: "text",
    })),
};

/** @type {import("esbuild").BuildOptions} */
export const esbuildOptions = {
  plugins: [sandbox],
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  target: ["es2022", ...BROWSERS],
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

/** The files that the element fetches by their addresses. */
const FETCHED = ["worker.js", "light-worker.js", "core_bg.wasm", "light_bg.wasm", "sandbox_bg.wasm"];

/** @param {(string | Buffer)[]} parts */
const digest = (parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 12);

/** Puts a digest of each fetched file into its name. Gives the plugin that tells the element so. @param {string} outdir @returns {import("esbuild").Plugin} */
function nameByContent(outdir) {
  const names = FETCHED.map((file) => {
    const name = file.replace(".", `-${digest([readFileSync(join(outdir, file))])}.`);
    renameSync(join(outdir, file), join(outdir, name));
    return [`"./${file}"`, `"./${name}"`];
  });
  return {
    name: "names",
    setup: (bundler) =>
      bundler.onLoad({ filter: /engine[\\/]module\.ts$/ }, ({ path }) => ({
        contents: names.reduce(
          (text, [old = "", name = ""]) => text.replace(old, name),
          readFileSync(path, "utf8"),
        ),
        loader: "ts",
      })),
  };
}

/** @param {string} outdir @param {Record<string, unknown>} constants @returns {import("esbuild").BuildOptions} */
const optionsFor = (outdir, constants) => ({
  ...esbuildOptions,
  outdir,
  minify: true,
  define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
});

/**
 * Writes the element's script with its workers and wasm. Returns a function that lists the files which a script needs at once.
 * @param {string} folder @param {string} name
 * @param {{ isHosted: boolean, pages?: Record<string, string> }} where `pages` are further scripts, which share its code.
 */
export async function bundleElement(folder, name, { isHosted, pages = {} }) {
  const outdir = join(root, folder);
  /** @type {import("esbuild").BuildOptions} A worker is handed its wasm, and so needs no address. */
  const forWorkers = { ...optionsFor(outdir, { "import.meta.url": "" }), format: "iife" };
  await build({ ...forWorkers, entryPoints: ["www/app/worker.ts"], plugins: [sandbox, labWorkers] });
  await build({
    ...forWorkers,
    entryPoints: ["www/app/light-worker.ts"],
    plugins: [
      {
        name: "light",
        setup: (bundler) =>
          bundler.onResolve({ filter: /\/pkg\/core\.js$/ }, () => ({ path: filesOf("light").glue })),
      },
    ],
  });
  for (const module of /** @type {const} */ (["core", "light"]))
    copyFileSync(filesOf(module).wasm, join(outdir, `${module}_bg.wasm`));

  copyFileSync(await sandboxWasm(), join(outdir, "sandbox_bg.wasm"));

  const { metafile } = await build({
    ...optionsFor(outdir, { HOSTED: isHosted }),
    entryPoints: { [name]: "www/app/cache-playground.ts", ...pages },
    plugins: [sandbox, styles, ...(isHosted ? [nameByContent(outdir)] : [])],
    splitting: true,
    metafile: true,
  });
  /** @param {string} path @returns {string[]} */
  const withImports = (path) => [
    basename(path),
    ...(metafile.outputs[path]?.imports ?? [])
      .filter(({ kind }) => kind === "import-statement")
      .flatMap(({ path }) => withImports(path)),
  ];
  return (/** @type {string} */ script) => withImports(`${folder}/${script}`);
}

export async function bundleSite() {
  const dist = join(root, "dist");
  rmSync(dist, { recursive: true, force: true });
  const needs = await bundleElement("dist", "cache-playground", {
    isHosted: true,
    pages: { page: "www/page/page.ts", tour: "www/page/tour.ts", manual: "www/page/manual.ts" },
  });
  // What the tour needs before it has drawn its first figure.
  const light = filesIn(dist).filter((file) => file.startsWith("light"));
  const first = [
    ...new Set([
      "index.html",
      "tour.css",
      "icon.svg",
      ...light,
      ...needs("cache-playground.js"),
      ...needs("tour.js"),
    ]),
  ];
  await build({
    ...optionsFor(dist, {}),
    entryPoints: ["www/page/page.css", "www/page/tour.css"],
  });
  writeTour(dist);
  await build({ ...optionsFor(dist, {}), entryPoints: ["www/page/embed.ts"] });
  for (const file of ["labs.html", "embed.html", "icon.svg"])
    copyFileSync(join(root, "www/page", file), join(dist, file));
  await writeManual(dist);
  await build({ ...optionsFor(join(dist, "docs"), {}), entryPoints: ["www/page/manual.css"] });

  const files = filesIn(dist);
  const stored = files.map((file) => `./${file}`.replace(/\/index\.html$/, "/"));
  const release = digest(files.flatMap((file) => [file, readFileSync(join(dist, file))]));
  await build({
    ...optionsFor(dist, { FILES: stored, RELEASE: release }),
    entryPoints: ["www/page/sw.ts"],
    format: "iife",
  });
  /** @param {string[]} files */
  const gzipped = (files) =>
    Math.round(files.reduce((sum, file) => sum + gzipSync(readFileSync(join(dist, file))).length, 0) / 1000);
  console.log(
    `Built dist/ and lib/. Gzipped, the tour's first screen needs ${gzipped(first)} KB, and the whole site is ${gzipped(files)} KB.`,
  );
}
