import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import {
  evict,
  init,
  previewTrace,
  readGraph,
  readItems,
  readTrace,
  schedule,
  suggestPrices,
} from "cache-playground";
import { dataFile, dataPath, needsData } from "../data.mjs";

await init();

test("the cache traces have their known LRU misses", needsData, () => {
  for (const [file, capacity, misses] of [
    ["cloudPhysicsIO.csv", 1000, 94823],
    ["lirs-cs.trace", 1000, 6657],
    ["lirs-gli.trace.gz", 1000, 5341],
    ["webcachesim-test.tr", 100, 5460],
    ["arc-OLTP.lis.zst", 1000, 614023],
    ["mooncake-synthetic.jsonl", 10000, 70263],
    ["lackey-trans.trace", 16, 478],
  ]) {
    assert.equal(evict(readTrace(dataFile(`cache/${file}`)), { capacity }).misses, misses, file);
  }
});

test("a file is read from its path as it is from its bytes", needsData, () => {
  for (const name of ["cloudPhysicsIO.oracleGeneral.bin", "cloudPhysicsIO.csv", "lirs-gli.trace.gz"]) {
    const [path, bytes] = [dataPath(`cache/${name}`), dataFile(`cache/${name}`)];
    const found = (data) => {
      const trace = readTrace(data);
      return [trace.summary, previewTrace(data), evict(trace, { capacity: 500 })];
    };
    assert.deepEqual(found({ path }), found(bytes));
    assert.deepEqual(found({ path: pathToFileURL(path) }), found(bytes));
  }
});

test("a path that is no file says why", () => {
  assert.throws(() => readTrace({ path: "no such file" }), {
    code: "invalid-input",
    message: /no such file/,
  });
  assert.throws(() => readTrace({ path: 5 }), { code: "invalid-input", field: "path" });
  assert.throws(() => readTrace({ path: "." }), { message: /directory/ });
});

test("the public traces are known, and raise no doubt", needsData, () => {
  for (const [file, ...right] of [
    ["cache/arc-OLTP.lis.zst", "arc", 914145, 186880],
    ["cache/mooncake-synthetic.jsonl", "mooncake", 121877, 43924],
    ["cache/lackey-trans.trace", "lackey", 596, 78],
    ["cache/cloudPhysicsIO.csv", "cloudphysics", 113872, 48974],
    ["cache/webcachesim-test.tr", "webcachesim", 10492, 960],
    ["web/nasa-1995-07.log", "common-log", 7084, 958],
  ]) {
    const { layout, rows, items, doubts } = readTrace(dataFile(file)).summary;
    assert.deepEqual([layout, rows, items, doubts], [...right, []], file);
  }
});

const sample = (path) => readFileSync(new URL(`../cases/${path}`, import.meta.url));

test("every sample trace has its right rows and items in wasm too", () => {
  const inFolder = (folder) =>
    Object.entries(JSON.parse(sample(`${folder}/expected.json`))).map(([name, entry]) => [
      `${folder}/${name}`,
      entry,
    ]);
  const traces = ["files", "exports"]
    .flatMap(inFolder)
    .filter(([, { reader, mayAsk }]) => reader === "readTrace" && !mayAsk);
  assert.ok(traces.length > 90);
  for (const [name, { options, right }] of traces) {
    const { rows, items, doubts } = readTrace(sample(name), options).summary;
    assert.deepEqual([rows, items, doubts], [right.rows ?? rows, right.items ?? items, []], name);
  }
});

test("a doubt's options give the other reading, and keep those that were given", () => {
  const text = "5,a,x\n1,b,y\n4,a,z\n2,b,x\n5,a,x\n1,c,y\n";
  const [{ options }] = readTrace(text, { topItems: 2 }).summary.doubts;
  assert.deepEqual(JSON.parse(JSON.stringify(options)), options);
  assert.deepEqual([options.topItems, options.columns.time, options.columns.item], [2, false, 2]);
  assert.deepEqual(readTrace(text, options).summary.doubts, []);
});

test("a container with one wrong byte is read, or refused as a file", () => {
  for (const name of readdirSync(new URL("../cases/containers", import.meta.url))) {
    const bytes = sample(`containers/${name}`);
    const step = Math.ceil(bytes.length / 1500);
    for (let place = 0; place < bytes.length; place += step) {
      try {
        readTrace(bytes.with(place, bytes[place] ^ (1 << (place % 8)))).free();
      } catch (error) {
        assert.match(
          error.code,
          /^(format|columns|bad-row|ambiguous|limit)$/,
          `${name} at ${place}: ${error}`,
        );
      }
    }
  }
});

test("a legacy encoding can be chosen, also inside gzip", () => {
  const bytes = Buffer.concat([
    Buffer.from("time,server,item\n0,a,"),
    Buffer.from([0x95, 0x5c]),
    Buffer.from("\n1,a,x\n2,a,"),
    Buffer.from([0x95, 0x5c]),
  ]);
  assert.deepEqual(schedule(readTrace(gzipSync(bytes), { encoding: "shift_jis" })).plan().holds[0].items, [
    "表",
  ]);
  assert.throws(() => readTrace(bytes.subarray(0, -1), { encoding: "shift_jis" }), {
    code: "format",
    field: "encoding",
  });
});

test("graphs and item tables are read as people save them", () => {
  const save = (text) =>
    gzipSync(
      Buffer.from(
        `\ufeffExported on Monday\r\n\r\n${text.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", ";;\r\n")}`,
        "utf16le",
      ),
    );
  const items = "id,size,accesses,updates\na,1.5 KB,3,1\nb,2 MB,0.5,7\n";
  assert.deepEqual(readItems(save(items)).items, readItems(items).items);
  const { people, edges, weighted } = readGraph(save("from,to,weight\na,b,0.5\nb,c,1\n")).summary;
  assert.deepEqual([people, edges, weighted], [3, 2, true]);
});

test("several files make one trace, and an error names its file", () => {
  const files = [
    { name: "a.csv", data: "time,item\n2,x\n" },
    { name: "b.csv", data: "item,time\ny,1\n" },
  ];
  assert.deepEqual([readTrace(files).summary.rows, readTrace(files).summary.start], [2, 1]);
  assert.throws(() => readTrace([...files, { name: "c.csv", data: "time,item\nsoon,x" }]), {
    message: /^c\.csv: Line 2/,
  });
  assert.throws(() => readTrace([1, 2]), { code: "invalid-input" });
});

test("a preview shows the columns even when they cannot be told", () => {
  const { columns, rows, roles } = previewTrace("start_time,end_time,url\n1,2,/a\n");
  assert.deepEqual(
    [columns.length, rows[0][2], Object.fromEntries(roles).time, Object.fromEntries(roles).item],
    [3, "/a", [], [3]],
  );
});

test("prices follow the trace's time scale", () => {
  assert.deepEqual(suggestPrices(readTrace("time,item\n0,a\n500,a\n1000,a\n")), {
    storageRate: 0.002,
    transferPrice: 1,
  });
});

test("a file past 1 GiB is refused before it is read", () => {
  assert.throws(() => readTrace(new Uint8Array(2 ** 30 + 1)), { code: "limit", message: /1 GiB/ });
});
