// The limits that the README states: work that reaches them finishes, and work past them is refused.
import { agree, figure, once } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { row } from "./lib/rows.mjs";

const [MOST_ROWS, MOST_BYTES, MOST_WORK] = [2e7, 2 ** 30, 1e9];
const SERVERS = MOST_WORK / MOST_ROWS;

const distinctRates = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, place) => [`s${place + 1}`, 1 + place / count]));

/** A CSV of exactly the most rows and the most bytes. A column that is not read fills it up. */
function largestFile() {
  const file = Buffer.alloc(MOST_BYTES, "x");
  let at = file.write("time,server,item,note\n");
  for (let place = 0; place < MOST_ROWS; place++) {
    file.write(`${place},s${1 + ((place * 7) % SERVERS)},d${place % 101},`, at);
    at = Math.round(((place + 2) / (MOST_ROWS + 1)) * MOST_BYTES);
    file[at - 1] = 10;
  }
  return file;
}

function isRefused(work) {
  try {
    work();
    return false;
  } catch (error) {
    if (error.code !== "limit") throw error;
    return true;
  }
}

const seconds = (time) => ({ value: time / 1000, unit: " s" });

export default async function* () {
  const [{ api, bytes }, file] = [await freshApi(), largestFile()];
  const { time: reading, answer: largest } = once(() => api.readTrace(file));
  agree("rows", largest.summary.rows, MOST_ROWS);
  yield row("Reading a CSV of 20M rows and 1 GiB", "", "it finishes", seconds(reading), true);

  const wide = api.generateTrace("zipf", { requests: 1e6, servers: 5000, items: 100 });
  for (const trace of [largest, wide]) {
    const [rows, rates] = [trace.summary.rows, MOST_WORK / trace.summary.rows];
    const solve = (count) => () => api.schedule(trace, { storageRates: distinctRates(count) });
    const [past, at] = [once(() => isRefused(solve(rates + 1))), once(solve(rates))];
    const [work, memory] = [`${figure(rates)} rates on ${rows / 1e6}M rows`, `${figure(bytes() / 1e9)} GB`];
    yield row(
      `\`optimal\` with ${work}`,
      "",
      "it finishes",
      seconds(at.time),
      true,
      trace === largest ? memory : "",
    );
    const isQuick = past.answer && past.time <= 100;
    yield row(
      "The same with one rate more",
      "",
      "refused within 100 ms",
      { value: past.time, unit: " ms" },
      isQuick,
    );
  }
}
