// CPOSCU's nine figures: three settings, each for three measures, on 10 servers in rounds of 200 requests.
import { type Experiment, figure } from "./experiment.js";

const algorithms = ["cposcu", "local", "gpa", "nvcp", "exact"];
const rivals = ["local", "gpa", "nvcp"];

const measures = [
  { measure: "serviceRate", noun: "service rate", best: "highest" },
  { measure: "responseTime", noun: "response time", best: "lowest" },
  { measure: "replacements", noun: "replacement count", best: "lowest" },
];

/** `rises` says, for each measure, whether the paper has it rise with the setting. */
const settings = [
  {
    axis: "capacity",
    phrase: "the capacity",
    values: [30, 35, 40, 45, 50, 55, 60],
    rises: [true, false, false],
  },
  {
    axis: "roundLength",
    phrase: "the number of blocks requested",
    reading: "The number of blocks requested is the length of a round.",
    values: [16, 32, 64, 128, 256],
    rises: [true, true, true],
  },
  {
    axis: "skew",
    phrase: "the Zipf skew",
    values: [0.7, 0.8, 0.9, 1, 1.1, 1.2],
    ownAxis: { name: "items", values: { from: 100, to: 10_000, steps: 5, log: true } },
    rises: [true, false, false],
  },
];

export const cposcu: Experiment[] = settings.flatMap(({ phrase, rises, ...setting }, row) =>
  measures.map(
    ({ measure, noun, best }, column): Experiment => ({
      ...setting,
      name: `cposcu-${setting.axis}-${measure}`.toLowerCase(),
      paper: "CPOSCU",
      parts: ["the trend", "the lead"],
      where: `figure ${4 + 3 * row + column}`,
      title: `${noun} against ${phrase}`,
      claim: `The ${noun} ${rises[column] ? "rises" : "falls"} with ${phrase}, and CPOSCU's is the ${best} beside LOCAL, GPA and NVCP.`,
      lab: "placement",
      workload: "zipf",
      workloadOptions: { requests: 12_000, items: 2000, servers: 10 },
      options: { capacity: 30 },
      algorithms,
      measure,
      seeds: 3,
      judge(curves) {
        const [first, last] = curves.ends("cposcu");
        const sign = best === "highest" ? 1 : -1;
        const wins = curves.xs.filter((x) =>
          rivals.every((rival) => sign * curves.at("cposcu", x) > sign * curves.at(rival, x)),
        ).length;
        return [
          `CPOSCU's goes from ${figure(first)} to ${figure(last)}, and is the ${best} at ${wins} of ${curves.xs.length} points.`,
          last > first === rises[column],
          wins === curves.xs.length,
        ];
      },
    }),
  ),
);
