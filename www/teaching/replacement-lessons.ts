// The textbook's page replacement, and what has come since.
import type { Lesson } from "./lessons.js";

export const replacementLessons: readonly Lesson[] = [
  {
    name: "page-replacement",
    label: "FIFO, LRU and the optimum",
    lab: "eviction",
    steps: [
      {
        text: "A program asks for 20 pages, and memory has 3 frames. A request for a page that is in no frame is a fault. At the fourth request, a page must go, and FIFO takes the one that came in first.",
        figure: "frames contents",
        preset: "textbook",
        algorithms: ["fifo"],
        step: 3,
      },
      {
        text: "A hit does nothing for a page under FIFO. Page 0 has just been used and goes anyway, only to be needed at once. In all, FIFO has 15 faults.",
        figure: "frames contents",
        preset: "textbook",
        algorithms: ["fifo"],
        step: 5,
      },
      {
        text: "LRU takes the page that has gone unused the longest. At the same request it keeps page 0, and it ends with 12 faults.",
        figure: "frames contents",
        preset: "textbook",
        algorithms: ["lru", "fifo"],
        step: 5,
      },
      {
        text: "Belady's rule looks ahead, and takes the page that is needed last. No choice of victims has fewer than its 9 faults, but no real system knows the future.",
        figure: "frames contents",
        preset: "textbook",
        algorithms: ["belady", "lru"],
        step: 7,
      },
      {
        text: "Here are all three. Change the number of frames, or choose Beat the algorithm and pick the victims yourself.",
        invites: true,
        figure: "frames",
        controls: "capacity",
        preset: "textbook",
      },
    ],
  },
  {
    name: "clock",
    label: "CLOCK and SIEVE",
    lab: "eviction",
    steps: [
      {
        text: "LRU must reorder its list at every hit. CLOCK only sets one bit. The pages stand in a ring, and at request 5 page 0 hits, so its bit becomes 1.",
        figure: "contents",
        preset: "textbook",
        algorithms: ["clock", "lru"],
        step: 4,
      },
      {
        text: "On a miss the hand goes round. A page with a 1 is spared, and its bit is cleared. The first page with a 0 is evicted.",
        figure: "contents",
        preset: "textbook",
        algorithms: ["clock", "lru"],
        step: 5,
      },
      {
        text: "Courses differ on the bit of a page that has just been loaded. With a 0, CLOCK has 11 faults here. With a 1, it has 14.",
        figure: "frames contents",
        controls: "setBitOnLoad",
        preset: "textbook",
        algorithms: ["clock"],
        options: { setBitOnLoad: true },
        step: 19,
      },
      {
        text: "SIEVE has the same bits, but a new page joins the end of a queue, and does not take the victim's place. So the hand meets new pages sooner.",
        figure: "contents",
        preset: "textbook",
        algorithms: ["sieve", "clock"],
        step: 5,
      },
    ],
  },
  {
    name: "anomaly",
    label: "Belady's anomaly",
    lab: "eviction",
    steps: [
      {
        text: "With 3 frames, FIFO has 9 faults on these 12 requests. How many will it have with one frame more?",
        figure: "frames",
        preset: "anomaly",
        algorithms: ["fifo"],
        options: { capacity: 3 },
      },
      {
        text: "It has 10. Pages 1 and 2 now hit, and so do not rejoin the queue. From request 7 on, each page goes just before it is needed.",
        figure: "anomaly",
        preset: "anomaly",
        algorithms: ["fifo"],
        step: 6,
      },
      {
        text: "This cannot happen to LRU. It holds the most recent pages, so a larger cache holds all that a smaller one does. Its curve never rises, and FIFO's has a bump at 4.",
        figure: "miss-ratio",
        preset: "anomaly",
      },
    ],
  },
  {
    name: "scans-and-loops",
    label: "Scans and loops",
    lab: "eviction",
    steps: [
      {
        text: "A scan reads many items once. Each is the most recent for a moment, so under LRU it pushes out a favourite, and the favourites must all be fetched again afterwards.",
        figure: "over-time",
        preset: "scan",
        algorithms: ["lru"],
      },
      {
        text: "S3-FIFO lets a new item wait in a small queue, and promotes it only if it is hit there. In the middle of a scan, the scanned items pass through and the main queue is untouched.",
        figure: "contents",
        preset: "scan",
        algorithms: ["s3-fifo", "lru"],
        step: 3800,
      },
      {
        text: "ARC, 2Q, LIRS and W-TinyLFU also make a new item prove itself, each in its own way.",
        figure: "hit-ratio",
        controls: "capacity",
        preset: "scan",
        algorithms: ["s3-fifo", "arc", "2q", "lirs", "w-tinylfu", "lru"],
      },
      {
        text: "A loop is worse. With 4 items and 3 frames, LRU always evicts the very item that comes next, and never hits. MRU does the opposite, and keeps most of the loop.",
        figure: "frames",
        preset: "loop",
        workloadOptions: { requests: 12, items: 4 },
        options: { capacity: 3 },
        algorithms: ["lru", "mru"],
      },
      {
        text: "LRU's curve is a cliff: it gains nothing until the whole loop fits. LIRS keeps a fixed part of the loop, without being told that there is one.",
        figure: "miss-ratio",
        preset: "loop",
      },
      {
        text: "Trusting the past has a price. When the favourites change, LFU holds on to the old ones. W-TinyLFU halves its counts now and then, and so recovers.",
        figure: "over-time",
        preset: "shift",
      },
    ],
  },
];
