// The schedule lab's figures.
import { type Figures, profile } from "../figures.js";

const POSITIONS = `time,vehicle,lat,lon
0,van,59.91,10.70
1,bus,59.93,10.78
2,van,59.92,10.74
3,bus,59.92,10.74
4,van,59.95,10.76`;

export const figures: Figures = {
  diagram: {
    label: "The plans",
    help: "Time runs across, and each server has a lane. There is one diagram for each algorithm.",
    hasSteps: true,
    example: { algorithms: "optimal" },
  },
  race: {
    label: "The plan as time runs",
    help: "The first algorithm's plan, while each bill grows beside the cheapest possible.",
    example: { preset: "rent-or-buy", algorithms: "ttl", controls: "keepFor" },
  },
  costs: {
    label: "What each plan costs",
    help: "Each bill, split into keeping and sending, beside the least that is possible.",
    example: { controls: "discount" },
  },
  expiry: {
    label: "Cost against a fixed expiry",
    help: "The bill at every expiry. It needs the algorithm ttl.",
    example: { preset: "rent-or-buy", controls: "keepFor" },
  },
  learned: {
    label: "What the learned expiry has learnt",
    help: "How likely a copy is to be wanted again as it ages. It needs the algorithm learned.",
    example: { preset: "edges" },
  },
  predictions: {
    label: "What wrong predictions cost",
    help: "The bill as predictions go from all right to all wrong, beside its two limits. It needs the algorithm predicted.",
    example: { preset: "forecast", controls: "caution" },
  },
  "cost-over-time": {
    label: "The bill as it grows",
    help: "For a trace of over 600 requests.",
    example: { preset: "edges" },
  },
  "item-losses": {
    label: "The items that waste the most",
    help: "Where the first algorithm pays more than it must. For a trace of over 600 requests.",
    example: { preset: "edges" },
  },
  "server-losses": {
    label: "The servers that waste the most",
    help: "The same, by server.",
    example: { preset: "edges" },
  },
  "price-curve": {
    label: "The exact price curve",
    help: "The cheapest bill at every price of a transfer.",
    example: { algorithms: "optimal" },
  },
  similarity: {
    label: "How items pair up",
    help: "How often each two items are requested together.",
    isStill: true,
    example: { preset: "few-taxis", controls: "minSimilarity" },
  },
  "fp-tree": {
    label: "The FP-tree",
    help: "The tree in which PackCache counts the items that are requested together.",
    isStill: true,
    example: { preset: "pages" },
  },
  zones: {
    label: "The map of zones",
    help: "The zones into which a trace of GPS positions was cut. Each zone is a server.",
    isStill: true,
    example: { trace: POSITIONS },
  },
  profile: profile({ preset: "edges" }),
};
