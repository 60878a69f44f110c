import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "cache-playground";
import { meanGap } from "../assignment-sets.mjs";
import { dataFile, needsData } from "../data.mjs";

await api.init();

test("assign reaches the published optima", needsData, () => {
  const optima = {
    gap1: [336, 327, 339, 341, 326],
    gap3: [580, 564, 573, 570, 564],
    gap5: [563, 558, 564, 568, 559],
    gap7: [942, 949, 968, 945, 951],
    gap9: [709, 717, 712, 723, 706],
    gap11: [1139, 1178, 1195, 1171, 1171],
  };
  let reached = 0;
  for (const [file, known] of Object.entries(optima)) {
    for (const [place, problem] of api.readAssignments(dataFile(`assignment/${file}.txt`)).entries()) {
      const { profit, serverOf, upperBound } = api.assign(problem);
      const sum = (matrix, only) =>
        serverOf.reduce(
          (sum, server, block) => sum + ((only ?? server) === server ? matrix[server][block] : 0),
          0,
        );
      assert.equal(profit, sum(problem.profit));
      assert.ok(problem.capacity.every((capacity, server) => sum(problem.size, server) <= capacity));
      assert.ok(
        profit >= known[place] * 0.998 && upperBound >= known[place],
        `${file}, problem ${place + 1}: ${profit}`,
      );
      if (profit === known[place]) reached++;
    }
  }
  assert.ok(reached >= 29, `${reached} of 30`);
});

test("assign minimises OR-Library's set A to its published optima", needsData, () => {
  const results = api
    .readAssignments(dataFile("assignment/gapa.txt"))
    .map((problem) => api.assign(problem, { minimize: true }));
  assert.deepEqual(
    results.map(({ profit }) => profit),
    [1698, 3235, 1360, 2623, 1158, 2339],
  );
  for (const { profit, lowerBound } of results) assert.ok(lowerBound <= profit && lowerBound > 0.99 * profit);
});

test("assign comes close to the published optima of OR-Library's sets B and D", needsData, () => {
  for (const [set, most] of Object.entries({ gapb: 0.0002, gapd: 0.003 }))
    assert.ok(meanGap(api, set) <= most, set);
});

test("exact reaches the published knapsack optima", needsData, () => {
  const link = { bandwidth: 1, price: 1, availability: 1 };
  for (const [file, optimum] of Object.entries({
    knapPI_1_1000_1000_1: 54503,
    knapPI_2_10000_1000_1: 90204,
    knapPI_3_1000_1000_1: 14390,
    knapPI_3_10000_1000_1: 146919,
    "f5_l-d_kp_15_375": 481.0694,
    "f8_l-d_kp_23_10000": 9767,
  })) {
    const { items, capacity } = api.readItems(dataFile(`knapsack/${file}`));
    const { saving, gap, used } = api.preload(items, { capacity, cachePrice: 0, mobile: link, base: link });
    assert.deepEqual([Number(saving.toFixed(4)), gap, used <= capacity], [optimum, 0, true]);
  }
});

test("the cloudPhysics trace has its known misses", needsData, () => {
  const trace = api.readTrace(dataFile("cache/cloudPhysicsIO.oracleGeneral.bin"));
  assert.deepEqual([trace.summary.rows, trace.summary.items], [113872, 48974]);
  const policies = ["lru", "fifo", "belady", "lfu", "clock", "arc", "sieve", "s3-fifo"];
  for (const [capacity, ...misses] of [
    [1000, 94823, 95520, 87025, 95562, 94727, 94027, 93975, 94005],
    [5000, 91527, 91581, 71311, 89798, 91458, 87770, 89798, 85689],
    [20000, 72053, 72229, 51843, 64431, 72151, 64422, 64431, 59311],
  ]) {
    assert.deepEqual(
      policies.map((policy) => api.evict(trace, { policy, capacity }).misses),
      misses,
    );
  }
  for (const [policy, ...misses] of [
    ["lru", 93374, 89783, 83572, 81722, 72494, 72104, 71972, 71704],
    ["fifo", 93403, 89386, 84387, 84025, 72498, 72228, 72182, 72140],
  ]) {
    assert.deepEqual(
      misses.map(
        (_, step) => api.evict(trace, { policy, capacity: `${128 * (step + 1)} MiB`, unit: "bytes" }).misses,
      ),
      misses,
    );
  }
  for (const [policy, ...misses] of [
    ["lfu", 91699, 76707],
    ["clock", 93313, 81328],
    ["sieve", 91699, 76707],
    ["s3-fifo", 90117, 72191],
  ]) {
    const at = (capacity) => api.evict(trace, { policy, capacity, unit: "bytes" }).misses;
    assert.deepEqual(["128 MiB", "512 MiB"].map(at), misses, policy);
  }
});

