// The numbers in the tour and in the manual's worked examples, against the product.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "cache-playground";
import { importSource } from "../../scripts/lib/import-source.mjs";

await api.init();

const tour = readFileSync(new URL("../../www/page/index.html", import.meta.url), "utf8");

/** An example, with the text of each of its files in place of the file. */
async function example(lab, name) {
  const { presets } = await importSource(`www/labs/${lab}/presets.ts`);
  const preset = { ...presets.find((preset) => preset.name === name) };
  for (const [key, member] of Object.entries(preset))
    if (member?.file) preset[key] = await member.file.text();
  return preset;
}

async function schedule(name) {
  const { source, options } = await example("schedule", name);
  const trace = api.readTrace(source);
  const bill = (algorithm, more) => api.schedule(trace, { ...options, algorithm, ...more }).cost.total;
  return { trace, options, bill };
}

async function eviction(name) {
  const { source, graph: people, options } = await example("eviction", name);
  const graph = people && (people.options ? api.generateGraph(people.options) : api.readGraph(people));
  const trace = graph ? api.socialTrace(graph, source.options) : api.readTrace(source);
  const run = (policy, more) => api.evict(trace, { ...options, graph, policy, ...more });
  return { trace, options, run, misses: (policy, more) => run(policy, more).misses };
}

const dollars = (amount) => `$${Number.isInteger(amount) ? amount : amount.toFixed(2)}`;
const percent = (share, decimals = 0) => `${(share * 100).toFixed(decimals)}%`;
const word = (number) => "zero one two three four five six seven".split(" ")[number];

async function facts() {
  const [video, oneCity, unlucky, shortVideo, subtitles, lingering, cheap] = await Promise.all(
    ["video", "one-city", "unlucky", "short-video", "subtitles", "lingering", "cheap-storage"].map(schedule),
  );
  const [photos, anomaly, backup, friends, social, strangers] = await Promise.all(
    ["photos", "anomaly", "backup", "friends", "social", "strangers"].map(eviction),
  );
  const { storageRate, transferPrice } = video.options;
  for (const { options } of [oneCity, unlucky, shortVideo, subtitles, lingering, cheap])
    assert.deepEqual([options.storageRate, options.transferPrice], [storageRate, transferPrice]);
  const { Iceland, ...cities } = cheap.options.storageRates;
  const { cheapest } = api.expiryCurve(oneCity.trace, oneCity.options);

  const films = await example("placement", "films");
  const problem = { ...api.readBlocks(films.source), ...api.readServers(films.servers) };
  const place = (algorithm) =>
    api.place({ blocks: problem.blocks, servers: problem.servers }, { ...films.options, algorithm });
  const trip = await example("preload", "trip");
  const saving = (algorithm) =>
    api.preload(api.readItems(trip.source).items, { ...trip.options, algorithm }).saving;

  return {
    cities: word(video.trace.summary.servers),
    keeping: dollars(storageRate),
    sending: dollars(transferPrice),
    breakEven: transferPrice / storageRate,
    "video.fixed": dollars(api.expiryCurve(video.trace, video.options).cheapest.cost),
    "video.best": dollars(video.bill("optimal")),
    "oneCity.nothing": dollars(oneCity.bill("ttl", { keepFor: 0 })),
    "oneCity.expiry": cheapest.keepFor,
    "oneCity.fixed": dollars(cheapest.cost),
    "oneCity.best": dollars(oneCity.bill("optimal")),
    "unlucky.rule": dollars(unlucky.bill("ttl")),
    "unlucky.best": dollars(unlucky.bill("optimal")),
    "shortVideo.best": dollars(shortVideo.bill("optimal")),
    "cheap.paris": dollars(cities.Paris),
    "cheap.iceland": dollars(Iceland),
    "cheap.best": dollars(cheap.bill("optimal")),
    "cheap.rule": dollars(cheap.bill("break-even")),
    "cheap.without": dollars(cheap.bill("optimal", { storageRates: cities })),
    "subtitles.discount": percent(subtitles.options.discount),
    "subtitles.alone": dollars(subtitles.bill("optimal")),
    "subtitles.dpGreedy": dollars(subtitles.bill("dp-greedy")),
    "subtitles.packcache": dollars(subtitles.bill("packcache")),
    "subtitles.unpacked": dollars(subtitles.bill("anticipatory")),
    "photos.room": word(photos.options.capacity),
    "photos.requests": photos.trace.summary.rows,
    "photos.lru": photos.misses("lru"),
    "photos.belady": photos.misses("belady"),
    "photos.clock": photos.misses("clock"),
    "anomaly.small": anomaly.misses("fifo", { capacity: anomaly.options.capacity - 1 }),
    "anomaly.large": anomaly.misses("fifo"),
    "backup.room": word(backup.options.capacity),
    "backup.requests": backup.trace.summary.rows,
    "backup.lru": backup.misses("lru"),
    "backup.arc": backup.misses("arc"),
    "friends.urb": friends.misses("urb"),
    "friends.lru": friends.misses("lru"),
    "social.urb": percent(social.run("urb").hitRatio),
    "social.lru": percent(social.run("lru").hitRatio),
    "strangers.urb": percent(strangers.run("urb").hitRatio, 1),
    "films.count": word(problem.blocks.length),
    "films.cities": word(problem.servers.length),
    "films.tabu": place("tabu").utility.toFixed(2),
    "films.gap": percent(1 - place("tabu").utility / place("tabu").upperBound, 1),
    "films.cposcu": place("cposcu").utility.toFixed(2),
    "trip.room": trip.options.capacity / 1e6,
    "trip.rule": saving("threshold"),
    "trip.best": saving("exact"),
    "lingering.ratio": (lingering.bill("packcache") / lingering.bill("optimal")).toFixed(1),
    "lingering.packcache": dollars(lingering.bill("packcache")),
    "lingering.tight": dollars(lingering.bill("packcache-tight")),
    "lingering.promise": dollars(2 * lingering.bill("optimal")),
  };
}

