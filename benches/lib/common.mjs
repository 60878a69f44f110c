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

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs `work` once, and gives its time in milliseconds and its answer. */
export function once(work) {
  const start = performance.now();
  const answer = work();
  return { time: performance.now() - start, answer };
}

/**
 * For each side, the median time of several rounds, and the first round's answer. The sides take turns, so that a
 * busy spell of the machine slows them alike. A side gets the round's number, and gives what `once` gives.
 */
export function race(sides, rounds = 7) {
  const all = Array.from({ length: rounds }, (_, round) => sides.map((side) => side(round)));
  return all[0].map(({ answer }, side) => ({
    time: median(all.map((round) => round[side].time)),
    answer,
  }));
}

/** A side of a race, timed here. */
export const clocked = (work) => (round) => once(() => work(round));

/** A race with one side. */
export const timed = (work, rounds = 5) => race([clocked(work)], rounds)[0];

/** Stops the benchmark unless two answers are the same, to a share of `slack`. */
export function agree(what, ours, theirs, slack = 1e-9) {
  if (!(Math.abs(ours - theirs) <= slack * Math.abs(theirs)))
    throw new Error(`${what}: we answer ${ours}, against ${theirs}.`);
}

export const figure = (value) =>
  Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