test("the newer policies agree with libCacheSim", needsData, () => {
  const [blocks, gli] = ["cloudPhysicsIO.oracleGeneral.bin", "lirs-gli.trace.gz"].map((file) =>
    api.readTrace(dataFile(`cache/${file}`)),
  );
  const cases = [
    [blocks, 1000],
    [blocks, 5000],
    [blocks, 20_000],
    [gli, 500],
    [gli, 1000],
    [blocks, "128 MiB", "bytes"],
    [blocks, "512 MiB", "bytes"],
  ];
  for (const [policy, ...known] of [
    ["2q", 94117, 87879, 72103, 5944, 4164, 91729, 77039],
    ["slru", 94084, 89800, 60636, 4451, 3915, 90757, 80361],
    ["lirs", 94304, 85289, 58681, 4017, 2964, 89819, 70363],
    ["gdsf", 94179, 91289, 70479, 5940, 5330, 89070, 70490],
    ["w-tinylfu", 94911, 88109, 59599, 4130, 2978, 90456, 74893],
    ["arc", 94027, 87770, 64422, 5932, 4733, 90252, 74297],
  ]) {
    for (const [place, [trace, capacity, unit]] of cases.entries()) {
      const excess = api.evict(trace, { policy, capacity, unit }).misses / known[place] - 1;
      // By bytes, libCacheSim's SLRU begins to evict a little before the cache is full.
      const slack = policy === "lirs" ? 0.02 : policy === "slru" && unit ? 0.001 : 0;
      const isClose = policy === "w-tinylfu" ? excess <= 0.03 : Math.abs(excess) <= slack;
      assert.ok(isClose, `${policy} at ${capacity}: ${excess}`);
    }
  }
});

test("the bounds bracket the linear program's values, and lie close together", needsData, () => {
  const web = api.readTrace(dataFile("cache/webcachesim-test.tr"));
  for (const [capacity, known] of [
    [100, 3699.26],
    [1000, 1025.26],
  ]) {
    const { lower, upper } = api.fewestMisses(web, { capacity, unit: "bytes" });
    assert.ok(
      lower <= known && known <= upper && upper - lower <= 0.02 * web.summary.rows,
      `${lower} to ${upper}`,
    );
  }
  for (const file of ["cache/cloudPhysicsIO.csv", "web/nasa-1995-07.log"]) {
    const trace = api.readTrace(dataFile(file));
    for (const capacity of ["1%", "10%"]) {
      const { lower, upper } = api.fewestMisses(trace, { capacity, unit: "bytes" });
      assert.ok(
        lower <= upper && upper - lower <= 0.02 * trace.summary.rows,
        `${file}: ${lower} to ${upper}`,
      );
    }
  }
});

