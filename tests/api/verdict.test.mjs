import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";

const { setUpsOf, verdictOf } = await importSource("www/teaching/experiments/verdict.ts");

const setting = (name, ...labels) => ({ name, choices: labels.map((label) => ({ label })) });
const experiment = {
  open: [setting("the gap", "1", "2"), setting("the skew", "a", "b", "c")],
  test: () => true,
  magnitudes: [{ format: String }],
};

function judge(holds, test = experiment.test) {
  const runs = setUpsOf(experiment).map((setUp, place) => ({
    setUp,
    outcome: { holds: holds(...setUp.map(({ label }) => label)), magnitudes: [place] },
  }));
  return verdictOf({ ...experiment, test }, runs);
}

test("a verdict follows from all set-ups, and names the setting that decides", () => {
  assert.deepEqual(
    judge(() => true),
    { verdict: "Holds", reason: "In all 6 set-ups.", ranges: ["0 to 5"] },
  );
  assert.equal(judge(() => false).verdict, "Does not hold");
  assert.equal(judge(() => undefined, "No data.").verdict, "Cannot be tested");
  const { verdict, reason } = judge((_, skew) => skew !== "b");
  assert.equal(verdict, "Depends on the set-up");
  assert.match(reason, /holds in 4 of 6\. What decides is the skew: 2 of 2 with “a”, 0 of 2 with “b”/);
  assert.match(judge((gap, skew) => gap === "1" && skew !== "c").reason, /What matters most is the gap/);
});
