// Two steps past the papers' model: servers with their own prices, and predictions.
import type { Lesson } from "./lessons.js";

export const pricesLesson: Lesson = {
  name: "prices",
  label: "Unequal prices, and predictions",
  lab: "schedule",
  steps: [
    {
      text: "One video starts in Oslo, and some city must always have a copy. Each has its own price for keeping it, and sending it costs $4. Nobody in Iceland asks for it, but the cheapest plan sends it there to wait through the quiet hours. We call that parking. Drag Iceland's price to the right, until parking no longer pays.",
      figure: "diagram",
      controls: "transferPrice",
      preset: "cheap-storage",
      algorithms: ["optimal"],
    },
    {
      text: "Each cell of the table is the whole bill so far, for one way to serve a request. To “send early” is to let the copy wait where it will be needed. Row 5 adds to the $10 of row 4. Either Oslo keeps its copy for 12 more hours and sends it: $10 + $12 + $4 = $26. Or we park it for 11 hours: $10 + $4 + $2.75 + $4 = $20.75.",
      figure: "diagram",
      preset: "cheap-storage",
      algorithms: ["optimal"],
      step: 4,
    },
    {
      text: "A real cache cannot see the quiet hours coming. After each request, the break-even rule keeps the copy until that has cost one transfer: 4 hours in Oslo, 2 in Paris. This is the break-even time. The last copy may not be deleted then. If its city costs over three times as much as the cheapest, it is parked until the next request.",
      figure: "race",
      controls: "transferPrice",
      preset: "cheap-storage",
      algorithms: ["break-even"],
    },
    {
      text: "Now every city charges $1 an hour, so the break-even time is 4 hours. Each request comes with a prediction: will this city ask again within that time? If yes, we keep the copy for 4 hours. If no, we keep it a little, in case that is wrong: at a caution of 0.25, for 1 hour. Raise the caution to 1, to see the bill without predictions.",
      figure: "race",
      controls: "caution",
      preset: "forecast",
      options: { accuracy: 1 },
    },
    {
      text: "Here each prediction is right 9 times in 10, and a “!” marks the wrong ones. A wrong yes keeps a copy for a request that never comes, as in Lisbon. A wrong no deletes a copy too soon, so that it must be sent again, as in Oslo and Paris. Lower the accuracy, and watch the bill.",
      figure: "race",
      controls: "accuracy",
      preset: "forecast",
    },
    {
      text: "At the left no prediction is wrong, and at the right all are. The flat line is the bill without predictions. The dashed lines are limits for any requests: the lower one if all predictions are right, and the upper one however wrong they are. Move the slider. Less caution gains more from good predictions, and loses more from bad ones.",
      figure: "predictions",
      controls: "caution",
      preset: "forecast",
    },
    {
      text: "Real predictions must come from the past. On this made-up website, the origin keeps everything for free, and a transfer costs $1. “Learned expiry” picks each timer from past requests, and we know no limit on its bill. “Predicted expiry” turns that pick into a yes or a no, and so has a limit. Raise the caution to 0.5: the limit falls from 11 times the optimum to 3, but this safety costs more here.",
      figure: "costs",
      controls: "caution",
      preset: "edges",
      options: { predictor: "learned", caution: 0.1 },
      algorithms: ["predicted", "learned"],
    },
  ],
};