test("a capacity may be a share, in single runs, curves and sweeps", () => {
  const trace = api.readTrace(
    `item,size\n${Array.from({ length: 400 }, (_, row) => `i${(row * row) % 41},${1 + ((row * row) % 41)}`).join("\n")}`,
  );
  const { items } = trace.summary;
  const { total } = api.profile(trace).sizes;
  const misses = (capacity, unit) => api.evict(trace, { policy: "arc", capacity, unit }).misses;
  assert.deepEqual(
    [misses("50%"), misses("50%", "bytes")],
    [misses(Math.floor(items / 2)), misses(total / 2, "bytes")],
  );
  assert.deepEqual(api.missRatioCurve(trace, ["50%", "0.2 KB"], { policy: "arc", unit: "bytes" }), [
    misses("50%", "bytes") / 400,
    misses(200, "bytes") / 400,
  ]);
  const rows = api.sweep(trace, { lab: "eviction", algorithms: ["arc"], axes: { capacity: ["25%", "50%"] } });
  assert.deepEqual(
    rows.map((row) => [row.capacityPercent, row.misses, row.seed]),
    [
      [25, misses("25%"), undefined],
      [50, misses("50%"), undefined],
    ],
  );
  assert.throws(() => misses("120%"), { field: "capacity" });
  assert.throws(() => api.missRatioCurve(trace, [1, "many"]), { field: "capacities[1]" });
});

test("the random policy follows its seed, in sweeps too", () => {
  const trace = api.generateTrace("zipf");
  const misses = (seed) => api.evict(trace, { policy: "random", capacity: 10, seed }).misses;
  const rows = api.sweep(trace, {
    lab: "eviction",
    algorithms: ["random"],
    options: { capacity: 10 },
    seeds: 3,
  });
  assert.deepEqual(
    rows.map((row) => row.misses),
    [1, 2, 3].map(misses),
  );
  assert.notEqual(misses(1), misses(2));
});

test("nothing in a web log is cached for free", needsData, () => {
  const trace = api.readTrace(dataFile("web/nasa-1995-07.log"));
  assert.equal(api.evict(trace, { capacity: 1, unit: "bytes" }).hits, 0);
  assert.match(trace.summary.warnings.join(" "), /The size is unknown in [\d,]+ rows/);
});

test("the Twitter graph has its known closeness values", needsData, () => {
  const graph = api.readGraph(dataFile("social/ego-twitter-12831.edges"));
  assert.deepEqual(
    ["10476462", "10587552", "11178592"].map((to) => api.closeness(graph, "1186", to)),
    [5.31, 1.02, 5.83],
  );
});

test("one owner's social trace gives what the whole study gives", () => {
  const graph = api.generateGraph({ people: 100 });
  const options = { policy: "urb", owner: "u7", capacity: 20 };
  const tally = api.evict(api.socialTrace(graph, { owner: "u7", requests: 500 }), { ...options, graph });
  assert.deepEqual(api.evictSocial(graph, { ...options, requests: 500 }), tally);
  assert.equal(tally.hits + tally.misses, 500);
});

test("placement takes tables and traces", () => {
  const { blocks } = api.generateBlocks({ blocks: 12 });
  const { servers } = api.readServers("id,capacity,bandwidth,distance\ns1,3,5,4\ns2,4,9,6\n");
  const [exact, tabu] = ["exact", "tabu"].map((algorithm) => api.place({ blocks, servers }, { algorithm }));
  assert.ok(exact.optimal && tabu.optimal && exact.copies.length === 7);
  const trace = api.generateTrace("zipf", { servers: 2 });
  assert.equal(api.place({ trace, servers }, { algorithm: "cposcu" }).copies.length, 7);
  assert.equal(api.simulatePlacement({ trace, servers }).rounds.length, 5);
  assert.equal(api.readBlocks("block,accesses,first,last\nb,3,0,2\n").blocks[0].size, 1);
});

test("Table 2 gives 186.34", () => {
  assert.equal(api.preload(api.generateItems().items).mobilityCoefficient.toFixed(2), "186.34");
});

