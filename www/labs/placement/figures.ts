// The placement lab's figures.
import { type Figures, profile } from "../figures.js";

export const figures: Figures = {
  bins: {
    label: "What each server holds",
    help: "Where the first algorithm puts each block.",
    hasSteps: true,
    example: { algorithms: "tabu" },
  },
  utilities: {
    label: "What each placement is worth",
    help: "Each algorithm beside the best possible placement, or a bound on it.",
    example: { controls: "replicas" },
  },
  terms: {
    label: "What each block is worth",
    help: "A block's value to readers, less the costs of fetching and placing it.",
    example: {},
  },
  convergence: {
    label: "How the search closes in",
    help: "The best result so far, move by move. It needs cposcu or tabu.",
    example: {},
  },
  rounds: {
    label: "The trace, round by round",
    help: "The share of requests that edge servers answer in each round. It needs a trace.",
    example: { preset: "rounds" },
  },
  "service-rate": {
    label: "The service rate",
    help: "The same share over the whole trace.",
    example: { preset: "rounds" },
  },
  "response-time": {
    label: "The response time",
    help: "How long a request waits, on average. It needs a trace.",
    example: { preset: "rounds" },
  },
  replacements: {
    label: "The replacements",
    help: "How many blocks each algorithm replaces between rounds. It needs a trace.",
    example: { preset: "rounds" },
  },
  profile: profile({ preset: "rounds" }),
};
