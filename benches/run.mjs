// Prints the table of docs/performance.md. Name parts to run only those: `npm run bench -- eviction page`.
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { fail } from "../scripts/lib/shell.mjs";

const PARTS = ["eviction", "advice", "schedule", "reading", "solvers", "frames", "page", "sweeps"];
const chosen = process.argv.slice(2);
if (!chosen.every((part) => PARTS.includes(part))) fail(`The parts are ${PARTS.join(", ")}.`);

/** On Linux, the processors' time so far: at work, and taken away by a virtual machine's host. */
function ticks() {
  if (!existsSync("/proc/stat")) return undefined;
  const [user, nice, system, , , , , stolen] = readFileSync("/proc/stat", "utf8").match(/\d+/g).map(Number);
  return { busy: user + nice + system, stolen };
}

const before = ticks();
console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}.\n`,
);
console.log("| Work | Beside | Target | Measured | |\n| --- | --- | --- | --- | --- |");
for (const part of chosen.length > 0 ? chosen : PARTS) {
  for await (const row of (await import(`./${part}.mjs`)).default()) console.log(`| ${row.join(" | ")} |`);
}
const after = ticks();
if (before) {
  const [busy, stolen] = [after.busy - before.busy, after.stolen - before.stolen];
  console.log(`\nThe host took away ${Math.round((100 * stolen) / (busy + stolen))}% of the processor time.`);
}
