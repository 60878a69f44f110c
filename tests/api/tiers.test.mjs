// Admission, expiry, a cache on each server and a parent.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "cache-playground";
import { importSource } from "../../scripts/lib/import-source.mjs";

await api.init();
const trace = api.generateTrace("zipf", { requests: 600, items: 60, servers: 3 });
const expireAfter = (trace.summary.end - trace.summary.start) / 10;
const all = { capacity: 8, expireAfter, perServer: true, parent: { capacity: 20 } };

test("the manual's edges and parent", () => {
  const cities = api.readTrace("server,item\noslo,a\nparis,a\noslo,a\nparis,b\nparis,a\n");
  const { hits, misses, parentHits } = api.evict(cities, {
    capacity: 1,
    perServer: true,
    parent: { capacity: 2 },
  });
  assert.deepEqual([hits, misses, parentHits], [1, 4, 2]);
});

test("the manual's admission, alone and as the axis of a sweep", () => {
  const pages = api.readTrace("item,size\na,900\na,900\na,900\nb,2000\na,900\n");
  const rows = api.sweep(pages, { lab: "eviction", axes: { minUses: [1, 2, 3] }, options: { capacity: 1 } });
  assert.deepEqual(
    rows.map(({ hits }) => hits),
    [2, 2, 1],
  );
  assert.equal(api.evict(pages, { capacity: 1, maxItemSize: "1 KB" }).hits, 3);
  for (const minUses of [0, 1.5]) assert.throws(() => api.evict(pages, { minUses }), { field: "minUses" });
});

test("a trace's TTLs count unless they are switched off", () => {
  const keys = api.readTrace("time,item,ttl\n0,a,10\n9,a,\n10,a,\n");
  assert.equal(keys.summary.hasTtls, true);
  const counts = [{ useTtls: false }, {}].map((options) => api.evict(keys, options));
  assert.deepEqual(
    counts.map(({ hits, expirations }) => `${hits} ${expirations}`),
    ["2 0", "1 1"],
  );
  assert.throws(() => api.evict(trace, { useTtls: true }), { field: "useTtls" });
});

test("curves, sweeps and bounds follow every option", () => {
  const single = api.evict(trace, all);
  assert.ok(single.expirations > 0 && single.evictions > 0 && single.parentHits > 0);
  assert.deepEqual(api.missRatioCurve(trace, [8], all), [single.misses / 600]);
  assert.ok(api.fewestMisses(trace, all).lower <= single.misses);
  const [none, same] = api.sweep(trace, {
    lab: "eviction",
    axes: { "parent.capacity": [0, 20] },
    options: all,
  });
  assert.deepEqual(
    [none.parentHits, same.parentHits, same.expirations],
    [0, single.parentHits, single.expirations],
  );
});

test("a sweep varies the seed for a parent that draws lots", () => {
  const options = { ...all, parent: { capacity: 10, policy: "random" } };
  const rows = api.sweep(trace, { lab: "eviction", seeds: 4, options });
  const found = rows.map(({ parentHits }) => parentHits);
  assert.deepEqual(
    found,
    rows.map(({ seed }) => api.evict(trace, { ...options, seed }).parentHits),
  );
  assert.ok(new Set(found).size > 1);
});

test("the user's code runs at the edges, in the parent, or in both", async () => {
  const { contract } = await importSource("www/labs/eviction/contract.ts");
  const [fifo, lru] = await Promise.all(contract.starters.map(({ code }) => api.loadAlgorithm(code)));
  const run = (policy, behind) =>
    api.evict(trace, { ...all, policy, parent: { capacity: 20, policy: behind } });
  assert.deepEqual(run(fifo), run("fifo"));
  assert.deepEqual(run(lru, "arc"), run("lru", "arc"));
  assert.deepEqual(run("arc", lru), run("arc", "lru"));
  assert.throws(() => run(fifo, lru), { field: "parent.policy" });
});
