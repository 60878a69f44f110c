// A short lesson for each paper, and for the textbook. Each step sets the live figure.
import type { Values } from "../engine/protocol.js";
import type { LabName } from "../state/scenario.js";
import { expiryLesson } from "./expiry-lesson.js";
import { pricesLesson } from "./prices-lesson.js";
import { replacementLessons } from "./replacement-lessons.js";

/** A lab's example, with changes. */
export interface Setup {
  preset?: string | undefined;
  algorithms?: readonly string[] | undefined;
  options?: Values | undefined;
  workloadOptions?: Values;
  step?: number;
}

/** `figure` is what its text is about, and `controls` names the settings beside it. One that `invites` has the button "Beat the algorithm" on its slide too. */
export type Page = Setup & { text: string; figure: string; controls?: string; invites?: boolean };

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
        text: "Four servers ask for two items. Keeping a copy costs $1 for each unit of time, and sending one costs $1. Greedy serves each request in the cheapest way, without looking ahead.",
        figure: "diagram",
        algorithms: ["greedy"],
      },
      {
        text: "Dynamic programming (DP) gives each request for one item a row in a table. It has two candidates: a transfer from the row before, or keeping this server's own copy. It notes the lower bill.",
        figure: "diagram",
        algorithms: ["optimal"],
        step: 3,
      },
      {
        text: "Now follow the cheaper candidates back from the last row. That gives the cheapest plan that treats each item alone.",
        figure: "diagram",
        algorithms: ["optimal", "greedy"],
      },
      {
        text: "The two items are often wanted together, and as a package they cost only 80%. DP_Greedy runs the DP on the requests for both. Any other request takes the cheapest of three offers.",
        figure: "diagram",
        algorithms: ["dp-greedy"],
        step: 7,
      },
      {
        text: "The saving is small, because a request for one item pays again for a copy that the package already has. If a package costs 95%, packing loses money.",
        figure: "diagram",
        controls: "discount",
        algorithms: ["dp-greedy", "optimal"],
        options: { discount: 0.95 },
      },
      {
        text: "With packages at 80% again, there is a plan that costs far less than either. Choose Beat the algorithm, and look for it.",
        invites: true,
        figure: "diagram",
        algorithms: ["dp-greedy", "optimal"],
      },
      {
        text: "Here it is. The package keeps a copy of both items, and each request for one item is served from that copy.",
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
        text: "An online algorithm cannot see the next request. It keeps each copy until keeping has cost as much as fetching it again. Here that takes one unit of time.",
        figure: "diagram",
        algorithms: ["anticipatory"],
        step: 2,
      },
      {
        text: "A cross marks a copy whose time ran out. The last copy of an item may not be deleted, so it gets more time. A ring marks each such renewal.",
        figure: "diagram",
        algorithms: ["anticipatory"],
      },
      {
        text: "PackCache also counts which items come together. If a server needs both items of such a pair, and another server has both, they travel as a package.",
        figure: "diagram",
        algorithms: ["packcache"],
        step: 1,
      },
      {
        text: "Packing makes sending cheaper. But compare the optimal plan: not knowing the future costs far more than packing saves.",
        figure: "costs",
        controls: "discount",
        algorithms: ["packcache", "anticipatory", "optimal"],
      },
      {
        text: "With no discount, the paper promises at most twice the cheapest bill. Here PackCache pays more: it renews a last copy just before another is made, and keeps both. The tight version drops the old one.",
        figure: "diagram",
        preset: "lingering",
        algorithms: ["packcache", "packcache-tight"],
      },
    ],
  },
  expiryLesson,
  pricesLesson,
  {
    name: "cposcu",
    label: "CPOSCU",
    lab: "placement",
    steps: [
      {
        text: "A block scores more if it is popular, and if its server seldom replaces blocks. The costs of fetching and placing it are taken off. This placement has the highest possible score.",
        figure: "bins",
        algorithms: ["exact"],
      },
      {
        text: "CPOSCU begins by giving the most popular blocks to the servers that replace blocks most often. But that is where they score least.",
        figure: "bins",
        algorithms: ["cposcu"],
        step: 1,
      },
      {
        text: "Each block on the most expensive server then gets one chance to swap with another. That is too few, and CPOSCU stops well below the best score.",
        figure: "convergence",
        algorithms: ["cposcu", "exact"],
      },
      {
        text: "Tabu search takes the best move that it can, even if the score falls. For a few moves the way back is forbidden, or tabu, so it must try something new.",
        figure: "bins",
        algorithms: ["tabu"],
        step: 3,
      },
      {
        text: "If blocks have different sizes, finding the best placement takes too long. But we can prove an upper bound, a score that no placement can beat. Tabu search comes close to it.",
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
        text: "A's phone caches other people's pages. To find how close an author is, multiply the weights along each path from A, and add the paths. For G that is 0.8 × 0.5 + 0.6 × 0.5 = 0.7.",
        figure: "neighbourhood",
      },
      {
        text: "URB scores each page by how close its author is, and by how recently it was read. It evicts the lowest score. With no weight on closeness, it is exactly LRU.",
        figure: "contents",
        controls: "closenessWeight",
        options: { closenessWeight: 0 },
      },
      {
        text: "All cached pages share one point for being recent. In a cache of 100 pages each gets very little, so closeness decides nearly everything.",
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
        text: "If the device does not carry an item, it must download it over the expensive mobile network at every read. If it does, only at every change. So carry only what is read more often than it changes.",
        figure: "items",
        preset: "large-cache",
      },
      {
        text: "With 32 KB there is no room for all of those. The rule ranks them by reads minus changes, and takes each in turn if it fits.",
        figure: "bag",
        step: 3,
      },
      {
        text: "Taking items by rank can leave a gap that nothing fits. Here, with 1 MB, another choice saves more. Finding it is called the knapsack problem.",
        figure: "savings",
        controls: "capacity",
        options: { capacity: 1e6 },
      },
      {
        text: "If the mobile network is very cheap, room in the cache can cost more than the downloads that it saves. An item must then be read more often to be worth taking.",
        figure: "items",
        controls: "mobile.price",
        preset: "cheap-link",
      },
    ],
  },
];
