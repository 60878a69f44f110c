// @ts-check
// How the readers' time and memory grow with ten times the rows. It expects a finished build.
import { gzipSync } from "node:zlib";
import { timed } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";

/** @param {number} rows @param {(row: number) => string} line */
const lines = (rows, line) => Buffer.from(Array.from({ length: rows }, (_, row) => line(row)).join("\n"));
const item = (/** @type {number} */ row) => (row * 7919) % 20_011;
const csv = (/** @type {number} */ rows) => lines(rows, (row) => `${row / 8},s${row % 50},d${item(row)}`);

/** @type {Record<string, (rows: number) => Uint8Array>} */
const files = {
  CSV: csv,
  "CSV, gzipped": (rows) => gzipSync(csv(rows)),
  "CSV, unsorted": (rows) => lines(rows, (row) => `${(row * 7919) % rows},s${row % 50},d${item(row)}`),
  "JSON Lines": (rows) => lines(rows, (row) => JSON.stringify({ time: row, item: item(row) })),
  "Common Log Format": (rows) =>
    lines(rows, (row) => `c${row % 50} - - [01/Jul/1995:00:00:01 -0400] "GET /${item(row)} HTTP/1.0" 200 9`),
  "5,000 items a request": (rows) => lines(rows, (row) => `${Math.floor(row / 5000)},s1,d${item(row)}`),
};

console.log("Reading and solving 2,000,000 rows beside 200,000:");
for (const [name, make] of Object.entries(files)) {
  const measure = async (/** @type {number} */ rows) => {
    const [{ api, bytes }, file] = [await freshApi(), make(rows)];
    const { time } = timed(() => {
      const trace = api.readTrace(file);
      api.schedule(trace);
      trace.free();
    }, 3);
    return { time, memory: bytes() };
  };
  const [small, large] = [await measure(200_000), await measure(2_000_000)];
  console.log(
    `  ${name.padEnd(22)} time ${(large.time / small.time).toFixed(1)}× (${large.time.toFixed(0)} ms), memory ${(large.memory / small.memory).toFixed(1)}×`,
  );
}