test("every number in the tour is the product's", async () => {
  const number = /<data value="([\w.]+)">([^<]*)<\/data>/g;
  const computed = await facts();
  const said = [...tour.matchAll(number)].map(([, name, text]) => [name, text]);
  assert.deepEqual(
    said,
    said.map(([name]) => [name, String(computed[name])]),
  );
  const prose = tour
    .slice(tour.indexOf("<body"))
    .replace(number, "")
    .replace(/<[^>]*>/g, "");
  assert.deepEqual(prose.match(/\b\d+/g), null);
});

test("the manual's worked examples hold", () => {
  const map = api.readTrace("time,server,item\n0,oslo,map\n0.5,paris,map\n3,oslo,map\n");
  assert.equal(api.schedule(map).cost.total, 4);
  const pages = api.readTrace("item\na\nb\na\nc\nb\na\n");
  assert.deepEqual(
    ["lru", "belady"].map((policy) => api.evict(pages, { policy, capacity: 2 }).misses),
    [5, 4],
  );
  const size = [
    [1, 1],
    [1, 1],
  ];
  assert.equal(
    api.assign({
      profit: [
        [9, 7],
        [8, 2],
      ],
      size,
      capacity: [1, 1],
    }).profit,
    15,
  );
});

test("readable names change no number", () => {
  for (const workload of ["taxis", "zipf", "pages", "scan", "loop", "shift"]) {
    const [plain, named] = [false, true].map((readableNames) => {
      const trace = api.generateTrace(workload, { readableNames });
      const { cost, plan } = api.schedule(trace, { algorithm: "packcache" });
      const { misses } = api.evict(trace, { policy: "w-tinylfu", capacity: 8 });
      return { numbers: [trace.summary, cost, misses], server: plan().holds[0].server };
    });
    assert.deepEqual(named.numbers, plain.numbers, workload);
    assert.match(plain.server, /^s\d+$/);
    assert.match(named.server, /^([A-Z][a-z]+|zone \d+)$/);
  }
  const tables = (readableNames) => [
    ...api.generateBlocks({ readableNames }).blocks,
    ...api.generateItems({ readableNames }).items,
  ];
  const numbers = (rows) => rows.map(({ id, ...others }) => others);
  assert.deepEqual(numbers(tables(true)), numbers(tables(false)));
  assert.deepEqual(
    [tables(false)[0].id, tables(true)[0].id, tables(true)[16].id],
    ["b1", "comedy", "comedy 2"],
  );
});