test("errors name the field", () => {
  const item = { id: "a", size: 1, accesses: 1, updates: 0 };
  const graph = api.readGraph("a b\nb a\n");
  const one = { profit: [[1, 2]], size: [[1, 1]], capacity: [2] };
  for (const [call, field] of [
    [() => api.preload([item, { ...item, id: "b", size: -1 }]), "items[1].size"],
    [() => api.preload([item, item]), "items[1].id"],
    [() => api.preload([{ id: "a", size: 1 }]), "items[0].accesses"],
    [() => api.preload([item], { mobile: { bandwidth: 0 } }), "mobile.bandwidth"],
    [() => api.preload([item], { capacity: "-3 KB" }), "capacity"],
    [() => api.closeness(graph, "z", "a"), "from"],
    [() => api.closeness(graph, "a", "b", { maxHops: 4 }), "maxHops"],
    [() => api.evict(api.readTrace("a\n"), { policy: "urb", graph, owner: "z" }), "owner"],
    [() => api.evict(api.readTrace("a\n"), { graph: {} }), "graph"],
    [() => api.assign({ ...one, size: [[1, -1]] }), "size[0][1]"],
    [() => api.assign({ ...one, size: [[1]] }), "size[0]"],
    [() => api.assign({ ...one, capacity: [1] }), "capacity"],
    [() => api.place({ blocks: [] }, { weights: { time: 0.9 } }), "weights"],
    [() => api.place(), "blocks"],
  ]) {
    assert.throws(call, (error) => error.field === field && error.message.includes(field));
  }
});

test("a plain table of items gives what the same table gives with sizes as text", () => {
  // Plain tables cross into wasm as arrays, and all others item by item.
  const extras =
    "ttl distance accessDelay validationDelay updateDelay accessCost validationCost updateCost".split(" ");
  const items = Array.from({ length: 60 }, (_, place) => ({
    id: `é ${place}`,
    size: 1 + ((place * 7) % 13),
    accesses: 5 + ((place * 11) % 17),
    updates: place % 4,
    ...Object.fromEntries(
      extras
        .map((name, field) => [name, 1 + ((place * (field + 2)) % 23)])
        .filter((_, field) => (place + field) % 5),
    ),
  }));
  const spelled = items.map((item) => ({ ...item, size: `${item.size} B` }));
  for (const algorithm of "exact threshold saiu min-saud yin luv-mi r-lpv irp dimokas".split(" ")) {
    for (const capacity of [30, 100, 200]) {
      assert.deepEqual(
        api.preload(items, { algorithm, capacity }),
        api.preload(spelled, { algorithm, capacity }),
      );
    }
  }
  assert.deepEqual(api.preload([{ ...items[0], id: "a\0b" }]).chosen, ["a\0b"]);
  assert.deepEqual(api.preload([]).chosen, []);
  assert.throws(() => api.preload([{ ...items[0], ttl: Number.NaN }]), { field: "items[0].ttl" });
});

test("the miss-ratio curve is what replays of LRU give", () => {
  const trace = api.generateTrace("zipf", { requests: 5000, items: 300 });
  const capacities = [0, 1, 17, 299, 5000];
  for (const warmup of [0, 1000]) {
    const replayed = capacities.map(
      (capacity) => api.evict(trace, { capacity, warmup }).misses / (5000 - warmup),
    );
    assert.deepEqual(api.missRatioCurve(trace, capacities, { warmup }), replayed);
  }
  assert.throws(() => api.missRatioCurve(trace, [3, 1.5]), { field: "capacities[1]" });
  assert.throws(() => api.missRatioCurve(trace, [3], { warmup: 5000 }), { field: "warmup" });
});

test("demand answers quickest on a web log dealt to 8 edge servers", needsData, () => {
  const trace = api.readTrace(dataFile("web/nasa-1995-07.log"), { edgeServers: 8 });
  for (const options of [{}, { useSizes: true }, { capacity: 30, replicas: 3 }]) {
    const time = (algorithm) => api.simulatePlacement({ trace }, { ...options, algorithm }).responseTime;
    const others = ["cposcu", "tabu", "exact", "local", "gpa", "nvcp"].map(time);
    assert.ok(time("demand") < Math.min(...others), JSON.stringify(options));
  }
});
