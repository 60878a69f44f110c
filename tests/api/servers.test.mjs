// The models of nginx and Redis against counts from the real servers, and our lines against the servers themselves.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { advise, evict, init, missRatioCurve, readTrace, sweep } from "cache-playground";
import { seeded } from "../../benches/lib/common.mjs";
import { zipfIds } from "../../benches/lib/files.mjs";
import { dataPath, needsData } from "../data.mjs";
import { nginxes } from "../servers/nginx.mjs";
import { redises } from "../servers/redis.mjs";

await init();

test("the models come within 1 point of nginx's recorded hit ratios, and 2 of Redis's", needsData, () => {
  const cases = JSON.parse(readFileSync(new URL("../cases/servers.json", import.meta.url)));
  for (const { file, read, options, requests, measuredHits } of cases) {
    const { hits, misses } = evict(readTrace({ path: dataPath(file) }, read), options);
    const points = (100 * Math.abs(hits - measuredHits.toSorted((a, b) => a - b)[1])) / requests;
    assert.equal(hits + misses, requests);
    assert.ok(
      points <= (options.software === "nginx" ? 1 : 2),
      `${file} ${JSON.stringify(options)}: ${points}`,
    );
  }
});

/** Synthetic: 3,000 requests in ten minutes, for pages of 1 to 60 KB. Every seventh page has 300 KB. */
const random = seeded(4);
const sizes = Array.from({ length: 601 }, (_, id) =>
  id % 7 === 0 ? 300_000 : Math.round(1000 * 60 ** random()),
);
const requests = Array.from(zipfIds(3000, 600), (id, row) => ({
  second: Math.floor(row / 5),
  key: `/page/${id}`,
  size: sizes[id],
}));
const trace = readTrace(`time,item,size\n${requests.map((row) => Object.values(row).join()).join("\n")}\n`);

test("curves and sweeps give what evict gives", () => {
  const capacities = [1.5e6, 3e6];
  for (const software of ["nginx", "redis", "redis8", "valkey"]) {
    const tallies = capacities.map((capacity) => evict(trace, { software, capacity }));
    assert.deepEqual(
      missRatioCurve(trace, capacities, { software }),
      tallies.map(({ misses }) => misses / 3000),
    );
    const rows = sweep(trace, { lab: "eviction", options: { software }, axes: { capacity: capacities } });
    assert.deepEqual(
      rows.map(({ hits }) => hits),
      tallies.map(({ hits }) => hits),
    );
  }
  const options = { software: "redis", capacity: 3e6 };
  assert.deepEqual(
    sweep(trace, { lab: "eviction", options, seeds: 3 }).map(({ hits }) => hits),
    [1, 2, 3].map((seed) => evict(trace, { ...options, seed }).hits),
  );
  assert.throws(() => evict(trace, { software: "nginx", unit: "items" }), { field: "unit" });
});

// The stepped clock needs Linux.
for (const [name, find] of Object.entries({ nginx: nginxes, Redis: redises })) {
  const servers = process.platform === "linux" ? find() : [];
  if (process.env.REQUIRE_DATA) assert.ok(servers.length > 0, `${name} is missing.`);
  const skip = servers.length === 0 && `skipped: there is no ${name}`;

  test(`a real ${name} takes our lines, and answers what they promise`, { skip }, async () => {
    for (const { software, version, replay } of servers) {
      const configs = [];
      for (const asked of [{ target: 0.45 }, { expireAfter: 30 }]) {
        const advice = advise(trace, { software, ...asked });
        const { config, options, hitRatio } = advice.setup;
        assert.deepEqual(JSON.parse(JSON.stringify(advice)), advice);
        assert.equal(evict(trace, options).hitRatio, hitRatio);
        const measured = (await replay(config, requests, asked.expireAfter)) / requests.length;
        assert.ok(
          Math.abs(measured - hitRatio) <= 0.02,
          `${version}: ${measured}, not ${hitRatio}, with\n${config}`,
        );
        configs.push(config);
      }
      // Otherwise some kind of line would go untried.
      if (software === "nginx") assert.match(configs.join(), /min_uses.*proxy_no_cache.*proxy_cache_valid/s);
    }
  });
}
