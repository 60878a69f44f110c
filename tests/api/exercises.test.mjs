// Browsers hold students' work under these keys, so it must always be found there.
import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";

const { Attempts, exercises, fromPreset } = await importSource(
  "www/teaching/exercises/attempts.ts",
  "www/teaching/exercises/shipped.ts",
  "www/labs/preset.ts",
);

const SHIPPED = {
  "be-belady": "cd703eb64dbe717a",
  loop: "3acb964fa4c8dd29",
  scan: "e8a8f4082249e46d",
  "beat-dp-greedy": "aab9197c55d587c1",
  expiry: "fb5cd3c523448ae5",
  "pack-the-bag": "2e5be6c82338781a",
};

/** The code that an exercise opens with, in a browser that holds some work under `key`. */
async function resumed(key, { name, lab, setup, starter, ...exercise }) {
  const { presets } = await importSource(`www/labs/${lab}/presets.ts`);
  const example = fromPreset(presets.find(({ name }) => name === setup.preset));
  const scenario = {
    ...example,
    options: { ...example.options, ...setup.options },
    exercise,
    code: "starter",
  };
  const attempts = { [key]: { start: { code: "starter" }, work: { code: "mine" } } };
  return new Attempts({ attempts, keepAttempt() {} }).resume(lab, scenario).code;
}

test("stored work at each shipped exercise is found", async () => {
  for (const exercise of exercises)
    assert.equal(await resumed(SHIPPED[exercise.name], exercise), "mine", exercise.name);
});

test("stored work at a lecturer's exercise is found, and not at another", async () => {
  const exercise = {
    lab: "eviction",
    setup: { preset: "loop" },
    title: "A loop",
    task: "Hit.",
    asks: "code",
    answers: ["mru"],
  };
  assert.equal(await resumed("f8805d079ec7d520", exercise), "mine");
  assert.equal(await resumed("f8805d079ec7d520", { ...exercise, task: "Miss." }), "starter");
});
