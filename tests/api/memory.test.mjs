import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import * as api from "cache-playground";

/** Runs a function in a Node whose wasm memory ends at 64 MiB. */
function capped(work) {
  const program = `
    import assert from "node:assert/strict";
    import * as api from "cache-playground";
    await api.init();
    (${work})();
    console.log("done");`;
  const flags = ["--wasm-max-mem-pages=1024", "--input-type=module", "--eval", program];
  assert.equal(execFileSync(process.execPath, flags, { encoding: "utf8" }), "done\n");
}

test("running out of memory is a limit, and what was read before still works", () =>
  capped(() => {
    const small = api.readTrace(
      "time,server,item,size\n2024-01-01,oslo,é,5\n2024-01-02,rome,b,7\n2024-01-03,oslo,é,5\n",
    );
    const graphs = [api.generateGraph({ people: 50 }), api.readGraph("u1,u3,0.5\nu3,u2,0.25\n")];
    const large = api.readTrace(Array.from({ length: 500_000 }, (_, id) => id).join("\n"));
    const answers = () => [
      api.schedule(small, { useSizes: true }).plan(),
      graphs.map((graph) => api.closeness(graph, "u1", "u2")),
      api.evict(large).misses,
    ];
    const before = answers();
    for (const call of [
      () => api.schedule(large, { algorithm: "packcache" }),
      () => api.generateTrace("zipf", { requests: 10e6 }),
      () => api.generateGraph({ people: 100_000, follows: 100 }),
      () => api.sweep(undefined, { workload: "taxis", axes: { requests: [10e6] } }),
      () => api.readTrace("x\n".repeat(10e6)),
    ]) {
      assert.throws(call, { code: "limit", message: /more memory/ }, String(call));
      assert.deepEqual(answers(), before);
    }
    large.free();
    assert.throws(() => api.evict(large), { code: "invalid-input" });
  }));

test("reading in a loop that never yields gives traces or limits", () =>
  capped(() => {
    const text = "a\nb\n".repeat(200_000);
    const outcomes = Array.from({ length: 30 }, () => {
      try {
        return api.readTrace(text).summary.rows;
      } catch (error) {
        return error.code;
      }
    });
    assert.deepEqual([...new Set(outcomes)], [400_000, "limit"]);
    assert.equal(outcomes[outcomes.indexOf("limit") + 1], 400_000);
  }));
