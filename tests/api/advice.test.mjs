import assert from "node:assert/strict";
import { test } from "node:test";
import { advise, evict, fewestMisses, generateTrace, init, readTrace } from "cache-playground";
import { dataFile, needsData } from "../data.mjs";

await init();

test("the advice is plain data, and agrees with the lab", () => {
  const trace = generateTrace("zipf", { requests: 20_000, items: 1000 });
  const advice = advise(trace, { capacity: "5%", policy: "fifo", target: 0.7 });
  assert.deepEqual(JSON.parse(JSON.stringify(advice)), advice);
  const { capacity, current, needed, bestPossible } = advice;
  assert.equal(current.hitRatio, evict(trace, { policy: "fifo", capacity }).hitRatio);
  assert.equal(Math.round(20_000 * (1 - bestPossible)), fewestMisses(trace, { capacity }).lower);
  const reaches = (capacity) => evict(trace, { policy: needed.policy, capacity }).hitRatio >= 0.7;
  assert.deepEqual([needed.capacity - 1, needed.capacity].map(reaches), [false, true]);
  assert.throws(() => advise(trace, { target: 80 }), { code: "invalid-option", field: "target" });
});

test("a real log is advised on in bytes, with its bill", needsData, () => {
  const trace = readTrace(dataFile("web/nasa-1995-07.log"), {
    methods: ["GET"],
    statuses: [200],
    edgeServers: 1,
  });
  const { unit, needed, bill, requests, setAside, ceiling } = advise(trace);
  assert.deepEqual([unit, requests + setAside], ["bytes", 7084]);
  assert.ok(
    evict(trace, { unit, policy: needed.policy, capacity: needed.capacity }).hitRatio >= 0.9 * ceiling,
  );
  assert.ok(bill.optimal < bill.cheapestExpiry && bill.cheapestExpiry < bill.noCache);
});
