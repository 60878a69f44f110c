// @ts-check
// Runs every experiment of the gallery, and rewrites the table in docs/experiments.md. It expects a finished build.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateGraph, init, sweep } from "cache-playground";
import { build } from "esbuild";
import { root } from "./lib/shell.mjs";

const { outputFiles } = await build({
  stdin: {
    contents: ["experiments/index", "experiments/experiment", "sweep/plan"]
      .map((file) => `export * from "./www/${file}.ts";`)
      .join(""),
    resolveDir: root,
  },
  bundle: true,
  format: "esm",
  write: false,
});
/** @type {typeof import("../www/experiments/index.js") & typeof import("../www/experiments/experiment.js") & typeof import("../www/sweep/plan.js")} */
const { experiments, judge, planOf, scenarioOf, toSpec } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`
);

await init();
const graph = generateGraph();
const rows = experiments.map((experiment) => {
  const { paper, where, claim, lab } = experiment;
  const found = judge(experiment, sweep({ graph }, toSpec(lab, scenarioOf(experiment), planOf(experiment))));
  if (!found) throw new Error(`${experiment.name} lacks the rows for its own claim.`);
  return `| ${paper}, ${where} | ${claim} | ${found.measured} | ${found.verdict} |`;
});

const path = join(root, "docs/experiments.md");
const head = "| Experiment | Claim | Measured | Verdict |\n| --- | --- | --- | --- |\n";
const text = readFileSync(path, "utf8");
const fresh = `${text.slice(0, text.indexOf("| Experiment "))}${head}${rows.join("\n")}\n`;
if (!process.argv.includes("--check")) writeFileSync(path, fresh);
else if (fresh !== text) throw new Error("docs/experiments.md is out of date. Run npm run experiments.");
