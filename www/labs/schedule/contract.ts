// The user's own online algorithm.
import { BECAUSE, type Contract } from "../contract.js";

export const contract: Contract = {
  summary: "After each request, keep says how long that server's copy stays. A last copy stays anyway.",
  starters: [
    {
      label: "Rent or buy",
      equals: "ttl",
      code: `// Rent or buy: hold a copy until that has cost as much as a transfer.
export default ({ storageRate, transferPrice, because }) => ({
  keep(request) {
    because("waiting any longer would cost more than fetching again");
    return storageRate > 0 ? transferPrice / storageRate : Infinity;
  },
});
`,
    },
    {
      label: "Keep nothing",
      equals: "ttl with keepFor 0",
      code: `// Keep nothing: every copy goes at once, unless it is the last.
export default () => ({
  keep: (request) => 0,
});
`,
    },
  ],
  words: {
    ...BECAUSE,
    storageRate: "μ: the price of holding a copy for one unit of time.",
    storageRates: "If some servers have rates of their own: those, as { server: rate }.",
    transferPrice: "λ: the price of a transfer.",
    keep: "keep(request): return how long this copy stays, from 0 to Infinity.",
  },
  fields: {
    request: {
      item: "Its id, as text.",
      server: "Its id, as text.",
      time: "As in the trace.",
      storageRate: "This server's μ, if some servers have their own.",
    },
  },
  asks: { plan: "diagram", code: "diagram" },
  comparison: "costs",
  measure: { name: "cost", lowerIsBetter: true },
};
