// How near `break-even` and `predicted` come to their bounds, and what a bound costs the learner. It prints the tables of docs/prices.md.
import { findWorstCase, init } from "cache-playground";
import { casesOf, meanExcess, publicTraces, realBillExcesses } from "../tests/expiry-cases.mjs";
import { table } from "./lib/common.mjs";

await init();
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const CAUTIONS = [0.1, 0.25, 0.5];

function worst(options) {
  const { ratio, claimed } = findWorstCase(options);
  return `${ratio.toFixed(3)}${claimed ? ` (${Number(claimed.toFixed(3))})` : ""}`;
}

const SPREADS = [1, 2.5, 3, 10];
table(
  ["Highest rate, over the lowest", ...SPREADS],
  [
    [
      "`break-even`",
      ...SPREADS.map((rate) => worst({ algorithm: "break-even", storageRates: { s1: rate } })),
    ],
  ],
);

const predictors = {
  "Always right": { accuracy: 1 },
  "Always wrong": { accuracy: 0 },
  Learned: { predictor: "learned" },
};
table(
  ["`predicted`, with a `caution` of", ...CAUTIONS, 1],
  Object.entries(predictors).map(([name, options]) => [
    name,
    ...[...CAUTIONS, 1].map((caution) => worst({ algorithm: "predicted", caution, ...options })),
  ]),
);

const rules = [
  { algorithm: "learned" },
  ...CAUTIONS.map((caution) => ({ algorithm: "predicted", predictor: "learned", caution })),
  { algorithm: "ttl" },
];
const onPapersBill = Object.entries(publicTraces()).map(([name, trace]) => {
  const cases = casesOf(trace);
  return [
    name,
    ...rules.map((rule) => percent(meanExcess(cases.map(({ excess }) => ({ excess: excess(rule) }))))),
  ];
});
const onRealBill = rules.map(({ algorithm, ...more }) =>
  percent(meanExcess(realBillExcesses(algorithm, more))),
);
table(
  [
    "Mean excess over the optimum",
    "`learned`",
    ...CAUTIONS.map((caution) => `\`caution\` ${caution}`),
    "`ttl`",
  ],
  [...onPapersBill, ["NASA, 8 edges, real bill", ...onRealBill]],
);
