// What the two schedule papers leave open about their taxis, whose trace is not public.
import type { OpenSetting } from "./experiment.js";
import { numeric } from "./wording.js";

/** The one pair whose similarity DP_Greedy quotes has 0.52, and it packs from 0.3. */
export const correlation = numeric(
  "the pair correlation",
  "workloadOptions",
  "correlation",
  [0.2, 0.35, 0.5, 0.65],
  2,
);
export const mixing = numeric("the share of chance pairs", "workloadOptions", "mixing", [0.1, 0.5]);
/** From a tenth to ten times the life of a copy, for each of ten taxis. Neither paper gives a unit of time. */
export const meanGap = numeric("the mean gap", "workloadOptions", "meanGap", [0.01, 0.1, 1], 1);
/** A taxi that walks comes back to the same few zones, which favours keeping copies over sending them. */
export const mobility: OpenSetting = {
  name: "where taxis go",
  choices: [
    { label: "to a neighbouring zone", workloadOptions: { mobility: "walk" } },
    { label: "to any zone", workloadOptions: { mobility: "uniform" } },
    { label: "to zones by Zipf's law", workloadOptions: { mobility: "zipf" } },
  ],
};
