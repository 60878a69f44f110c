// @ts-check
// Checks formatting, lints and types, the quickest first. With --built, a build has just written the generated types.
import { writeDeclarations } from "./lib/declarations.mjs";
import { run, runAsync } from "./lib/shell.mjs";
import { printTimes, timed } from "./lib/timing.mjs";
import { lintBindgen } from "./lib/toolchain.mjs";
import { buildModule, install, isKept, lintWasm } from "./lib/wasm.mjs";

await timed("rustfmt and Biome", async () => {
  run("cargo", ["fmt", "--check"]);
  run("cargo", ["fmt", "--check", "--manifest-path", "tools/bindgen/Cargo.toml"]);
  run(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings"]);
});

await Promise.all([
  timed("clippy, wasm", lintWasm),
  timed("clippy, native", () =>
    runAsync("cargo", ["clippy", "--quiet", "--locked", "--all-targets", "--", "-D", "warnings"]),
  ),
]);

if (!process.argv.includes("--built"))
  await timed("generating the types", async () => {
    const core = await buildModule(isKept("core") ? "core" : "quick");
    install({ core, light: core }, ["types"]);
    await writeDeclarations(core);
  });
await timed("tsc", () => runAsync(process.execPath, ["node_modules/typescript/bin/tsc"]));
await timed("clippy, tools/bindgen", lintBindgen);
printTimes();
