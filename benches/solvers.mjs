// Our exact and near-exact solvers beside HiGHS, on the same problems as integer programs.
import { readdirSync } from "node:fs";
import { meanGap } from "../tests/assignment-sets.mjs";
import { dataFile, dataPath, needsData } from "../tests/data.mjs";
import { agree, figure, geometricMean, seeded, timed } from "./lib/common.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { peer } from "./lib/peers.mjs";
import { faster, row } from "./lib/rows.mjs";

const range = (length) => Array.from({ length }, (_, place) => place);
const sum = (terms) => terms.join(" + ");

async function highs(goal, objective, constraints, options) {
  const solver = await peer("highs")();
  const binaries = objective.map((term) => term.split(" ")[1]).join("\n");
  const program = `${goal}\n${sum(objective)}\nSubject To\n${constraints.join("\n")}\nBinary\n${binaries}\nEnd`;
  return timed(() => solver.solve(program, { mip_rel_gap: 0, ...options }).ObjectiveValue, 1);
}

/** h is whether a server holds the item through the gap before a request, and t whether it is sent there at the request. */
function spaceTime(requests, servers) {
  const [objective, constraints] = [[], []];
  const had = (server, at) => `h${server}_${at} + t${server}_${at}`;
  for (const at of range(requests.length).slice(1)) {
    const gap = requests[at].time - requests[at - 1].time;
    for (const server of range(servers)) {
      objective.push(`${gap.toFixed(6)} h${server}_${at}`, `1 t${server}_${at}`);
      if (at > 1) constraints.push(`${had(server, at - 1)} - h${server}_${at} >= 0`);
      else if (server !== requests[0].server) constraints.push(`h${server}_1 = 0`);
    }
    constraints.push(
      `${had(requests[at].server, at)} >= 1`,
      `${sum(range(servers).map((server) => `h${server}_${at}`))} >= 1`,
    );
  }
  return highs("Minimize", objective, constraints);
}

function assignment({ profit, size, capacity }, options) {
  const terms = (matrix, server) => matrix[server].map((value, block) => `${value} x${server}_${block}`);
  const once = profit[0].map((_, block) => `${sum(capacity.map((_, server) => `x${server}_${block}`))} = 1`);
  const fits = capacity.map((room, server) => `${sum(terms(size, server))} <= ${room}`);
  return highs(
    "Maximize",
    capacity.flatMap((_, server) => terms(profit, server)),
    [...once, ...fits],
    options,
  );
}

/** The fewest iterations with which the default seed reaches a profit. */
function iterationsFor(api, problem, optimum) {
  const reaches = (iterations) => {
    try {
      return api.assign(problem, { iterations }).profit >= optimum;
    } catch {
      return false;
    }
  };
  let [low, high] = [0, 1];
  for (; !reaches(high) && high < 1e6; high *= 2) low = high;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reaches(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}

export default async function* () {
  const [{ api }, random] = [await freshApi(), seeded(1)];
  let ticks = 0;
  const requests = range(1000).map(() => {
    ticks += Math.ceil(-100 * Math.log(1 - random()));
    return { time: ticks / 1000, server: Math.floor(random() * 20) };
  });
  const trace = api.readTrace(
    `time,server,item\n${requests.map(({ time, server }) => `${time},s${server},d`).join("\n")}`,
  );
  const [ours, theirs] = [timed(() => api.schedule(trace).cost.total, 2000), await spaceTime(requests, 20)];
  agree("optimal", ours.answer, theirs.answer, 1e-6);
  yield faster("`optimal`, 1,000 requests on 20 servers", "HiGHS", 5000, ours.time, theirs.time);

  if (needsData.skip) return console.error(`assign and preload were ${needsData.skip}.`);
  const means = (pairs) => [0, 1].map((side) => geometricMean(pairs.map((pair) => pair[side].time)));
  const files = (folder) => readdirSync(dataPath(folder)).map((file) => dataFile(`${folder}/${file}`));
  const assigned = [];
  for (const problem of [1, 3, 5, 7, 9, 11].flatMap((set) =>
    api.readAssignments(dataFile(`assignment/gap${set}.txt`)),
  )) {
    const optimum = Math.round((await assignment(problem)).answer);
    // Both stop on reaching the optimum, and neither has to prove it.
    const iterations = iterationsFor(api, problem, optimum);
    const pair = [
      timed(() => api.assign(problem, { iterations }).profit, 3),
      await assignment(problem, { objective_target: optimum - 0.5 }),
    ];
    for (const { answer } of pair) agree("assign", answer, optimum, 1e-6);
    assigned.push(pair);
  }
  yield faster(`\`assign\`, ${assigned.length} problems`, "HiGHS", 5, ...means(assigned));

  for (const [set, most] of Object.entries({ B: 0.02, D: 0.3 })) {
    const { time, answer } = timed(() => 100 * meanGap(api, `gap${set.toLowerCase()}`), 1);
    yield row(
      `\`assign\` on OR-Library's set ${set}`,
      "the published optima",
      `≤ ${most}% above`,
      { value: answer, unit: "%" },
      answer <= most,
      `${figure(time / 6000)} s a problem`,
    );
  }

  const link = { bandwidth: 1, price: 1, availability: 1 };
  const packed = [];
  for (const { items, capacity } of files("knapsack").map((file) => api.readItems(file))) {
    const terms = (value) => items.map((item, place) => `${value(item)} x${place}`);
    const pair = [
      timed(() => api.preload(items, { capacity, cachePrice: 0, mobile: link, base: link }).saving),
      await highs(
        "Maximize",
        terms(({ size, accesses, updates }) => (size * (accesses - updates)).toFixed(6)),
        [`${sum(terms(({ size }) => size))} <= ${capacity}`],
      ),
    ];
    agree("preload", pair[0].answer, pair[1].answer, 1e-6);
    packed.push(pair);
  }
  yield faster(`\`preload\` with \`exact\`, ${packed.length} problems`, "HiGHS", 5, ...means(packed));
}
