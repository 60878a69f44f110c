// The user's own way to rank items.
import { BECAUSE, type Contract } from "../contract.js";

export const contract: Contract = {
  summary:
    "score ranks each item, and the cache is filled from the top. An item without a score stays behind.",
  starters: [
    {
      label: "Threshold",
      equals: "threshold",
      code: `// The paper's rule: an item pays if it is read more than it changes.
export default ({ threshold, because }) => ({
  score(item) {
    const margin = item.accesses - item.updates;
    because(\`it is read \${item.accesses} times and changed \${item.updates} times a day\`);
    return margin > threshold ? margin : undefined;
  },
});
`,
    },
    {
      label: "IRP",
      equals: "irp",
      code: `// IRP: accesses × time to live.
export default () => ({
  score: (item) => (item.accesses === 0 ? -Infinity : item.accesses * (item.ttl ?? 1 / item.updates)),
});
`,
    },
  ],
  words: {
    ...BECAUSE,
    capacity: "How much the handheld can hold.",
    threshold: "An item pays only if its accesses less its updates exceed this.",
    score: "score(item): return a number, or nothing to leave the item behind.",
  },
  fields: {
    item: {
      id: "As text.",
      size: "The space that it takes.",
      accesses: "Reads a day.",
      updates: "Changes a day.",
      saving: "What taking it along saves. It may be negative.",
    },
  },
  asks: { code: "items" },
  comparison: "savings",
  measure: { name: "saving", lowerIsBetter: false },
};
