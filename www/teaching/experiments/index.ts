// The gallery, paper by paper, and then our own.
import { cposcu } from "./cposcu.js";
import { dpGreedy } from "./dp-greedy.js";
import type { Experiment } from "./experiment.js";
import { handheld } from "./handheld.js";
import { own } from "./own.js";
import { packCache } from "./packcache.js";
import { urb } from "./urb.js";

export const experiments: readonly Experiment[] = [
  ...dpGreedy,
  ...packCache,
  ...cposcu,
  ...urb,
  ...handheld,
  ...own,
];
