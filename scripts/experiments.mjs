// @ts-check
// Runs every experiment of the gallery in every set-up, and writes the verdicts for the page and for docs/experiments.md.
// With --check it fails if they are out of date. It expects a finished build.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { experimentTables } from "./lib/experiment-tables.mjs";
import { importSource } from "./lib/import-source.mjs";
import { root } from "./lib/shell.mjs";
import { sweepAll } from "./lib/sweep-pool.mjs";

/** @typedef {import("../www/teaching/experiments/experiment.js").Experiment} Experiment */
/** @typedef {import("../www/teaching/experiments/experiment.js").SetUp} SetUp */

/** @type {typeof import("../www/teaching/experiments/index.js") & typeof import("../www/teaching/experiments/experiment.js") & typeof import("../www/teaching/experiments/verdict.js") & typeof import("../www/sweep/plan.js")} */
const { experiments, outcomeOf, planOf, scenarioOf, setUpsOf, toSpec, verdictOf } = await importSource(
  "www/teaching/experiments/index.ts",
  "www/teaching/experiments/experiment.ts",
  "www/teaching/experiments/verdict.ts",
  "www/sweep/plan.ts",
);

/** One sweep for each algorithm, so that experiments can share them. @param {Experiment} experiment @param {SetUp} setUp */
function jobsOf(experiment, setUp) {
  const { lab, open, graph } = experiment;
  return scenarioOf(experiment, setUp).algorithms.map((algorithm) => {
    const relevant = setUp.filter((_, place) => (open[place]?.only ?? algorithm) === algorithm);
    const scenario = { ...scenarioOf(experiment, relevant), algorithms: [algorithm] };
    return { spec: toSpec(lab, scenario, planOf(experiment)), graph };
  });
}

const runs = experiments.flatMap((experiment) =>
  setUpsOf(experiment).map((setUp) => ({ experiment, setUp })),
);
const jobs = runs.map(({ experiment, setUp }) => jobsOf(experiment, setUp));
const rowsOfJobs = await sweepAll(jobs.flat());
const rows = jobs.map(({ length }) => rowsOfJobs.splice(0, length).flat());
const outcomes = runs.map(({ experiment, setUp }, run) => {
  const outcome = outcomeOf(experiment, rows[run] ?? [], scenarioOf(experiment, setUp).algorithms);
  if (!outcome) throw new Error(`${experiment.name} lacks the rows for its own claim.`);
  return { experiment, setUp, outcome };
});
const verdicts = Object.fromEntries(
  experiments.map((experiment) => [
    experiment.name,
    verdictOf(
      experiment,
      outcomes.filter((run) => run.experiment === experiment),
    ),
  ]),
);

const MARK = "<!-- npm run experiments writes all that follows. -->\n";
const manual = readFileSync(join(root, "docs/experiments.md"), "utf8");
for (const [file, fresh] of Object.entries({
  "www/teaching/experiments/verdicts.json": `${JSON.stringify(verdicts, null, 2)}\n`,
  "docs/experiments.md":
    manual.slice(0, manual.indexOf(MARK)) + MARK + experimentTables(experiments, verdicts),
})) {
  if (!process.argv.includes("--check")) writeFileSync(join(root, file), fresh);
  else if (fresh !== readFileSync(join(root, file), "utf8"))
    throw new Error(`${file} is out of date. Run npm run experiments.`);
}
