// The preload lab's figures.
import type { Figures } from "../figures.js";

export const figures: Figures = {
  bag: {
    label: "The cache as it fills",
    help: "The first algorithm takes the items in turn, beside the best possible choice.",
    hasSteps: true,
    example: { preset: "medium-cache" },
  },
  items: {
    label: "What is taken along",
    help: "Each item by its size and by how much more it is read than updated.",
    hasSteps: true,
    example: { preset: "medium-cache", controls: "capacity" },
  },
  savings: {
    label: "What each algorithm saves",
    help: "One bar for each algorithm, beside the best possible.",
    example: { preset: "medium-cache", controls: "capacity" },
  },
  cost: {
    label: "Cost against cache size",
    help: "The daily cost at every size of cache.",
    example: { preset: "medium-cache" },
  },
};
