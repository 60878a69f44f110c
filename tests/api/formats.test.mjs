import assert from "node:assert/strict";
import { test } from "node:test";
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
import { dataFile, needsData } from "../data.mjs";

await init();

test("the cache traces have their known LRU misses", needsData, () => {
  for (const [file, capacity, misses] of [
    ["cloudPhysicsIO.csv", 1000, 94823],
    ["lirs-cs.trace", 1000, 6657],
    ["lirs-gli.trace.gz", 1000, 5341],
    ["webcachesim-test.tr", 100, 5460],
  ]) {
    assert.equal(evict(readTrace(dataFile(`cache/${file}`)), { capacity }).misses, misses, file);
  }
});

test("legacy encodings come from the host, also inside gzip", () => {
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
