// The readers beside uDSV and a regular expression, and how the readers' time and memory grow with ten times the rows.
import { gzipSync } from "node:zlib";
import { agree, clocked, race } from "./lib/common.mjs";
import { combinedLog, requestLog } from "./lib/files.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { peer } from "./lib/peers.mjs";
import { faster, row, slower } from "./lib/rows.mjs";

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

const number = (ids, name) => ids.get(name) ?? ids.set(name, ids.size).size - 1;

/** Columns of numbers, as a trace has them. Rows are taken as they come, which is uDSV's fastest way. */
function withUdsv({ inferSchema, initParser }, file) {
  const text = file.toString();
  const [servers, items, columns] = [new Map(), new Map(), [[], [], [], []]];
  initParser(inferSchema(text)).stringArrs(text, ([time, server, item, size]) => {
    columns[0].push(Number(time));
    columns[1].push(number(servers, server));
    columns[2].push(number(items, item));
    columns[3].push(Number(size));
    return true;
  });
  return columns[0].length + items.size;
}

/** One pattern over the whole text, which is faster than one for each line. A date is parsed only when it changes. */
function withPattern(file) {
  const text = file.toString("latin1");
  const pattern = /^(\S+) \S+ \S+ \[([^\]]+)\] "\S+ (\S+)[^"]*" \d+ (\d+|-).*/gm;
  const [servers, items, columns] = [new Map(), new Map(), [[], [], [], []]];
  let [date, time] = ["", 0];
  for (let line = pattern.exec(text); line; line = pattern.exec(text)) {
    if (line[2] !== date) [date, time] = [line[2], Date.parse(line[2].replace(":", " ")) / 1000];
    columns[0].push(time);
    columns[1].push(number(servers, line[1]));
    columns[2].push(number(items, line[3]));
    columns[3].push(Number(line[4]));
  }
  return columns[0].length + items.size;
}

function rowsAndItems(api, file, options) {
  const trace = api.readTrace(file, options);
  const { rows, items } = trace.summary;
  trace.free();
  return rows + items;
}

async function beside(work, name, least, file, other) {
  const { api } = await freshApi();
  const [ours, theirs] = race([() => rowsAndItems(api, file), () => other(file)].map(clocked));
  agree("rows and items", ours.answer, theirs.answer);
  return faster(work, name, least, ours.time, theirs.time);
}

async function withFormat(file) {
  const { api } = await freshApi();
  const read = (options) => clocked(() => rowsAndItems(api, file, options));
  const [told, guessed] = race([read({ logFormat: "combined" }), read({})]);
  agree("rows and items", told.answer, guessed.answer);
  return slower("The same log with `logFormat`", "reading it without", 1.5, told.time, guessed.time);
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
  const udsv = (file) => withUdsv(peer("udsv"), file);
  yield await beside("Reading a 1M-row CSV of time, server, URL and size", "uDSV", 5, requestLog(), udsv);
  yield await beside(
    "Reading a 1M-line Combined log",
    "a regular expression and a `Map`",
    3,
    combinedLog(),
    withPattern,
  );
  yield await withFormat(combinedLog());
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
    yield row(work, "200,000 rows", `≤ 12× the ${measure}`, { value: ratio, unit: "×" }, ratio <= 12, name);
  }
}
