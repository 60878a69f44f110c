// The eviction lab's figures.
import { type Figures, profile } from "../figures.js";

const SIZED = `item,size
logo,100
video,900
menu,100
logo,100
photo,500
menu,100
video,900
logo,100
menu,100`;

export const figures: Figures = {
  contents: {
    label: "The policy at work",
    help: "The first policy's own lists, queues or ring, one request at a time.",
    hasSteps: true,
    example: { preset: "textbook", algorithms: "clock lru" },
  },
  frames: {
    label: "The grid of page frames",
    help: "The textbook's table of what is cached after each request, for up to 16 items.",
    hasSteps: true,
    example: { preset: "textbook", algorithms: "fifo lru" },
  },
  anomaly: {
    label: "Two sizes of cache",
    help: "The first policy at its capacity and with one frame less, in step. On this string, FIFO shows Belady's anomaly.",
    hasSteps: true,
    example: { preset: "anomaly", algorithms: "fifo" },
  },
  game: {
    label: "Pick the victims",
    help: "The reader chooses what to evict, and is scored beside the policies.",
    isStill: true,
    example: { preset: "textbook", algorithms: "lru" },
  },
  "miss-ratio": {
    label: "The miss-ratio curves",
    help: "The share of requests that miss, at every size of cache.",
    example: { preset: "loop", algorithms: "lru lirs belady" },
  },
  "hit-ratio": {
    label: "The share of requests that hit",
    help: "One bar for each policy, beside Belady's.",
    example: { preset: "scan", controls: "capacity" },
  },
  "byte-hit-ratio": {
    label: "The share of bytes that hit",
    help: "The same in bytes. It needs a trace with sizes.",
    example: { trace: SIZED, algorithms: "lru gdsf", settings: '{"capacity": 1000, "unit": "bytes"}' },
  },
  costliest: {
    label: "The costliest items",
    help: "The five items that the first policy misses most: by bytes, if the capacity counts them.",
    isStill: true,
    example: { trace: SIZED, algorithms: "lru", settings: '{"capacity": 1000, "unit": "bytes"}' },
  },
  flow: {
    label: "Where requests are answered",
    help: "Requests flow through the edges and their parent to the origin. It needs perServer or a parent.",
    isStill: true,
    example: { preset: "tiers", controls: "capacity parent.capacity" },
  },
  "over-time": {
    label: "The hit ratio over time",
    help: "The share of requests that have hit so far.",
    example: { preset: "shift" },
  },
  neighbourhood: {
    label: "The owner's friends",
    help: "Who is close to the owner of the cache. It needs a graph of people.",
    isStill: true,
    example: { preset: "small-graph" },
  },
  profile: profile({ preset: "zipf" }),
};
