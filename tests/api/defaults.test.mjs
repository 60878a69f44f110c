// What default options give on small files of the kinds that people really have.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "cache-playground";
import { dataFile, needsData } from "../data.mjs";

await api.init();
const calls = { ...api };
const file = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url));
const close = (found, expected) =>
  assert.ok(Math.abs(found - expected) <= 1e-9 * Math.abs(expected), `${found} is not ${expected}`);

for (const { about, text, readOptions, call, options, right, error } of JSON.parse(file("defaults.json")))
  test(about, () => {
    const run = () => calls[call](api.readTrace(text, readOptions), options);
    if (error) return assert.throws(run, { code: error });
    const result = run();
    for (const [path, value] of Object.entries(right))
      close(
        path.split(".").reduce((part, name) => part[name], result),
        value,
      );
  });

test("no cache that is a tenth smaller than the advised one reaches the target", () => {
  const trace = api.readTrace(file("cliff.log"));
  const sizes = Array.from({ length: 400 }, (_, step) => Math.round(2e4 * 1.025 ** step));
  for (const target of [0.5, 0.6, 0.7, 0.75, 0.8, 0.85, undefined]) {
    const { needed, policies, target: aim } = api.advise(trace, { target });
    const reaches = (policy, size) =>
      api
        .missRatioCurve(
          trace,
          sizes.filter((smaller) => smaller < 0.9 * size),
          { policy, unit: "bytes" },
        )
        .some((misses) => 1 - misses >= aim);
    assert.ok(!reaches("lru", needed.lruCapacity), `lru at ${aim}`);
    for (const { policy } of policies) assert.ok(!reaches(policy, needed.capacity), `${policy} at ${aim}`);
  }
  const ratios = api
    .advise(trace)
    .curve.filter(({ policy }) => policy === "lru")
    .map(({ hitRatio }) => hitRatio);
  assert.ok(
    ratios.some((ratio, place) => ratio < ratios[place - 1] - 0.05),
    "the chart shows the dip",
  );
});

test("with no cache, a real log costs its logged bytes, and long pauses make no month", needsData, () => {
  const text = dataFile("web/nasa-1995-07.log").toString("latin1");
  const logged = text.match(/\d+$/gm).reduce((sum, bytes) => sum + Number(bytes), 0);
  const { bill } = api.advise(api.readTrace(text));
  close(bill.noCache, (logged * 0.08) / 1e9);
  assert.equal(bill.toMonth, undefined);
});

test("a size with a unit is bytes in results, curves, parents and sweeps", () => {
  const trace = api.readTrace("item,size\na,4000000\nb,4000000\na,4000000\nb,4000000\n");
  const units = [5, "5 MB"].flatMap((capacity) =>
    [api.evict, api.fewestMisses, api.advise].map((call) => call(trace, { capacity, unit: "items" }).unit),
  );
  assert.deepEqual(units, ["items", "items", "items", "bytes", "bytes", "bytes"]);
  assert.deepEqual(api.missRatioCurve(trace, [5, "5 MB", "8 MB"]), [0.5, 1, 0.5]);
  assert.equal(api.evict(trace, { capacity: 1, parent: { capacity: "5 MB" } }).parentHits, 0);
  for (const capacity of [["5 MB", "8 MB"], { from: "5 MB", to: "8 MB", steps: 2 }])
    assert.deepEqual(
      api.sweep(trace, { lab: "eviction", axes: { capacity } }).map(({ hits }) => hits),
      [0, 2],
    );
  assert.throws(() => api.advise(api.readTrace("a\nb\n"), { capacity: "5 MB" }), { field: "capacity" });
  assert.throws(() => api.evict(trace, { capacity: "-5 MB" }), /at least 0/);
});

test("a block of 4 KB has 4,096 bytes", () => {
  const items = (blockSize) => api.readTrace("address\n0\n4095\n", { blockSize }).summary.items;
  assert.deepEqual(["4 KB", "4K", "4 KiB", 4000].map(items), [1, 1, 1, 2]);
});

