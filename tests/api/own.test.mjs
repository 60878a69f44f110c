// The user's own algorithms: the contract, the starters, and the sandbox.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "cache-playground";
import { importSource } from "../../scripts/lib/import-source.mjs";

await api.init();
const { loadAlgorithm } = api;
const starters = async (lab) => (await importSource(`www/labs/${lab}/contract.ts`)).contract.starters;
const [fifo, lru] = await starters("eviction");
const textbook = api.readTrace("7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1");

/** What a module writes to its console in one run. */
async function logged(code, run) {
  const lines = [];
  run(await loadAlgorithm(code, { log: (line) => lines.push(line) }));
  return lines;
}

test("the eviction starters equal the built-in policies, with sizes and deletes too", async () => {
  const rows = Array.from(
    { length: 3000 },
    (_, row) => `k${(row * row + (row >> 3)) % 67},${1 + (row % 9)},${row % 50 === 49 ? "delete" : "get"}`,
  );
  const trace = api.readTrace(`key,size,operation\n${rows.join("\n")}`);
  for (const { code, equals } of await starters("eviction")) {
    const policy = await loadAlgorithm(code);
    for (const options of [{ capacity: 12 }, { capacity: "30%", unit: "bytes", warmup: 100 }])
      assert.deepEqual(
        api.evict(trace, { ...options, policy }),
        api.evict(trace, { ...options, policy: equals }),
        equals,
      );
  }
});

test("the schedule starters equal a fixed expiry, in both models", async () => {
  const trace = api.generateTrace("taxis", { requests: 400, servers: 6 });
  for (const [place, { code }] of (await starters("schedule")).entries()) {
    const algorithm = await loadAlgorithm(code);
    for (const options of [{ storageRate: 0.3 }, { originKeeps: true }]) {
      const [own, built] = [
        api.schedule(trace, { ...options, algorithm }),
        api.schedule(trace, { ...options, algorithm: "ttl", keepFor: [undefined, 0][place] }),
      ];
      assert.deepEqual([own.cost, own.plan()], [built.cost, built.plan()]);
      assert.ok(api.audit(trace, own.plan(), { ...options, algorithm }).feasible);
    }
  }
});

test("the placement and preload starters equal the built-in algorithms", async () => {
  const trace = api.generateTrace("zipf", { servers: 4 });
  for (const { code, equals } of await starters("placement")) {
    const algorithm = await loadAlgorithm(code);
    for (const run of [api.place, api.simulatePlacement])
      assert.deepEqual(
        run({ trace }, { algorithm, replicas: 2 }),
        run({ trace }, { algorithm: equals, replicas: 2 }),
        equals,
      );
  }
  const { items } = api.generateItems();
  for (const { code, equals } of await starters("preload"))
    assert.deepEqual(
      api.preload(items, { capacity: 1e6, algorithm: await loadAlgorithm(code) }),
      api.preload(items, { capacity: 1e6, algorithm: equals }),
      equals,
    );
});

test("it stands wherever a name does: in sweeps, curves and the finder", async () => {
  const [first, second] = [await loadAlgorithm(fifo.code, { name: "mine" }), await loadAlgorithm(lru.code)];
  const misses = (algorithms) =>
    api
      .sweep(textbook, { lab: "eviction", axes: { capacity: [3, 4] }, algorithms })
      .map((row) => `${row.algorithm} ${row.misses}`);
  assert.deepEqual(misses([first, "belady"]), ["mine 15", "belady 9", "mine 10", "belady 8"]);
  assert.deepEqual(misses([first, "belady", second]), [
    "mine 15",
    "belady 9",
    "own 12",
    "mine 10",
    "belady 8",
    "own 8",
  ]);
  assert.equal(
    api.sweep(textbook, { lab: "eviction", options: { capacity: 3, policy: first } })[0].misses,
    15,
  );
  assert.deepEqual(api.missRatioCurve(textbook, [3, 4], { policy: second }), [0.6, 0.4]);
  const algorithm = await loadAlgorithm((await starters("schedule"))[1].code);
  assert.deepEqual(
    api.findWorstCase({ algorithm, trials: 200 }),
    api.findWorstCase({ algorithm: "ttl", keepFor: 0, trials: 200 }),
  );
  assert.throws(() => api.evict(textbook, { policy: "own" }), { field: "policy" });
});

test("it is given each request as it comes, with ids as text, and remembers no earlier run", async () => {
  const trace = api.readTrace("time,server,item\n1,a,007\n2,b,007\n");
  const code =
    "let runs = 0; export default (prices) => { console.log(++runs, prices); return { keep(request) { console.log(request); return 1; } }; };";
  const run = (algorithm) => [1, 2].map(() => api.schedule(trace, { algorithm, storageRate: 2 }));
  const once = [
    '1 {"storageRate":2,"transferPrice":1}',
    '{"item":"007","server":"a","time":1}',
    '{"item":"007","server":"b","time":2}',
  ];
  assert.deepEqual(await logged(code, run), [...once, ...once]);
});

