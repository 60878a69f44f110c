// Prints the table of docs/performance.md. Name parts to run only those: `npm run bench -- eviction page`.
// `--runs 1` runs each once, in place of three times.
import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { fail } from "../scripts/lib/shell.mjs";
import { table } from "./lib/common.mjs";
import { summary } from "./lib/rows.mjs";

const PARTS = [
  "eviction",
  "advice",
  "servers",
  "schedule",
  "growth",
  "reading",
  "limits",
  "solvers",
  "frames",
  "page",
  "sweeps",
];
const { values, positionals: chosen } = parseArgs({
  options: { runs: { type: "string", default: "3" } },
  allowPositionals: true,
});
const runs = Number(values.runs);
if (!(Number.isInteger(runs) && runs > 0)) fail("--runs takes a whole number from 1.");
if (!chosen.every((part) => PARTS.includes(part))) fail(`The parts are ${PARTS.join(", ")}.`);

/** On Linux, the processors' time so far: at work, and taken away by a virtual machine's host. */
function ticks() {
  if (!existsSync("/proc/stat")) return undefined;
  const [user, nice, system, , , , , stolen] = readFileSync("/proc/stat", "utf8").match(/\d+/g).map(Number);
  return { busy: user + nice + system, stolen };
}

/** A fresh process for each part and run, so that none inherits another's memory or compiled code. */
async function rowsOf(part) {
  const [child, rows] = [fork(new URL("lib/part.mjs", import.meta.url), [part]), []];
  child.on("message", (row) => {
    rows.push(row);
    console.error(`  ${summary([row]).join(" | ")}`);
  });
  const [status] = await once(child, "close");
  return status === 0 ? rows : fail(`The part "${part}" failed.`);
}

const [before, all] = [ticks(), []];
for (let run = 1; run <= runs; run++) {
  console.error(`Run ${run} of ${runs}`);
  const rows = [];
  for (const part of chosen.length > 0 ? chosen : PARTS) rows.push(...(await rowsOf(part)));
  all.push(rows);
}
console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}.\n`,
);
table(
  ["Work", "Beside", "Target", "Measured", ""],
  all[0].map((_, place) => summary(all.map((rows) => rows[place]))),
);
const after = ticks();
if (before) {
  const [busy, stolen] = [after.busy - before.busy, after.stolen - before.stolen];
  console.log(`The host took away ${Math.round((100 * stolen) / (busy + stolen))}% of the processor time.`);
}