test("a bandwidth in Mbps is converted, and a bare number beside a size is asked about", () => {
  const bandwidth = (heading, cell) =>
    api.readServers(`id,capacity,${heading},distance\na,5,${cell},1\n`).servers[0].bandwidth;
  assert.deepEqual(
    [
      bandwidth("bandwidth (Mbps)", 80),
      bandwidth("bandwidth", "80 Mbit/s"),
      bandwidth("bandwidth (MB/s)", 10),
    ],
    [1e7, 1e7, 1e7],
  );
  const items = "id,size,accesses,updates\na,5 MB,9,1\nb,3,9,1\n";
  const question = { code: "ambiguous", field: "sizeUnit" };
  assert.throws(() => api.readItems(items), { ...question, line: 3 });
  assert.throws(() => api.readTrace(`item,size\n${"a,3\n".repeat(5000)}b,5 MB\n`), question);
  assert.throws(() => api.readTrace(`item,size\n${"a,5 MB\n".repeat(5000)}b,3\n`), question);
  assert.deepEqual(
    api.readItems(items, { sizeUnit: "MB" }).items.map(({ size }) => size),
    [5e6, 3e6],
  );
});

test("a misspelt origin is an error, and a new name is a new server", () => {
  const trace = api.readTrace("time,server,item\n0,New York,x\n1,Oslo,x\n");
  for (const origin of ["oslo", "Oslo ", "NewYork"])
    assert.throws(() => api.schedule(trace, { origin }), { field: "origin" });
  assert.equal(api.schedule(trace, { origin: "Paris" }).cost.transfer, 2);
});

test("a table brings its unit and capacity to preload and to a sweep", () => {
  const knapsack = api.readItems("3 5\n6 4\n5 3\n7 0\n");
  const { chosen, saving } = api.preload(knapsack);
  assert.deepEqual([chosen, saving], [["1", "3"], 13]);
  assert.equal(api.preload(knapsack, { capacity: 0 }).saving, 7);
  const swept = api.sweep(knapsack, { lab: "preload", axes: { capacity: [3, 7] } });
  assert.deepEqual(
    swept.map(({ saving }) => saving),
    [12, 18],
  );
  const files = api.readItems("id,size,accesses,updates\na,5 MB,9,1\nb,7 MB,9,1\n");
  assert.deepEqual(api.preload(files), api.preload(files.items, { capacity: 6e6, priceUnit: "1 GB" }));
});

test("a placement says how many items it left out, and its bound covers them", () => {
  const trace = (items) =>
    api.readTrace(
      `time,item\n${Array.from({ length: 2 * items }, (_, row) => `${row},i${row % items}\n`).join("")}`,
    );
  const options = { algorithm: "exact", servers: 2, capacity: 1000, valueWeight: 1e9 };
  const [all, most] = [500, 600].map((items) => api.place({ trace: trace(items) }, options));
  assert.deepEqual([all.leftOut, all.optimal, most.leftOut, most.optimal], [0, true, 100, false]);
  assert.ok(most.upperBound > 1.2 * most.utility);
});

test("a pass is never answered by an edge server", () => {
  const rows = (method) =>
    `time,method,url\n${Array.from({ length: 40 }, (_, row) => `${row},${row % 2 ? method : "GET"},/a\n`).join("")}`;
  const rate = (method) =>
    api.simulatePlacement({ trace: api.readTrace(rows(method)) }, { algorithm: "gpa", roundLength: 10 })
      .serviceRate;
  assert.deepEqual(["GET", "POST"].map(rate), [0.75, 0.375]);
});

test("a tabu search of days is refused at once", () => {
  const { blocks } = api.generateBlocks({ blocks: 2000 });
  const refusal = { code: "limit", field: "iterations" };
  assert.throws(() => api.place({ blocks }, { iterations: 1e8 }), refusal);
  assert.throws(
    () => api.simulatePlacement({ trace: api.generateTrace("zipf", { requests: 1e5 }) }, { iterations: 1e6 }),
    refusal,
  );
  const row = Array(2000).fill(1);
  assert.throws(
    () => api.assign({ profit: [row], size: [row], capacity: [2000] }, { iterations: 1e8 }),
    refusal,
  );
});
