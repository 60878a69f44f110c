// The synthetic files that the benchmark and the profiles share.
import { seeded } from "./common.mjs";

/** Ids from 1, by Zipf's law with an exponent of 0.9. */
export function zipfIds(requests, items) {
  const [random, sums] = [seeded(1), new Float64Array(items)];
  for (let rank = 0; rank < items; rank++) sums[rank] = (sums[rank - 1] ?? 0) + (rank + 1) ** -0.9;
  return new Uint32Array(requests).map(() => {
    let [low, high] = [0, items - 1];
    for (const target = random() * sums[high]; low < high; ) {
      const middle = (low + high) >> 1;
      if (sums[middle] < target) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  });
}

export function oracleGeneral(ids, { perSecond = 1, sizeOf = () => 1 } = {}) {
  const records = new Int32Array(6 * ids.length);
  for (const [row, id] of ids.entries()) records.set([row / perSecond, id, 0, sizeOf(id), -1, -1], 6 * row);
  return Buffer.from(records.buffer);
}

/** A million requests for 100,000 URLs on 50 servers. */
export function requestLog() {
  const random = seeded(2);
  const line = (id, row) =>
    `${(1.7e9 + (row + random()) / 10).toFixed(3)},edge-${Math.floor(random() * 50)},/assets/${id % 97}/image-${id}.jpg,${200 + ((id * 7919) % 90_001)}`;
  return Buffer.from(`time,server,url,size\n${Array.from(zipfIds(1e6, 1e5), line).join("\n")}\n`);
}

/** The same requests as a web server logs them, from 5,000 clients, at ten a second. */
export function combinedLog() {
  const random = seeded(3);
  const agent = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0";
  const line = (id, row) => {
    const [, day, month, year, clock] = new Date(1.7e12 + row * 100).toUTCString().split(" ");
    const client = Math.floor(random() * 5000);
    const request = `GET /assets/${id % 97}/image-${id}.jpg HTTP/1.1`;
    return `198.18.${client >> 8}.${client & 255} - - [${day}/${month}/${year}:${clock} +0000] "${request}" 200 ${200 + ((id * 7919) % 90_001)} "https://www.example.org/" "${agent}"`;
  };
  return Buffer.from(`${Array.from(zipfIds(1e6, 1e5), line).join("\n")}\n`);
}

export const planTrace = (api) => api.generateTrace("zipf", { requests: 200_000 });
