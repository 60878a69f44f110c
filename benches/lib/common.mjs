/** A seeded generator of numbers in [0, 1): the minimal standard one, past its first draws, which follow the seed too closely. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  for (let draw = 0; draw < 8; draw++) next();
  return next;
}

/** Prints a Markdown table. */
export function table(head, rows) {
  console.log(
    `${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`,
  );
}

/** The least time of several runs, in milliseconds, and the first run's answer. `work` gets the run's number. */
export function timed(work, runs = 5) {
  const once = (_, run) => {
    const start = performance.now();
    const answer = work(run);
    return { time: performance.now() - start, answer };
  };
  const all = Array.from({ length: runs }, once);
  return { time: Math.min(...all.map(({ time }) => time)), answer: all[0].answer };
}

/** Stops the benchmark unless two answers are the same, to a share of `slack`. */
export function agree(what, ours, theirs, slack = 1e-9) {
  if (!(Math.abs(ours - theirs) <= slack * Math.abs(theirs)))
    throw new Error(`${what}: we answer ${ours}, against ${theirs}.`);
}

export const figure = (value) =>
  Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });

/** A row of the report. */
export const row = (work, beside, target, measured, isMet) => [
  work,
  beside,
  target,
  measured,
  isMet ? "met" : "**missed**",
];

const both = (ours, theirs) => `${figure(ours)} ms, ${figure(theirs)} ms`;

export const faster = (work, beside, least, ours, theirs) =>
  row(
    work,
    beside,
    `≥ ${figure(least)}× as fast`,
    `${figure(theirs / ours)}× (${both(ours, theirs)})`,
    theirs / ours >= least,
  );

export const slower = (work, beside, most, ours, theirs) =>
  row(
    work,
    beside,
    `≤ ${most}× the time`,
    `${figure(ours / theirs)}× (${both(ours, theirs)})`,
    ours / theirs <= most,
  );

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
