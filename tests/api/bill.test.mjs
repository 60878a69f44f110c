// The real bill, which runs to the end of the trace.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "cache-playground";
import { dataFile, needsData } from "../data.mjs";
import { meanExcess, realBillExcesses, withWholeItems } from "../expiry-cases.mjs";

await api.init();
const real = { originKeeps: true, billUntil: "end", discount: 1 };
const nasa = () => api.readTrace(dataFile("web/nasa-1995-07.log"), { edgeServers: 8 });

test("it reaches the auditor, sweeps, the finder and the user's own code", async () => {
  const trace = api.readTrace("time,server,item\n0,a,x\n9.5,a,y\n10,a,z\n");
  const own = await api.loadAlgorithm("export default () => ({ keep: () => 1 });");
  for (const algorithm of ["ttl", own]) {
    const { cost, noCache, plan } = api.schedule(trace, { ...real, algorithm });
    assert.deepEqual([cost.total, noCache, api.audit(trace, plan(), real).cost.total], [4.5, 3, 4.5]);
    const rows = api.sweep(trace, { algorithms: [algorithm], options: real, axes: { transferPrice: [1] } });
    assert.deepEqual(
      rows.map(({ total, noCache, ratio }) => [total, noCache, ratio]),
      [[4.5, 3, 1.5]],
    );
  }
  const { csv, ratio } = api.findWorstCase({ ...real, algorithm: "ttl", trials: 200 });
  const total = (algorithm) => api.schedule(api.readTrace(csv), { ...real, algorithm }).cost.total;
  assert.ok(Math.abs(total("ttl") / total("optimal") - ratio) < 1e-9);
  assert.equal("noCache" in api.schedule(trace), false);
  assert.throws(() => api.audit(trace, { holds: [], transfers: [] }, { billUntil: "end" }), {
    field: "billUntil",
  });
});

test("the cheapest expiry of a real log is far shorter on the real bill", needsData, () => {
  const hours = (billUntil) =>
    Math.round(
      api.expiryCurve(nasa(), { ...real, billUntil, perGbMonth: 0.02, perGbSent: 0.08 }).cheapest.keepFor /
        3600,
    );
  assert.deepEqual([hours("last-request"), hours("end")], [661, 122]);
});

test(
  "on the real bill, learned is at most 20% above the optimum on a real log of whole items",
  needsData,
  () => {
    const cases = realBillExcesses("learned", {}, withWholeItems());
    assert.ok(meanExcess(cases) <= 0.2, JSON.stringify(cases));
  },
);

test(
  "with the bytes as they were logged, learned has at most a quarter of the excess of ttl",
  needsData,
  () => {
    const [learned, ttl] = ["learned", "ttl"].map((algorithm) => meanExcess(realBillExcesses(algorithm)));
    assert.ok(learned <= ttl / 4, `${learned} and ${ttl}`);
  },
);

test("learned keeps no copy for requests that fetch no bytes", () => {
  const rows = Array.from({ length: 2000 }, (_, time) => `${time},/a,${time ? "304,0" : "200,1000"}\n`);
  const trace = api.readTrace(`time,url,status,bytes\n${rows.join("")}`);
  const storage = (algorithm) =>
    api.schedule(trace, { algorithm, originKeeps: true, useSizes: true, transferPrice: 5 }).cost.storage;
  assert.ok(storage("learned") < storage("ttl") / 50);
});
