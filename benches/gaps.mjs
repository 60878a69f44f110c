// How far each schedule algorithm is from the truth. It prints the tables of docs/optima.md.
import { findWorstCase, generateTrace, init, readTrace, schedule } from "cache-playground";
import { excesses, keptShare, meanExcess, realBillExcesses, worstLoss } from "../tests/expiry-cases.mjs";
import { seeded, table } from "./lib/common.mjs";

await init();
const total = (trace, algorithm, options) => schedule(trace, { algorithm, ...options }).cost.total;
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** Two items on uniformly random servers, half of the requests joint, and exponential gaps with a mean of 2/3. */
function twoItems(seed, servers, requests) {
  const random = seeded(seed);
  let time = 0;
  const row = () => {
    time -= (2 / 3) * Math.log(1 - random());
    return `${time},s${Math.floor(random() * servers)},${["a", "b", "a;b", "a;b"][Math.floor(random() * 4)]}\n`;
  };
  return readTrace(`time,server,items\n${Array.from({ length: requests }, row).join("")}`);
}

const sizes = [
  [4, 20, 1000],
  [6, 200, 30],
];
const samples = sizes.map(([servers, requests, count]) =>
  Array.from({ length: count }, (_, seed) => twoItems(seed + 1, servers, requests)).map((trace) => ({
    trace,
    exact: total(trace, "packed-exact"),
  })),
);
const algorithms = [
  "packed-search",
  "package-served",
  "dp-greedy",
  "optimal",
  "greedy",
  "packcache-tight",
  "packcache",
  "anticipatory",
];
table(
  [
    "Above the true optimum: mean (worst)",
    ...sizes.map(([m, n, count]) => `${m} servers, ${n} requests, ${count} traces`),
  ],
  algorithms.map((algorithm) => [
    `\`${algorithm}\``,
    ...samples.map((sample) => {
      const gaps = sample.map(({ trace, exact }) => total(trace, algorithm) / exact - 1);
      return `${percent(gaps.reduce((sum, gap) => sum + gap) / gaps.length)} (${percent(Math.max(...gaps))})`;
    }),
  ]),
);

const pages = generateTrace("pages", { requests: 5000 });
const limits = [2, 3, 5];
table(
  ["Saving by packing", ...limits.map((most) => `\`maxPackage\` ${most}`)],
  [
    ["packed-search", "optimal"],
    ["dp-greedy", "optimal"],
    ["packcache", "anticipatory"],
  ].map(([algorithm, unpacked]) => [
    `\`${algorithm}\` against \`${unpacked}\``,
    ...limits.map((maxPackage) =>
      percent(1 - total(pages, algorithm, { maxPackage }) / total(pages, unpacked)),
    ),
  ]),
);

table(
  ["Worst ratio found (claimed)", "α = 1", "α = 0.8"],
  ["packcache", "packcache-tight", "learned", "dp-greedy", "packed-search"].map((algorithm) => [
    `\`${algorithm}\``,
    ...[1, 0.8].map((discount) => {
      const { ratio, claimed } = findWorstCase({ algorithm, discount });
      return `${ratio.toFixed(3)}${claimed ? ` (${claimed})` : ""}`;
    }),
  ]),
);

table(
  ["`packed-search`, 100,000 taxi requests on 50 servers", "Seconds", "Above the lower bound"],
  [2, 10, 1000].map((items) => {
    const [trace, began] = [generateTrace("taxis", { requests: 100_000, items }), performance.now()];
    const { cost, lowerBound } = schedule(trace, { algorithm: "packed-search" });
    return [
      `${items} items`,
      ((performance.now() - began) / 1000).toFixed(1),
      percent(cost.total / lowerBound - 1),
    ];
  }),
);

const cases = excesses();
const groups = [...new Set(cases.map(({ name }) => name))].map((name) => [
  name,
  cases.filter((one) => one.name === name),
]);
table(
  [
    "`learned` beside `packcache-tight`",
    "Its mean excess",
    "Ours",
    "Share kept",
    "Our worst case against it",
  ],
  [...groups, ["**All**", cases]].map(([name, own]) => [
    name,
    ...["tight", "learned"].map((side) => percent(own.reduce((sum, one) => sum + one[side], 0) / own.length)),
    percent(keptShare(own)),
    percent(worstLoss(own)),
  ]),
);

const bills = ["ttl", "learned"].map((algorithm) => [algorithm, realBillExcesses(algorithm)]);
table(
  ["Excess on the real bill", ...bills[0][1].map(({ tariff }) => tariff), "Mean"],
  bills.map(([algorithm, own]) => [
    `\`${algorithm}\``,
    ...[...own.map(({ excess }) => excess), meanExcess(own)].map(percent),
  ]),
);