test("it sees no network, storage, page or clock, and its lots are seeded", async () => {
  const names =
    "fetch XMLHttpRequest WebSocket localStorage indexedDB document window self postMessage process require Date performance setTimeout WebAssembly crypto std os".split(
      " ",
    );
  const code = `const outer = (() => {}).constructor("return this")();
    export default () => { console.log(${JSON.stringify(names)}.filter((name) => name in outer), Math.random()); return { evict() {} }; };`;
  const run = (seed) => logged(code, (policy) => api.evict(textbook, { policy, seed }));
  const [first, again, other] = [await run(1), await run(1), await run(2)];
  assert.match(first[0], /^\[\] 0\.\d+$/);
  assert.deepEqual(first, again);
  assert.notDeepEqual(first, other);
  await assert.rejects(loadAlgorithm('import fs from "node:fs"; export default () => ({});'), {
    code: "code-error",
  });
});

const inEvict = (body) => `export default () => ({\n  evict(request) {\n    ${body}\n  },\n});`;

for (const [what, code, expected] of [
  [
    "a thrown error",
    inEvict('throw new RangeError("no idea");'),
    {
      code: "code-error",
      line: 3,
      request: 4,
      message: 'At request 4, for "2", line 3: RangeError: no idea.',
    },
  ],
  [
    "an endless loop",
    inEvict("let turns = 0; while (request.size > 0) turns += request.size;"),
    { code: "time-limit", line: 3, request: 4 },
  ],
  // A loop with nothing in it has no line of its own.
  [
    "a loop that catches errors",
    inEvict("for (;;) try { for (;;); } catch {}"),
    { code: "time-limit", request: 4 },
  ],
  [
    "a pattern that never ends",
    inEvict('/(a+)+$/.test("a".repeat(60) + "b");'),
    { code: "time-limit", request: 4 },
  ],
  [
    "a loop round includes",
    inEvict(`const big = Array(2e6).fill("x"); while (!big.includes("y")) {}`),
    { code: "time-limit", request: 4 },
  ],
  [
    "a loop round sort",
    inEvict(`const big = Array.from({ length: 1e5 }, Math.random); for (;;) big.reverse().sort();`),
    { code: "time-limit", request: 4 },
  ],
  [
    "a loop round fill",
    inEvict(`const big = new Uint8Array(1e8); for (;;) big.fill(1);`),
    { code: "time-limit", request: 4 },
  ],
  [
    "a built-in function that never returns",
    inEvict(`[].indexOf.call({ length: 2 ** 53 }, 1);`),
    { code: "time-limit", request: 4 },
  ],
  [
    "runaway memory",
    inEvict("const all = []; for (;;) all.push(new Float64Array(1e6));"),
    { code: "memory-limit", request: 4 },
  ],
  [
    "runaway recursion",
    inEvict("const deeper = () => deeper() + 1; deeper();"),
    { code: "code-error", line: 3, request: 4 },
  ],
  [
    "a victim that is not cached",
    inEvict("return request.item;"),
    {
      code: "bad-decision",
      request: 4,
      message: 'At request 4, for "2": evict returned "2", which is not a cached item.',
    },
  ],
  ["no victim", inEvict(""), { code: "bad-decision", request: 4 }],
  [
    "another lab's contract",
    "export default () => ({ keep: () => 1 });",
    { code: "code-error", request: undefined },
  ],
  ["a syntax error", "export default () => ({\n  evict( {\n});", { code: "code-error", line: 3 }],
  ["a loop at the top", "for (;;);\nexport default () => ({});", { code: "time-limit" }],
  ["no default export", "export const evict = () => {};", { code: "code-error" }],
  ["too long a text", `//${"x".repeat(100_000)}`, { code: "limit" }],
]) {
  test(`${what} gives an error, and the next run is sound`, async () => {
    const sound = await loadAlgorithm(lru.code);
    await assert.rejects(
      async () => api.evict(textbook, { capacity: 3, policy: await loadAlgorithm(code) }),
      expected,
    );
    assert.equal(api.evict(textbook, { capacity: 3, policy: sound }).misses, 12);
  });
}

test("every lab refuses an impossible decision", async () => {
  const algorithm = await loadAlgorithm(
    'export default () => ({ keep: () => -1, choose: () => "nowhere", score: () => NaN });',
  );
  for (const run of [
    () => api.schedule(textbook, { algorithm }),
    () => api.place(api.generateBlocks(), { algorithm }),
    () => api.preload(api.generateItems().items, { algorithm }),
    () => api.sweep(textbook, { algorithms: [algorithm], axes: { storageRate: [1, 2] } }),
  ])
    assert.throws(run, { code: "bad-decision", request: 1 });
});

test("a method that is never called gets a warning with the name that was meant", async () => {
  const warnings = (methods) =>
    logged(
      `export default () => { const q = []; return new (class { admit(r) { q.push(r.item); } evict() { return q.shift(); } ${methods} })(); };`,
      (policy) => api.evict(textbook, { policy, capacity: 3 }),
    );
  for (const name of ["onHit", "Hit", "hti", "on_access", "touch"])
    assert.deepEqual(await warnings(`${name}() {}`), [
      `Warning: the method ${name} is never called. Did you mean hit?`,
    ]);
  assert.match(
    (await warnings("tidy() {}"))[0],
    /tidy is never called. The lab calls evict, hit, admit, remove/,
  );
  assert.deepEqual(await warnings("hit() { this.touch(); } touch() {}"), []);
  const policy = await loadAlgorithm("export default () => ({ onEvict() {} });");
  assert.throws(() => api.evict(textbook, { policy }), {
    code: "code-error",
    message: /method evict. It has onEvict/,
  });
});
