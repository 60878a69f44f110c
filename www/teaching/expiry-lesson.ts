// From rent-or-buy to an expiry that learns.
import type { Lesson } from "./lessons.js";

const REAL_BILL = { billUntil: "end" };

export const expiryLesson: Lesson = {
  name: "expiry",
  label: "How long to keep a copy",
  lab: "schedule",
  steps: [
    {
      text: "An edge can rent space for a page at μ, or buy it again from the origin for λ. With the future known, it rents through each gap shorter than λ/μ, and buys after the others.",
      figure: "diagram",
      preset: "rent-or-buy",
      options: REAL_BILL,
      algorithms: ["optimal"],
    },
    {
      text: "A real cache cannot know the gap. If it rents for λ/μ and then lets go, a short gap costs what it must, and a long one twice that. So it never pays more than double.",
      figure: "diagram",
      preset: "rent-or-buy",
      options: REAL_BILL,
    },
    {
      text: "That is safe, but not best. These requests come in bursts, and a shorter expiry spans the bursts and wastes less after them. The bill drops at each gap that the expiry just covers.",
      figure: "expiry",
      controls: "keepFor",
      preset: "rent-or-buy",
      options: REAL_BILL,
    },
    {
      text: "On a whole site, one expiry fits nothing well. A popular page should never go, and a rare one should never stay. Even the cheapest fixed expiry is far from the optimum.",
      figure: "expiry",
      controls: "keepFor",
      preset: "edges",
      options: REAL_BILL,
      algorithms: ["ttl"],
    },
    {
      text: "So learn it. For each copy, the gaps seen so far give the chance of a return as time passes. Keeping pays while a return is due within λ/μ, and the expiry is where that ends.",
      figure: "learned",
      controls: "storageRate",
      preset: "edges",
      options: REAL_BILL,
    },
    {
      text: "It sees only the past, and removes most of what the fixed expiry wastes. The price is the guarantee: no bound is proved for it.",
      figure: "costs",
      controls: "storageRate",
      preset: "edges",
      options: REAL_BILL,
    },
  ],
};
