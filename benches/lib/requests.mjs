// Public traces as requests for a real server. They are read here without the core, so that its reader is on trial too.
import { execFileSync } from "node:child_process";
import { gunzipSync } from "node:zlib";
import { programs } from "../../scripts/lib/servers.mjs";
import { dataFile, dataPath } from "../../tests/data.mjs";
import { median } from "./common.mjs";

const FIRST = 30_000;

/** A 304 is answered from the whole page, and a HEAD makes nginx fetch it. Its size is the largest that the log gives it. */
function commonLog(file) {
  const pattern = /\[(\d+)\/(\w+)\/(\d+):(\S+ \S+)\] "(\w+) ([^\s"]+).*" (\d+) (\S+)/g;
  const rows = Array.from(
    dataFile(file).toString("latin1").matchAll(pattern),
    ([, day, month, year, clock, method, key, status, size]) => ({
      second: Date.parse(`${day} ${month} ${year} ${clock}`) / 1000,
      key,
      method,
      status: status === "304" ? 200 : Number(status),
      size: Number(size) || 0,
    }),
  );
  const largest = new Map();
  for (const { key, size } of rows) largest.set(key, Math.max(size, largest.get(key) ?? 0));
  const usual = median([...largest.values()].filter(Boolean));
  return rows.map((row) => ({ ...row, size: row.size || largest.get(row.key) || usual }));
}

function oracleGeneral(file) {
  const bytes = dataFile(file);
  return Array.from({ length: FIRST }, (_, row) => ({
    second: bytes.readUInt32LE(24 * row),
    key: String(bytes.readBigUInt64LE(24 * row + 4)),
    size: bytes.readUInt32LE(24 * row + 12),
  }));
}

/** For a file with an id at the start of each line. */
const ids =
  (unpack) =>
  (file, { requestsPerSecond, itemSize }) =>
    String(unpack(file))
      .match(/^\d+/gm)
      .slice(0, FIRST)
      .map((key, row) => ({ second: Math.floor(row / requestsPerSecond), key, size: itemSize }));

const unzstd = (file) => execFileSync(programs("zstd")[0], ["-dc", dataPath(file)], { maxBuffer: 1e8 });

/** `read` has the options for `readTrace`. */
export const TRACES = [
  { name: "NASA", file: "web/nasa-1995-07.log", read: {}, parse: commonLog },
  {
    name: "CloudPhysics",
    file: "cache/cloudPhysicsIO.oracleGeneral.bin",
    read: { firstRows: FIRST },
    parse: oracleGeneral,
  },
  {
    name: "OLTP",
    file: "cache/arc-OLTP.lis.zst",
    read: { firstRows: FIRST, requestsPerSecond: 20, itemSize: 512 },
    parse: ids(unzstd),
  },
  {
    name: "gli",
    file: "cache/lirs-gli.trace.gz",
    read: { requestsPerSecond: 5, itemSize: 100 },
    parse: ids((file) => gunzipSync(dataFile(file))),
  },
];

/** In order of time, from second 0. */
export function requestsOf({ file, read, parse }) {
  const rows = parse(file, read).sort((a, b) => a.second - b.second);
  return rows.map((row) => ({ ...row, second: row.second - rows[0].second }));
}
