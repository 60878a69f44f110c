// The user's own way to place blocks.
import { BECAUSE, type Contract } from "../contract.js";

const server = {
  id: "As text.",
  capacity: "All its space.",
  free: "Its unused space. Beyond that, older blocks are evicted.",
  price: "Distance over bandwidth: the cost of fetching a unit of size.",
  demand: "This block's share of its requests.",
  utility: "What this block is worth here, less its costs.",
};

export const contract: Contract = {
  summary:
    "The blocks come by falling popularity. For each, choose returns one of the servers with room, or nothing.",
  starters: [
    {
      label: "NVCP",
      equals: "nvcp",
      code: `// NVCP: each block goes to the best-connected server that has room.
export default ({ because }) => ({
  choose(block, servers) {
    const best = servers.reduce((best, server) => (server.price < best.price ? server : best));
    because("it is the best connected with room");
    return best.id;
  },
});
`,
    },
    {
      label: "GPA",
      equals: "gpa",
      code: `// GPA: each block goes to where it is most requested, and then to the emptiest.
export default () => ({
  choose(block, servers) {
    const [best] = servers.toSorted((a, b) => b.demand - a.demand || b.free - a.free);
    return best.id;
  },
});
`,
    },
  ],
  words: {
    ...BECAUSE,
    replicas: "How many turns each block gets.",
    servers: "In choose, the servers that have room and no copy yet.",
    choose: "choose(block, servers): return a server's id, or nothing to leave the block in the cloud.",
  },
  fields: {
    block: {
      id: "As text.",
      size: "The space that it takes.",
      accesses: "How often it has been requested.",
      popularity: "Frequency × recency / interval.",
    },
    server,
    best: server,
  },
  asks: { code: "bins" },
  comparison: "utilities",
  measure: { name: "utility", lowerIsBetter: false },
};
