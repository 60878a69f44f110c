import assert from "node:assert/strict";
import { test } from "node:test";
import { expiryCurve, generateTrace, init, schedule } from "cache-playground";
import { needsData } from "../data.mjs";
import { excesses, keptShare, worstLoss } from "../expiry-cases.mjs";

await init();

test("learned keeps at most 45% of packcache-tight's excess, and is never 2% dearer", needsData, () => {
  const cases = excesses();
  assert.ok(keptShare(cases) <= 0.45, `${keptShare(cases)}`);
  assert.deepEqual(
    cases.filter((one) => worstLoss([one]) > 0.02),
    [],
  );
});

test("the cheapest expiry costs what ttl pays with it", () => {
  const [trace, options] = [generateTrace("taxis"), { originKeeps: true }];
  const { keepFor, cost } = expiryCurve(trace, options).cheapest;
  assert.ok(Math.abs(schedule(trace, { ...options, algorithm: "ttl", keepFor }).cost.total - cost) < 1e-6);
});
