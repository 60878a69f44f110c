// Six exercises to begin with. A student's work is kept under a digest of an exercise's words, data and settings, so a
// change to any of those hides it: see `exerciseKey`.
import type { Exercise, LabName } from "../../state/scenario.js";
import type { Setup } from "../lessons.js";

export interface Shipped extends Exercise {
  name: string;
  lab: LabName;
  setup: Setup;
  /** The starter that the editor begins with, by its label. By default the first. */
  starter?: string;
}

export const exercises: readonly Shipped[] = [
  {
    name: "be-belady",
    lab: "eviction",
    setup: { preset: "textbook" },
    title: "Be the optimum",
    task: "You can see all 20 requests, and have 3 frames. Pick each victim so that there are as few faults as possible. What rule did you follow?",
    asks: "victims",
    target: 9,
    answers: ["belady", "lru"],
  },
  {
    name: "loop",
    lab: "eviction",
    setup: { preset: "loop", options: { capacity: 100 } },
    title: "Escape the loop",
    task: "A program reads 120 pages in order, again and again, and the cache holds 100. This LRU never hits. Step through it to see why, and change it so that most requests do.",
    asks: "code",
    starter: "LRU",
    target: 1500,
    answers: ["mru", "lirs"],
  },
  {
    name: "scan",
    lab: "eviction",
    setup: { preset: "scan", options: { capacity: 100 } },
    title: "Survive the scans",
    task: "Popular pages are interrupted by scans of pages that are never read again, and each scan flushes this LRU. Without looking at the names, make a new page prove itself before it can push out a favourite.",
    asks: "code",
    starter: "LRU",
    target: 11_500,
    answers: ["s3-fifo", "lru"],
  },
  {
    name: "beat-dp-greedy",
    lab: "schedule",
    setup: { preset: "running-example" },
    title: "Beat the paper",
    task: "Both items begin on s1. Holding one costs 1 for each unit of time, sending it costs 1, and the two as a package cost 1.6. DP_Greedy pays 14.96. Draw a plan that serves every request for less.",
    asks: "plan",
    target: 14,
    answers: ["packed-exact", "dp-greedy"],
  },
  {
    name: "expiry",
    lab: "schedule",
    setup: { preset: "edges" },
    title: "An expiry for each page",
    task: "No single expiry brings this site's bill under 19,000. Remember how often each page has been requested, and keep a copy only when a return is likely to pay for it.",
    asks: "code",
    target: 17_000,
    answers: ["learned"],
  },
  {
    name: "pack-the-bag",
    lab: "preload",
    setup: { preset: "medium-cache", options: { capacity: 1e6 } },
    title: "Pack the bag",
    task: "The paper's rule ranks items by their gain for each byte, and leaves room unused in a cache of 1 MB. Find a score that saves more. Can any single score be best for every size?",
    asks: "code",
    target: 225,
    answers: ["exact", "threshold"],
  },
];
