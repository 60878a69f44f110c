import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "cache-playground";

await api.init();
const pick = (object, names) => Object.fromEntries(names.map((name) => [name, object[name]]));

test("schedule rows equal single runs", () => {
  const trace = api.generateTrace("taxis", { requests: 300, mixing: 0.4 });
  const axes = { discount: [0.3, 0.9], minSimilarity: [0.1, 0.9], minSupport: [0, 0.2] };
  const algorithms = ["optimal", "greedy", "dp-greedy", "package-served", "packcache", "anticipatory"];
  const rows = api.sweep(trace, { lab: "schedule", axes, algorithms, options: { storageRate: 2 } });
  assert.equal(rows.length, 48);
  for (const row of rows) {
    const { cost, lowerBound } = api.schedule(trace, {
      storageRate: 2,
      ...pick(row, ["algorithm", ...Object.keys(axes)]),
    });
    assert.deepEqual(pick(row, [...Object.keys(cost), "lowerBound"]), { ...cost, lowerBound });
  }
});

test("workload axes, seeds and the price ratio equal single runs", () => {
  const options = { algorithm: "packcache", storageRate: 3, transferPrice: 3 };
  const rows = api.sweep(undefined, {
    workload: "taxis",
    workloadOptions: { seed: 5 },
    seeds: 2,
    axes: { servers: { from: 2, to: 9, steps: 3 }, priceRatio: [2] },
    options,
  });
  assert.deepEqual(
    rows.map(({ servers, seed }) => `${servers}/${seed}`),
    ["2/5", "2/6", "6/5", "6/6", "9/5", "9/6"],
  );
  for (const { servers, seed, total } of rows) {
    assert.equal(
      total,
      api.schedule(api.generateTrace("taxis", { servers, seed }), {
        ...options,
        storageRate: 2,
        transferPrice: 4,
      }).cost.total,
    );
  }
});

test("on a user's trace, workload axes cut it as the reader would", () => {
  const text = `time,server,item\n${Array.from({ length: 60 }, (_, row) => `${row / 4},s${row % 7},d${(row * row) % 11}`).join("\n")}`;
  for (const { requests, servers, items, total } of api.sweep(api.readTrace(text), {
    axes: { requests: [20, 99], servers: [2, 5], items: [3] },
  })) {
    assert.equal(
      total,
      api.schedule(api.readTrace(text, { firstRows: requests, edgeServers: servers, topItems: items })).cost
        .total,
    );
  }
});

test("eviction rows equal single runs", () => {
  const graph = api.generateGraph({ people: 60 });
  const settings = {
    lab: "eviction",
    axes: { capacity: [5, 40], closenessWeight: [0, 0.5] },
    algorithms: ["urb", "sieve"],
  };
  const trace = api.socialTrace(graph, { requests: 400 });
  const rows = api.sweep({ trace, graph }, settings);
  for (const row of rows)
    assert.equal(
      row.hits,
      api.evict(trace, { graph, policy: row.algorithm, ...pick(row, ["capacity", "closenessWeight"]) }).hits,
    );
  const synthetic = api.sweep(
    { graph },
    { ...settings, workload: "social", workloadOptions: { requests: 400 } },
  );
  assert.deepEqual(
    synthetic.map(({ seed, ...row }) => row),
    rows,
  );
});

test("placement rows equal single runs", () => {
  const algorithms = ["cposcu", "tabu", "exact", "local", "gpa", "nvcp"];
  const settings = { lab: "placement", axes: { shift: [0, 2], iterations: [0, 20] }, algorithms, seeds: 2 };
  const options = (row) => pick(row, ["algorithm", "shift", "iterations", "seed"]);
  const { blocks } = api.generateBlocks({ largest: 4 });
  for (const row of api.sweep({ blocks }, settings))
    assert.equal(row.utility, api.place({ blocks }, options(row)).utility);
  const trace = api.generateTrace("zipf", { requests: 600 });
  for (const row of api.sweep(trace, settings))
    assert.equal(row.responseTime, api.simulatePlacement({ trace }, options(row)).responseTime);
});

test("preload rows equal single runs", () => {
  const { items } = api.generateItems();
  const rows = api.sweep(items, {
    lab: "preload",
    axes: { capacity: ["32 KB", "5 MB"], "mobile.price": [0.02, 10] },
    algorithms: ["exact", "irp"],
  });
  assert.equal(rows.length, 8);
  for (const row of rows)
    assert.equal(
      row.saving,
      api.preload(items, { ...pick(row, ["algorithm", "capacity"]), mobile: { price: row["mobile.price"] } })
        .saving,
    );
});

test("a plan file of version 1 opens and passes its audit", () => {
  const text = readFileSync(new URL("../cases/plan-v1.json", import.meta.url), "utf8");
  const [{ csv }] = JSON.parse(readFileSync(new URL("../cases/schedule.json", import.meta.url)));
  const plan = api.readPlan(text);
  const { feasible, cost } = api.audit(api.readTrace(csv), plan, plan.options);
  assert.deepEqual([feasible, cost.total.toFixed(6)], [true, "14.960000"]);
  assert.deepEqual(api.readPlan(api.writePlan(plan, plan.options)), plan);
  assert.throws(() => api.readPlan(text.replace('"version": 1', '"version": 99')), {
    code: "format",
    message: /version 99/,
  });
  assert.throws(() => api.readPlan(text.slice(0, 200)), { code: "format", message: /not valid JSON/ });
  assert.throws(() => api.readPlan("[]"), { code: "format", message: /not a plan/ });
});

test("a saved sweep of version 1 can be run again", () => {
  const { sweep, rows } = JSON.parse(readFileSync(new URL("../cases/sweep-v1.json", import.meta.url)));
  assert.deepEqual(api.sweep(undefined, sweep), rows);
});
