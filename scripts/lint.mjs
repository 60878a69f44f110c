// @ts-check
// Checks formatting, lints and types, the quickest first. It needs no build: clippy's own wasm gives the generated types.
import { writeDeclarations } from "./lib/declarations.mjs";
import { run, runAsync } from "./lib/shell.mjs";
import { printTimes, timed } from "./lib/timing.mjs";
import { lintBindgen } from "./lib/toolchain.mjs";
import { buildModule, install } from "./lib/wasm.mjs";

await timed("rustfmt and Biome", async () => {
  run("cargo", ["fmt", "--check"]);
  run("cargo", ["fmt", "--check", "--manifest-path", "tools/bindgen/Cargo.toml"]);
  run(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings"]);
});

async function lintWasmAndTypes() {
  const [core, light] = await timed("clippy, wasm", () =>
    Promise.all([buildModule("lint-core"), buildModule("lint-light")]),
  );
  await timed("tsc", async () => {
    install({ core, light }, ["types"]);
    await writeDeclarations(core);
    await runAsync(process.execPath, ["node_modules/typescript/bin/tsc"]);
  });
}

await Promise.all([
  lintWasmAndTypes(),
  timed("clippy, native", () =>
    runAsync("cargo", ["clippy", "--quiet", "--locked", "--all-targets", "--", "-D", "warnings"]),
  ),
]);
await timed("clippy, tools/bindgen", lintBindgen);
printTimes();
