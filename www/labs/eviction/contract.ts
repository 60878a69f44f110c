// The user's own policy.
import { BECAUSE, type Contract } from "../contract.js";

export const contract: Contract = {
  summary: "On a miss in a full cache, evict names a cached item to drop. Then admit hears of the new one.",
  starters: [
    {
      label: "FIFO",
      equals: "fifo",
      code: `// FIFO: the item that came in first goes.
export default ({ capacity, because }) => {
  const queue = new Set(); // A Set keeps its order.
  return {
    hit(request) {},
    admit(request) {
      queue.add(request.item);
    },
    evict(request) {
      const [first] = queue;
      queue.delete(first);
      because("it came in first");
      return first;
    },
    remove: (request) => queue.delete(request.item),
  };
};
`,
    },
    {
      label: "LRU",
      equals: "lru",
      code: `// LRU: the item that has gone unused the longest goes.
export default ({ because }) => {
  const byLastUse = new Set(); // A Set keeps its order.
  const use = ({ item }) => {
    byLastUse.delete(item);
    byLastUse.add(item);
  };
  return {
    hit: use,
    admit: use,
    evict() {
      const [oldest] = byLastUse;
      byLastUse.delete(oldest);
      because("it was used least recently");
      return oldest;
    },
    remove: ({ item }) => byLastUse.delete(item),
  };
};
`,
    },
    {
      label: "CLOCK",
      equals: "clock",
      code: `// CLOCK: as FIFO, but an item that was hit goes round once more.
export default ({ because }) => {
  const bits = new Map(); // The hand is at the front.
  return {
    hit: ({ item }) => bits.set(item, 1),
    admit: ({ item }) => bits.set(item, 0),
    evict() {
      for (const [item, bit] of bits) {
        bits.delete(item);
        because("the hand finds its bit at 0");
        if (bit === 0) return item;
        bits.set(item, 0);
      }
    },
    remove: ({ item }) => bits.delete(item),
  };
};
`,
    },
  ],
  words: {
    ...BECAUSE,
    capacity: "How much the cache holds.",
    unit: 'What the capacity counts: "items" or "bytes".',
    hit: "hit(request): the item was cached.",
    evict: "evict(request): return a cached item, to make room for this request.",
    admit: "admit(request): the item has been brought in.",
    remove: "remove(request): this cached item has expired, or the trace has deleted it.",
  },
  fields: {
    request: {
      item: "Its id, as text.",
      size: "In the capacity's unit, so 1 for items.",
      time: "As in the trace.",
      row: "Its place in the trace, from 0.",
    },
  },
  asks: { victims: "frames", code: "contents frames" },
  comparison: "hit-ratio",
  measure: { name: "misses", lowerIsBetter: true },
};
