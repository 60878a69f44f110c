// OR-Library's harder assignment sets, which are minimised.
import { dataFile } from "./data.mjs";

/** As published. The last of set D is the best known. */
const OPTIMA = {
  gapb: [1843, 3552, 1407, 2827, 1166, 2339],
  gapd: [6353, 12742, 6347, 12430, 6185, 12244],
};

/** How far above the optima `assign` ends on a set, as a mean share. */
export function meanGap(api, set, options) {
  const gaps = api
    .readAssignments(dataFile(`assignment/${set}.txt`))
    .map(
      (problem, place) => api.assign(problem, { minimize: true, ...options }).profit / OPTIMA[set][place] - 1,
    );
  return gaps.reduce((sum, gap) => sum + gap) / gaps.length;
}
