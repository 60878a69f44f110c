// A sweep runs an algorithm once along an axis that its declaration says it ignores. A wrong declaration would repeat one
// result without a sign, so every declaration is held to real runs here.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "cache-playground";
import { importSource } from "../../scripts/lib/import-source.mjs";

await api.init();
const { catalog, sweptLabs } = await importSource("www/pkg/catalog.ts");

const graph = api.generateGraph({ people: 60 });
/** For each lab, data on which each of its optional settings matters to some algorithm. */
const TRIALS = {
  schedule: [
    { data: api.generateTrace("pages", { requests: 150, servers: 3, pages: 4, assets: 4 }) },
    { data: api.generateTrace("taxis", { requests: 80, servers: 4, items: 2 }) },
  ],
  placement: [
    { data: { blocks: api.generateBlocks({ largest: 4 }).blocks }, options: { iterations: 30 } },
    { data: api.generateTrace("zipf", { requests: 600 }), options: { iterations: 30, lifetime: 50 } },
  ],
  eviction: [{ data: { trace: api.socialTrace(graph, { requests: 400 }), graph }, options: { capacity: 8 } }],
  preload: [{ data: api.generateItems({ items: 200 }).items, options: { capacity: "5 MB" } }],
};

/** Values near and far. Some settings count modulo the servers. */
function valuesOf({ kind, slider, min = 0 }) {
  if (kind === "flag") return [false, true];
  return slider ? [slider.min, slider.min + (slider.step ?? 1), slider.max] : [min, min + 1000];
}

/** The measures of one real run, or undefined if the data is past the algorithm's limits. */
function run(lab, { data, options }, algorithm, setting, value) {
  try {
    const [{ seed, lowerBound, ...row }] = api.sweep(data, {
      lab,
      algorithms: [algorithm],
      options: { ...options, [setting]: value },
    });
    return JSON.stringify(row);
  } catch (error) {
    if (error.code !== "limit") throw error;
  }
}

for (const { name: lab, axes, algorithms } of Object.values(sweptLabs)) {
  test(`no ${lab} algorithm's result depends on a setting that it is declared to ignore`, async () => {
    const { contract } = await importSource(`www/labs/${lab}/contract.ts`);
    const own = await api.loadAlgorithm(contract.starters[0].code);
    const optional = new Set(algorithms.flatMap(({ ignores }) => ignores));
    assert.ok(optional.size > 0);
    for (const setting of optional) {
      const declared = catalog[axes].find(({ name }) => name === setting);
      assert.ok(declared, `${setting} is no setting of the lab`);
      const moved = algorithms.filter(({ name }) => {
        const results = TRIALS[lab]
          .map((trial) =>
            valuesOf(declared).map((value) => run(lab, trial, name === "own" ? own : name, setting, value)),
          )
          .filter(([low]) => low !== undefined);
        assert.ok(results.length > 0, `${name} ran on none of the data`);
        return results.some((own) => new Set(own).size > 1);
      });
      assert.ok(moved.length > 0, `${setting} changes nothing on this data, so the test shows nothing`);
      assert.deepEqual(
        moved.filter(({ ignores }) => ignores.includes(setting)).map(({ name }) => name),
        [],
        `These must list "${setting}" in \`reads\`.`,
      );
    }
  });
}
