import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";

const { Curves, experiments, setUpsOf, verdictOf, catalog } = await importSource(
  ...["verdict", "curves", "index"].map((name) => `www/teaching/experiments/${name}.ts`),
  "www/pkg/catalog.ts",
);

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

test("a forced tie counts neither for a claim nor against it", () => {
  const rows = [
    [1, 5, 5],
    [2, 4, 5],
    [3, 7, 7],
  ].flatMap(([x, a, b]) => [
    { algorithm: "a", x, cost: a },
    { algorithm: "b", x, cost: b },
  ]);
  const curves = new Curves(rows, "x", "cost", ["a", "b"]).contested(["a", "b"]);
  assert.deepEqual([curves.xs, curves.leads("a", ["b"], "lowest"), curves.plus("x").at("a", 2)], [[2], 1, 6]);
  const { verdict, reason } = judge((_, skew) => (skew === "c" ? undefined : true));
  assert.deepEqual(
    [verdict, reason],
    ["Holds", "In all 4 set-ups. 2 more are not counted, since the algorithms all tie there."],
  );
  assert.match(
    judge((_, skew) => ({ a: true, b: false })[skew]).reason,
    /^It holds in 2 of 4\. What decides is the skew: 2 of 2 with “a”, 0 of 2 with “b”\. 2 more/,
  );
});

test("a second reading is counted beside the verdict", () => {
  const runs = setUpsOf(experiment).map((setUp, place) => ({
    setUp,
    outcome: { holds: true, holdsOtherwise: place < 2, magnitudes: [] },
  }));
  const { reason } = verdictOf({ ...experiment, otherReading: { lead: "Against 1.6" } }, runs);
  assert.equal(reason, "In all 6 set-ups. Against 1.6, it holds in 2 of 6.");
});

test("the set-ups cover what the claims speak of", () => {
  const named = (name) => experiments.find((experiment) => experiment.name === name);
  const choices = (name, setting) =>
    named(name)
      .open.find(({ name }) => name === setting)
      .choices.map(({ label }) => label);
  assert.deepEqual(choices("cposcu-capacity-servicerate", "the number of replicas"), ["3", "5", "7", "10"]);
  for (const name of ["dp-greedy-similarity-0.8", "dp-greedy-similarity-0.8-worst"])
    assert.equal(choices(name, "where taxis go").length, 3);
  assert.equal(named("packcache-support").values.at(-1), 0.1);
  assert.deepEqual(named("dp-greedy-theorem-1").algorithms, ["dp-greedy", "packed-exact"]);
  const policies = catalog.eviction.find(({ name }) => name === "policy").choices.map(({ name }) => name);
  assert.deepEqual(named("urb-curves").algorithms.toSorted(), policies.toSorted());
  for (const { name, measure, magnitudes } of experiments)
    assert.equal(
      magnitudes.some(({ label }) => /traffic of moves/.test(label)),
      measure === "responseTime",
      name,
    );
});
