// The rows of the benchmark's table: what one run measured, and the line that sums up several runs.
import { figure } from "./common.mjs";

/**
 * One run's row. `figures` are `{ value, unit?, name? }`, most often one. `detail` says what lies behind the first of them.
 */
export const row = (work, beside, target, figures, isMet, detail = "") => ({
  work,
  beside,
  target,
  figures: [figures].flat(),
  isMet,
  detail,
});

const both = (ours, theirs) => `${figure(ours)} ms, ${figure(theirs)} ms`;

export const faster = (work, beside, least, ours, theirs) =>
  row(
    work,
    beside,
    `≥ ${figure(least)}× as fast`,
    { value: theirs / ours, unit: "×" },
    theirs / ours >= least,
    both(ours, theirs),
  );

export const slower = (work, beside, most, ours, theirs) =>
  row(
    work,
    beside,
    `≤ ${most}× the time`,
    { value: ours / theirs, unit: "×" },
    ours / theirs <= most,
    both(ours, theirs),
  );

/** The same row of several runs, as cells: each figure's median and range, and the detail of the median run. */
export function summary(runs) {
  const inOrder = (place) => runs.toSorted((a, b) => a.figures[place].value - b.figures[place].value);
  const figures = runs[0].figures.map(({ name, unit = "" }, place) => {
    const values = inOrder(place).map((run) => figure(run.figures[place].value));
    const range = runs.length > 1 ? ` (${values[0]} to ${values.at(-1)})` : "";
    return `${name ? `${name} ` : ""}${values[runs.length >> 1]}${unit}${range}`;
  });
  const { work, beside, target, detail } = inOrder(0)[runs.length >> 1];
  const met = runs.filter((run) => run.isMet).length;
  const verdict =
    met === runs.length ? "met" : met === 0 ? "**missed**" : `**met in ${met} of ${runs.length}**`;
  return [work, beside, target, figures.join(", ") + (detail && `; ${detail}`), verdict];
}
