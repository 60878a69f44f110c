// Replays, beside libCacheSim and mnemonist.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/lib/shell.mjs";
import { agree, clocked, faster, race, seeded, slower, timed } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { peer, python } from "./lib/peers.mjs";

const [REQUESTS, ITEMS, capacity] = [5e6, 1e5, 1e4];

function zipfIds() {
  const [random, sums] = [seeded(1), new Float64Array(ITEMS)];
  for (let rank = 0; rank < ITEMS; rank++) sums[rank] = (sums[rank - 1] ?? 0) + (rank + 1) ** -0.9;
  return new Uint32Array(REQUESTS).map(() => {
    let [low, high] = [0, ITEMS - 1];
    for (const target = random() * sums[high]; low < high; ) {
      const middle = (low + high) >> 1;
      if (sums[middle] < target) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  });
}

function oracleGeneral(ids) {
  const records = new Int32Array(6 * ids.length);
  for (const [row, id] of ids.entries()) records.set([row, id, 0, 1, -1, -1], 6 * row);
  return records;
}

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

export default async function* () {
  const [{ api }, ids] = [await freshApi(), zipfIds()];
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  const path = join(folder, "zipf.oracleGeneral.bin");
  writeFileSync(path, oracleGeneral(ids));
  const trace = api.readTrace(readFileSync(path));
  const missRatio = (trace, policy) => api.evict(trace, { policy, capacity }).misses / REQUESTS;
  const script = [join(root, "benches/peers/replay.py"), path, capacity];
  const libCacheSim =
    (...settings) =>
    () =>
      JSON.parse(execFileSync(python(), [...script, ...settings].map(String)));
  const fromFile = () => {
    const trace = api.readTrace(readFileSync(path));
    const ratio = missRatio(trace, "lru");
    trace.free();
    return ratio;
  };
  /** The times of our replay, of libCacheSim as it comes and with a hash table that fits this cache, and of any others. */
  const times = (policy, ...others) => {
    const peers = [libCacheSim(policy), libCacheSim(policy, 16), libCacheSim(policy, 18)];
    const results = race([clocked(() => missRatio(trace, policy)), ...peers, ...others.map(clocked)]);
    for (const { answer } of results) agree(policy, results[0].answer, answer);
    const [ours, plain, small, medium, ...rest] = results.map(({ time }) => time);
    return { ours, plain, tuned: Math.min(small, medium), rest };
  };
  const besideBoth = (work, least, { ours, plain, tuned }) => [
    faster(work, "libCacheSim", least, ours, plain),
    faster(work, "libCacheSim, tuned", least, ours, tuned),
  ];

  const { LRUCache, LRUMap } = peer("mnemonist");
  const inMnemonist = [LRUCache, LRUMap].map((Cache) => () => mnemonistMisses(Cache, ids) / REQUESTS);
  const lru = times("lru", fromFile, ...inMnemonist);
  const [withReading, ...mnemonist] = lru.rest;
  yield* besideBoth("`lru` replay", 10, lru);
  yield faster("`lru` replay", "mnemonist", 10, lru.ours, Math.min(...mnemonist));
  yield* besideBoth("`lru` from the oracleGeneral file", 2, { ...lru, ours: withReading });
  for (const policy of ["fifo", "sieve", "s3-fifo", "arc"])
    yield* besideBoth(`\`${policy}\` replay`, 5, times(policy));
  for (const policy of ["random", "slru", "2q", "lirs", "w-tinylfu", "gdsf"]) {
    const [ours, ...peers] = race(
      [clocked(() => missRatio(trace, policy)), libCacheSim(policy, 16), libCacheSim(policy, 18)],
      3,
    );
    agree(policy, ours.answer, peers[0].answer, policy === "w-tinylfu" ? 0.05 : 0.02);
    yield faster(
      `\`${policy}\` replay`,
      "libCacheSim, tuned",
      3,
      ours.time,
      Math.min(...peers.map(({ time }) => time)),
    );
  }
  rmSync(folder, { recursive: true });

  const capacities = Array.from({ length: 100 }, (_, size) => 1000 * (size + 1));
  // A trace remembers its curve, so each run has another warm-up.
  const curve = timed((warmup) => api.missRatioCurve(trace, capacities, { warmup }));
  const replays = timed(
    () => capacities.map((capacity) => api.evict(trace, { capacity }).misses / REQUESTS),
    1,
  );
  for (const [place, ratio] of curve.answer.entries()) agree("curve", ratio, replays.answer[place]);
  yield faster("LRU miss-ratio curve, 100 sizes", "100 replays", 5, curve.time, replays.time);

  const graph = api.generateGraph({ people: 10_000 });
  const social = api.socialTrace(graph, { requests: 1e6, pages: 10 });
  const urb = (capacity) => clocked(() => api.evict(social, { policy: "urb", graph, capacity }));
  const [large, small] = race([urb(1e4), urb(100)]);
  yield slower("URB, capacity 10,000", "capacity 100", 3, large.time, small.time);
}
