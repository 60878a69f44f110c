import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  audit,
  findWorstCase,
  generateTrace,
  init,
  priceCurve,
  readTrace,
  schedule,
  sweep,
} from "cache-playground";
import { dataFile, needsData } from "../data.mjs";

await init();
const load = (name) => JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url)));
const close = (found, expected, slack = 1e-6) =>
  assert.ok(Math.abs(found - expected) <= slack, `${found} is not ${expected}`);
const [example] = load("schedule");

test("every known total is met, with a plan that passes the auditor", () => {
  for (const { csv, options, total } of load("schedule")) {
    const trace = readTrace(csv);
    for (const algorithm of Object.keys(total)) {
      const result = schedule(trace, { ...options, algorithm });
      const verdict = audit(trace, JSON.parse(JSON.stringify(result.plan())), options);
      close(result.cost.total, total[algorithm]);
      close(verdict.cost.total, total[algorithm]);
      close(result.lowerBound, options.discount * total.optimal);
      assert.deepEqual(verdict.problems, []);
    }
  }
});

test("wasm gives the digits that the native build gives", () => {
  for (const { workload, options, total } of load("synthetic")) {
    for (const [algorithm, expected] of Object.entries(total)) {
      assert.equal(String(schedule(generateTrace(workload, options), { algorithm }).cost.total), expected);
    }
  }
});

test("a plan has the file's ids, and keeps to the options it was solved with", () => {
  const options = { ...example.options, algorithm: "dp-greedy" };
  const result = schedule(readTrace(example.csv), options);
  options.algorithm = "greedy";
  close(result.cost.perAccess, 1.496);
  assert.deepEqual(result.plan().transfers[1], { from: "s1", to: "s3", items: ["d1", "d2"], time: 0.8 });
  assert.deepEqual(result.plan().holds[0], { server: "s1", items: ["d1", "d2"], from: 0, to: 1.4 });
});

test("sizes scale prices only when switched on", () => {
  const trace = readTrace("time,server,item,size\n0,a,x,5\n2,b,x,5\n");
  assert.deepEqual(
    [false, true].map((useSizes) => schedule(trace, { useSizes }).cost.total),
    [3, 15],
  );
});

test("the taxi trace has its known totals", needsData, () => {
  const columns = { time: "tpep_pickup_datetime", server: "PULocationID", item: "DOLocationID" };
  const trace = readTrace(dataFile("taxi/nyc-tlc-2019-03.csv"), { columns });
  const { rows, servers, items } = trace.summary;
  assert.deepEqual([rows, servers, items], [6500, 198, 209]);
  close(schedule(trace, { storageRate: 0.0001 }).cost.total, 51286.1025);
  close(schedule(trace, { storageRate: 0.0001, algorithm: "greedy" }).cost.total, 52060.5463);
});

test("errors have a code and name their cause", () => {
  const trace = readTrace(example.csv);
  const freed = readTrace(example.csv);
  freed.free();
  freed.free();
  const cyclic = {};
  cyclic.origin = cyclic;
  for (const [call, code, message] of [
    [() => schedule(trace, { storagerate: 1 }), "unknown-option", /"storagerate".*storageRate/],
    [() => schedule(trace, { algorithm: "best" }), "invalid-option", /algorithm must be one of optimal, /],
    [() => schedule(trace, { discount: "0.5" }), "invalid-option", /discount must be a finite number/],
    [
      () => schedule(trace, { start: Number.NaN }),
      "invalid-option",
      /start must be a finite number, not NaN/,
    ],
    [() => schedule(trace, { transferPrice: -1 }), "invalid-option", /transferPrice must be at least 0/],
    [() => schedule(trace, "optimal"), "invalid-option", /options must be an object/],
    [() => schedule(trace, cyclic), "invalid-input", /plain data/],
    [() => schedule(example.csv), "invalid-input", /trace must come from readTrace/],
    [() => schedule(freed), "invalid-input", /freed/],
    [() => audit(trace, undefined), "invalid-input", /plan.holds must be a list/],
    [
      () => audit(trace, { holds: [{ server: "s1", items: ["d1"], from: 0 }], transfers: [] }),
      "invalid-input",
      /plan.holds\[0\].to/,
    ],
    [() => readTrace(42), "invalid-input", /data must be/],
    [() => readTrace(example.csv, { columns: { tme: "time" } }), "unknown-option", /columns.tme/],
    [() => readTrace(example.csv, { columns: { time: 0 } }), "invalid-option", /position from 1/],
    [() => generateTrace("taxis", { servers: 0 }), "invalid-option", /servers must be at least 1/],
  ]) {
    assert.throws(call, { name: "Error", code, message });
  }
  assert.throws(() => readTrace("time,item\n1,a\nx,b\n"), { code: "bad-row", line: 3, column: 1 });
  close(schedule(trace, example.options).cost.total, 15.2);
});

test("the price curve says where holding becomes cheaper than sending again", () => {
  assert.deepEqual(priceCurve(readTrace("time,server,item\n0,a,x\n1,b,x\n2,a,x\n3,b,x\n")), [
    { from: 0, storage: 3, transfers: 2 },
    { from: 1, storage: 4, transfers: 1 },
  ]);
  assert.throws(() => priceCurve(generateTrace("zipf", { requests: 20_000, items: 1 })), { code: "limit" });
});

test("a sweep over worst cases gives the finder's ratios", () => {
  const search = { algorithm: "dp-greedy", requests: 6, trials: 300 };
  const spec = { workload: "worstCase", workloadOptions: search, algorithms: ["dp-greedy", "packed-exact"] };
  const rows = sweep({}, { ...spec, axes: { discount: [0.5, 0.9] } });
  for (const discount of [0.5, 0.9]) {
    const [found, best] = rows.filter((row) => row.discount === discount);
    const { ratio, claimed } = findWorstCase({ ...search, discount });
    close(found.total / best.total, ratio);
    assert.equal(claimed, 2 / discount);
  }
});
