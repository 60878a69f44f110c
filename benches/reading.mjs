// The CSV reader beside uDSV, and how the readers' time and memory grow with ten times the rows.
import { gzipSync } from "node:zlib";
import { agree, clocked, faster, figure, race, row } from "./lib/common.mjs";
import { requestLog } from "./lib/files.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { peer } from "./lib/peers.mjs";

const lines = (rows, line) => Buffer.from(Array.from({ length: rows }, (_, row) => line(row)).join("\n"));
const item = (row) => (row * 7919) % 20_011;
const csv = (rows) => lines(rows, (row) => `${row / 8},s${row % 50},d${item(row)}`);

const files = {
  CSV: csv,
  "CSV, gzipped": (rows) => gzipSync(csv(rows)),
  "CSV, unsorted": (rows) => lines(rows, (row) => `${(row * 7919) % rows},s${row % 50},d${item(row)}`),
  "JSON Lines": (rows) => lines(rows, (row) => JSON.stringify({ time: row, item: item(row) })),
  "Common Log Format": (rows) =>
    lines(rows, (row) => `c${row % 50} - - [01/Jul/1995:00:00:01 -0400] "GET /${item(row)} HTTP/1.0" 200 9`),
  "5,000 items a request": (rows) => lines(rows, (row) => `${Math.floor(row / 5000)},s1,d${item(row)}`),
};

/** Columns of numbers, as a trace has them. Rows are taken as they come, which is uDSV's fastest way. */
function withUdsv({ inferSchema, initParser }, file) {
  const text = file.toString();
  const [servers, items, columns] = [new Map(), new Map(), [[], [], [], []]];
  const number = (ids, name) => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  initParser(inferSchema(text)).stringArrs(text, ([time, server, item, size]) => {
    columns[0].push(Number(time));
    columns[1].push(number(servers, server));
    columns[2].push(number(items, item));
    columns[3].push(Number(size));
    return true;
  });
  return columns[0].length + items.size;
}

async function besideUdsv() {
  const [{ api }, file, udsv] = [await freshApi(), requestLog(), peer("udsv")];
  const read = () => {
    const trace = api.readTrace(file);
    const { rows, items } = trace.summary;
    trace.free();
    return rows + items;
  };
  const [ours, theirs] = race([read, () => withUdsv(udsv, file)].map(clocked));
  agree("rows and items", ours.answer, theirs.answer);
  return faster("Reading a 1M-row CSV of time, server, URL and size", "uDSV", 5, ours.time, theirs.time);
}

async function readAndSolve(file) {
  const { api, bytes } = await freshApi();
  const run = clocked(() => {
    const trace = api.readTrace(file);
    api.schedule(trace);
    trace.free();
  });
  return { run, bytes };
}

export default async function* () {
  yield await besideUdsv();
  const growth = { time: [], memory: [] };
  for (const [name, make] of Object.entries(files)) {
    const [small, large] = [await readAndSolve(make(200_000)), await readAndSolve(make(2_000_000))];
    const [short, long] = race([small.run, large.run], 5);
    growth.time.push({ name, ratio: long.time / short.time });
    growth.memory.push({ name, ratio: large.bytes() / small.bytes() });
  }
  for (const [measure, all] of Object.entries(growth)) {
    const [{ name, ratio }] = all.sort((a, b) => b.ratio - a.ratio);
    const work = `Reading and solving 2M rows, the worst of ${all.length} kinds of file`;
    yield row(work, "200,000 rows", `≤ 12× the ${measure}`, `${figure(ratio)}× (${name})`, ratio <= 12);
  }
}
