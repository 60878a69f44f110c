// Prints the table of docs/performance.md. Name parts to run only those: `npm run bench -- eviction page`.
import { cpus } from "node:os";
import { fail } from "../scripts/lib/shell.mjs";

const PARTS = ["eviction", "schedule", "reading", "solvers", "native", "page", "sweeps"];
const chosen = process.argv.slice(2);
if (!chosen.every((part) => PARTS.includes(part))) fail(`The parts are ${PARTS.join(", ")}.`);

console.log(
  `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}.\n`,
);
console.log("| Work | Beside | Target | Measured | |\n| --- | --- | --- | --- | --- |");
for (const part of chosen.length > 0 ? chosen : PARTS) {
  for await (const row of (await import(`./${part}.mjs`)).default()) console.log(`| ${row.join(" | ")} |`);
}
