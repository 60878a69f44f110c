// Unequal storage rates and predictions, through the package.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "cache-playground";
import { importSource } from "../../scripts/lib/import-source.mjs";

await api.init();
const { audit, findWorstCase, readTrace, schedule, sweep } = api;
const close = (found, expected) =>
  assert.ok(Math.abs(found - expected) <= 1e-6, `${found} is not ${expected}`);
const quiet = readTrace("time,server,item\n0,Oslo,video\n10,Oslo,video\n");
const prices = { storageRate: 4, transferPrice: 4, storageRates: { Iceland: 1 } };

test("every known total is met, with a plan that passes the auditor after a trip through its file", () => {
  const cases = JSON.parse(readFileSync(new URL("../cases/prices.json", import.meta.url)));
  assert.equal(cases.length, 40);
  for (const { csv, options, runs } of cases) {
    const trace = readTrace(csv);
    for (const run of runs) {
      const result = schedule(trace, { ...options, ...run.options });
      const file = api.readPlan(api.writePlan(result.plan(), options));
      const verdict = audit(trace, file, file.options);
      assert.deepEqual(verdict.problems, []);
      close(result.cost.total, run.total);
      close(verdict.cost.total, run.total);
    }
  }
});

test("the manual's example holds, and its plan is the one for the rates at the time of the call", () => {
  const options = structuredClone(prices);
  const result = schedule(quiet, options);
  options.storageRates.Iceland = 9;
  assert.equal(result.cost.total, 18);
  assert.deepEqual(result.plan().holds, [{ server: "Iceland", items: ["video"], from: 0, to: 10 }]);
  assert.equal(schedule(quiet, { ...prices, algorithm: "break-even" }).cost.total, 21);
  assert.match(audit(quiet, result.plan(), { storageRate: 4 }).problems[0], /names server "Iceland"/);
});

test("beside a tariff, a server's rate is in dollars for a GB-month", () => {
  const log = readTrace(
    "time,server,item,size\n2026-01-01T00:00:00Z,a,x,2000000000\n2026-01-04T01:00:00Z,a,x,2000000000\n",
  );
  const options = { perGbMonth: 10, perGbSent: 0.08, originKeeps: false, storageRates: { cold: 1 } };
  const { cost, perMonth, plan } = schedule(log, options);
  // 2 GB wait a tenth of a month at $1, and are sent twice.
  close(cost.storage, 0.2);
  close(cost.transfer, 0.32);
  close(perMonth.total, 5.2);
  close(audit(log, plan(), options).cost.total, 0.52);
});

test("a bad rate gets an error that names its server", () => {
  for (const rate of [-1, Number.NaN, Infinity, "2", null, undefined, true, {}])
    assert.throws(() => schedule(quiet, { storageRates: { Oslo: 1, "São Paulo": rate } }), {
      field: "storageRates",
      message: /^storageRates for "São Paulo" must be/,
    });
  for (const storageRates of [2, "Oslo", [1]])
    assert.throws(() => schedule(quiet, { storageRates }), { message: /^storageRates must be an object/ });
  assert.throws(() => schedule(quiet, { algorithm: "predicted", caution: 0 }), { field: "caution" });
});

test("the page offers exactly the algorithms that take unequal rates", async () => {
  const { TAKE_RATES } = await importSource("www/labs/schedule/rates.ts");
  assert.throws(
    () => schedule(quiet, { ...prices, algorithm: "packcache" }),
    ({ message }) => {
      const named = /These take unequal rates: (.*), your own code/.exec(message)[1].split(", ");
      assert.deepEqual(named.toSorted(), TAKE_RATES.toSorted());
      return true;
    },
  );
});

test("the user's code is told the rates, and is billed by them", async () => {
  const trace = api.generateTrace("zipf", { requests: 300, servers: 3, items: 4 });
  const options = { storageRates: { s1: 0.5, s2: 1.5 } };
  for (const rate of ["request.storageRate", "(storageRates[request.server] ?? storageRate)"]) {
    const algorithm = await api.loadAlgorithm(
      `export default ({ storageRate, storageRates, transferPrice }) => ({ keep: (request) => transferPrice / ${rate} });`,
    );
    // Within a factor of three, break-even parks nothing. The first request is at the origin, so both begin alike.
    close(
      schedule(trace, { ...options, algorithm }).cost.total,
      schedule(trace, { ...options, algorithm: "break-even" }).cost.total,
    );
  }
});

test("sweeps take the rates, scale them with the price ratio, and vary one of them", () => {
  const totals = (axes) => sweep(quiet, { options: prices, axes }).map(({ total }) => total);
  assert.deepEqual(totals({ transferPrice: [1, 100] }), [12, 40]);
  assert.deepEqual(totals({ "storageRates.Iceland": [0, 2, 4] }), [8, 28, 40]);
  // μ is 2 and λ is 6, so Iceland's rate is 0.5.
  assert.deepEqual(totals({ priceRatio: [3] }), [17]);
  assert.throws(() => totals({ "storageRates.Iceland": [-1] }), {
    message: /for "Iceland" must be at least 0/,
  });

  const trace = api.generateTrace("zipf", { requests: 500 });
  const rows = sweep(trace, { algorithms: ["predicted"], axes: { accuracy: [0.5] }, seeds: 2 });
  assert.notEqual(rows[0].total, rows[1].total);
  for (const { seed, total } of rows)
    assert.equal(total, schedule(trace, { algorithm: "predicted", accuracy: 0.5, seed }).cost.total);
});

test("a worst case comes with the rates under which it can be run again", () => {
  const { ratio, claimed, csv, storageRates } = findWorstCase({
    algorithm: "break-even",
    storageRates: { s2: 5 },
    trials: 5000,
  });
  assert.deepEqual([claimed, storageRates], [3, { s1: 1, s2: 5, s3: 1 }]);
  assert.ok(ratio > 2.97 && ratio <= 3);
  const total = (algorithm) => schedule(readTrace(csv), { algorithm, storageRates }).cost.total;
  close(total("break-even") / total("optimal"), ratio);
});
