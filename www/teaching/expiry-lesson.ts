// From rent-or-buy to an expiry that learns.
import type { Lesson } from "./lessons.js";

export const expiryLesson: Lesson = {
  name: "expiry",
  label: "How long to keep a copy",
  lab: "schedule",
  steps: [
    {
      text: "An edge server can keep a page for $1 a unit of time, or fetch it again from the origin for $1. If it knew the future, it would keep the page through each gap shorter than one unit, and drop it before the others.",
      figure: "diagram",
      preset: "rent-or-buy",
      algorithms: ["optimal"],
    },
    {
      text: "A real cache cannot know the gap. Say it keeps the page for one unit of time, and then drops it. A short gap costs what it did before, and a long one costs $2 in place of $1. So it never pays more than double.",
      figure: "diagram",
      preset: "rent-or-buy",
    },
    {
      text: "That is safe, but not best. These requests come in bursts, and a shorter expiry (the time for which a copy is kept) still lasts through a burst, and wastes less after it.",
      figure: "expiry",
      controls: "keepFor",
      preset: "rent-or-buy",
    },
    {
      text: "On a whole site, one expiry fits nothing well. A popular page should never go, and a rare one should never stay. Even the cheapest fixed expiry is far from the optimum.",
      figure: "expiry",
      controls: "keepFor",
      preset: "edges",
      algorithms: ["ttl"],
    },
    {
      text: "So learn an expiry for each copy. Past gaps show how likely another request is as the copy ages. Keep it while the fetch that it may save is worth more than the rent.",
      figure: "learned",
      controls: "storageRate",
      preset: "edges",
    },
    {
      text: "It sees only the past, and removes most of what the fixed expiry wastes. But it loses the guarantee: on unlucky requests it can pay more than double.",
      figure: "costs",
      controls: "storageRate",
      preset: "edges",
    },
  ],
};
