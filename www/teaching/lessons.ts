// A short lesson for each paper, and for the textbook. Each step sets the live figure.
import type { Values } from "../engine/protocol.js";
import type { LabName } from "../state/scenario.js";
import { expiryLesson } from "./expiry-lesson.js";
import { replacementLessons } from "./replacement-lessons.js";

/** A lab's example, with changes. */
export interface Setup {
  preset?: string | undefined;
  algorithms?: readonly string[] | undefined;
  options?: Values | undefined;
  workloadOptions?: Values;
  step?: number;
}

/** `figure` is what its text is about, and `controls` names the settings beside it. */
export type Page = Setup & { text: string; figure: string; controls?: string };

export interface Lesson {
  name: string;
  label: string;
  lab: LabName;
  steps: Page[];
}

export const lessons: readonly Lesson[] = [
  {
    name: "dp-greedy",
    label: "DP_Greedy",
    lab: "schedule",
    steps: [
      {
        text: "Four servers ask for two items. A copy costs μ for each unit of time that it is held, and λ each time that it is sent. Greedy looks only at the request in hand.",
        figure: "diagram",
        algorithms: ["greedy"],
      },
      {
        text: "The DP takes one item, and gives each request a row. It has two candidates: a transfer from the row before, or keeping this server's own copy. Each row builds on the cheapest bills above it.",
        figure: "diagram",
        algorithms: ["optimal"],
        step: 3,
      },
      {
        text: "Tracing the table back gives the cheapest plan that treats each item alone.",
        figure: "diagram",
        algorithms: ["optimal", "greedy"],
      },
      {
        text: "The two items are often requested together, and a package costs only α times as much. DP_Greedy runs the same DP on the joint requests, and gives each other request the cheapest of three offers.",
        figure: "diagram",
        algorithms: ["dp-greedy"],
        step: 7,
      },
      {
        text: "The saving is slim, because the single requests pay again for copies that the package already has. With a weaker discount, packing loses.",
        figure: "diagram",
        controls: "discount",
        algorithms: ["dp-greedy", "optimal"],
        options: { discount: 0.95 },
      },
      {
        text: "Back at α = 0.8, there is a plan that costs far less than either. Choose Beat the algorithm, and look for it.",
        figure: "diagram",
        algorithms: ["dp-greedy", "optimal"],
      },
      {
        text: "Here it is. The package keeps both items alive, and the single requests draw on it.",
        figure: "diagram",
        algorithms: ["packed-exact", "dp-greedy"],
      },
    ],
  },
  {
    name: "packcache",
    label: "PackCache",
    lab: "schedule",
    steps: [
      {
        text: "An online algorithm cannot see the next request. It keeps each copy for λ/μ, the time in which holding costs as much as fetching again.",
        figure: "diagram",
        algorithms: ["anticipatory"],
        step: 2,
      },
      {
        text: "A cross is a copy that expired. The last copy may not go, so it is renewed: those are the rings.",
        figure: "diagram",
        algorithms: ["anticipatory"],
      },
      {
        text: "PackCache also counts which items come together. When both of a frequent pair are missing and one server has them, they travel as a package.",
        figure: "diagram",
        algorithms: ["packcache"],
        step: 1,
      },
      {
        text: "Packing cuts the transfers. Not knowing the future still costs far more than packing saves.",
        figure: "costs",
        controls: "discount",
        algorithms: ["packcache", "anticipatory", "optimal"],
      },
      {
        text: "The paper says that PackCache pays at most 2/α times the optimum. Here it pays more: a last copy is renewed just before a new one is made, and then lingers. The tight variant drops it at once.",
        figure: "diagram",
        preset: "counterexample",
        algorithms: ["packcache", "packcache-tight"],
      },
    ],
  },
  expiryLesson,
  {
    name: "cposcu",
    label: "CPOSCU",
    lab: "placement",
    steps: [
      {
        text: "A block is worth more the more popular it is, and the less often its server replaces things. From that come the costs of fetching and placing it. This is the best placement.",
        figure: "bins",
        algorithms: ["exact"],
      },
      {
        text: "CPOSCU begins by matching a block's worth to a server's replacement rate. That sends the best blocks to where they are worth least.",
        figure: "bins",
        algorithms: ["cposcu"],
        step: 1,
      },
      {
        text: "It then gives each block on the dearest server one chance to swap, and stops well short of the optimum.",
        figure: "convergence",
        algorithms: ["cposcu", "exact"],
      },
      {
        text: "A full tabu search takes the best move even when it loses. The tabu list keeps it from undoing that at once.",
        figure: "bins",
        algorithms: ["tabu"],
        step: 3,
      },
      {
        text: "With unequal sizes the problem is hard, and the optimum is unknown. A bound shows how little the search can be missing.",
        figure: "utilities",
        preset: "unequal",
      },
    ],
  },
  ...replacementLessons,
  {
    name: "urb",
    label: "URB",
    lab: "eviction",
    steps: [
      {
        text: "A's phone caches other people's pages. Closeness adds up the paths to each author: for G it is 0.8 × 0.5 + 0.6 × 0.5 = 0.7.",
        figure: "neighbourhood",
      },
      {
        text: "URB evicts the lowest sum of closeness and recency. With no weight on closeness, it is exactly LRU.",
        figure: "contents",
        controls: "closenessWeight",
        options: { closenessWeight: 0 },
      },
      {
        text: "In a cache of 100 pages the recency term is tiny, so closeness decides nearly everything.",
        figure: "contents",
        controls: "closenessWeight",
        preset: "social",
      },
      {
        text: "So far the closest authors were also the most read, as in the paper. Take that link away, and URB keeps the wrong pages.",
        figure: "hit-ratio",
        controls: "closenessWeight",
        preset: "social",
        workloadOptions: { correlation: 0 },
      },
    ],
  },
  {
    name: "handheld",
    label: "Handheld caching",
    lab: "preload",
    steps: [
      {
        text: "An item left behind crosses the dear link at every read, and one taken along at every update. So it pays only if it is read more than it changes.",
        figure: "items",
        preset: "large-cache",
      },
      {
        text: "With 32 KB there is no room for all of those. The rule takes the most read in turn, as long as they fit.",
        figure: "bag",
        step: 3,
      },
      {
        text: "Filling a cache is a knapsack problem, and going by rank can miss the best choice, as it does here with 1 MB.",
        figure: "savings",
        controls: "capacity",
        options: { capacity: 1e6 },
      },
      {
        text: "When the link is very cheap, the space costs more than the traffic. The threshold rises, and fewer items go along.",
        figure: "items",
        controls: "mobile.price",
        preset: "cheap-link",
      },
    ],
  },
];
