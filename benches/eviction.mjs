// Replays, beside libCacheSim with a hash table that fits the cache, and beside mnemonist.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { agree, clocked, once, race } from "./lib/common.mjs";
import { oracleGeneral, zipfIds } from "./lib/files.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { libCacheSim, peer } from "./lib/peers.mjs";
import { faster, row, slower } from "./lib/rows.mjs";

const [REQUESTS, ITEMS, capacity] = [5e6, 1e5, 1e4];
const TUNED = "libCacheSim, tuned";
/** How far each policy's miss ratio may be from libCacheSim's, as a share. */
const SLACK = {
  lru: 0,
  fifo: 0,
  sieve: 0,
  "s3-fifo": 0,
  arc: 0,
  random: 0.02,
  slru: 0.02,
  "2q": 0.02,
  lirs: 0.02,
  "w-tinylfu": 0.05,
  gdsf: 0.02,
};

const least = (results) => Math.min(...results.map(({ time }) => time));

function mnemonistMisses(Cache, ids) {
  const cache = new Cache(capacity);
  let misses = 0;
  for (let row = 0; row < ids.length; row++) {
    if (cache.get(ids[row]) !== undefined) continue;
    misses++;
    cache.set(ids[row], 1);
  }
  return misses;
}

/** LRU with each option, beside LRU without it on the same trace. A row's time is its number. */
function* withOptions(api, ids) {
  // A hash of the row, so that the server has no link to the item.
  const server = (row) => Math.imul(row, 0x9e3779b1) >>> 29;
  const lines = Array.from(ids, (id, row) => `${row},e${server(row)},${id}`);
  const trace = api.readTrace(Buffer.from(`time,server,item\n${lines.join("\n")}\n`));
  for (const [name, options] of Object.entries({
    "`expireAfter`, where 6% of the loads expire": { expireAfter: 50_000 },
    "`expireAfter`, where all of them do": { expireAfter: 5000 },
    "`perServer` on 8 servers": { perServer: true },
  })) {
    const sides = [options, {}].map((own) => clocked(() => api.evict(trace, { capacity, ...own })));
    const [ours, plain] = race(sides);
    yield slower(`\`lru\` with ${name}`, "`lru` without it", 2, ours.time, plain.time);
  }
  trace.free();
}

export default async function* () {
  const [{ api }, ids] = [await freshApi(), zipfIds(REQUESTS, ITEMS)];
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  const path = join(folder, "zipf.oracleGeneral.bin");
  writeFileSync(path, oracleGeneral(ids));
  const missRatio = (trace, policy) => api.evict(trace, { policy, capacity }).misses / REQUESTS;
  const theirSides = (policy, capacities = [capacity]) => libCacheSim(path, policy, capacities);
  const fromFile = (work) => () => {
    const trace = api.readTrace({ path });
    const answer = work(trace);
    trace.free();
    return answer;
  };

  const [lru, ...theirs] = race([
    clocked(fromFile((trace) => missRatio(trace, "lru"))),
    ...theirSides("lru"),
  ]);
  agree("lru", lru.answer, theirs[0].answer[0]);
  yield faster("`lru` from the oracleGeneral file", TUNED, 2, lru.time, least(theirs));

  const policies = ["lru", "fifo", "sieve", "s3-fifo"];
  const capacities = Array.from({ length: 20 }, (_, size) => 2000 * (size + 1));
  const curves = once(
    fromFile((trace) => policies.map((policy) => api.missRatioCurve(trace, capacities, { policy }))),
  );
  let theirTime = 0;
  for (const [place, policy] of policies.entries()) {
    const results = race(theirSides(policy, capacities), 1);
    for (const [size, ratio] of results[0].answer.entries())
      agree(policy, curves.answer[place][size], ratio, 1e-3);
    theirTime += least(results);
  }
  yield faster(
    "Miss-ratio curves of 4 policies at 20 sizes, from the file",
    TUNED,
    5,
    curves.time,
    theirTime,
  );

  const trace = api.readTrace({ path });
  const speeds = Object.entries(SLACK).map(([policy, slack]) => {
    const [ours, ...theirs] = race([clocked(() => missRatio(trace, policy)), ...theirSides(policy)], 3);
    agree(policy, ours.answer, theirs[0].answer[0], slack || undefined);
    return { policy, speed: least(theirs) / ours.time };
  });
  rmSync(folder, { recursive: true });
  for (const [work, some] of Object.entries({
    "Replay of a loaded trace": speeds.slice(0, 5),
    "The same, for the other policies": speeds.slice(5),
  })) {
    const measured = some.map(({ policy, speed }) => ({ name: `\`${policy}\``, value: speed, unit: "×" }));
    yield row(
      work,
      `${TUNED}, reading its file`,
      "each ≥ 3× as fast",
      measured,
      some.every(({ speed }) => speed >= 3),
    );
  }

  const { LRUCache, LRUMap } = peer("mnemonist");
  const inMnemonist = [LRUCache, LRUMap].map((Cache) => () => mnemonistMisses(Cache, ids) / REQUESTS);
  const [ours, ...others] = race([() => missRatio(trace, "lru"), ...inMnemonist].map(clocked));
  agree("lru", ours.answer, others[0].answer);
  yield faster("`lru` on ids in memory", "mnemonist", 10, ours.time, least(others));
  yield* withOptions(api, ids);
}
