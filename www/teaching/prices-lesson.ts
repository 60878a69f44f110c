// Two steps past the papers' model: servers with their own prices, and predictions.
import type { Lesson } from "./lessons.js";

export const pricesLesson: Lesson = {
  name: "prices",
  label: "Unequal prices, and predictions",
  lab: "schedule",
  steps: [
    {
      text: "Each city has its own price for keeping the video, and sending it costs $4. Nobody in Iceland asks for it. But some city must keep it through the quiet hours, so the cheapest plan sends it there to wait. We call that parking. Drag Iceland's price to the right, until parking no longer pays.",
      figure: "diagram",
      controls: "transferPrice",
      preset: "cheap-storage",
      algorithms: ["optimal"],
    },
    {
      text: "The table finds that plan one request at a time. Each cell is the whole bill so far for one way to serve the request, and a blank means that this way makes no sense. Row 5 parks: $10 up to row 4, then $4 to Iceland, 11 hours there for $2.75, and $4 to Rome. That makes $20.75.",
      figure: "diagram",
      preset: "cheap-storage",
      algorithms: ["optimal"],
      step: 4,
    },
    {
      text: "A real cache cannot see the quiet hours coming. So it keeps each copy until that has cost $4: for 4 hours in Oslo, and 2 in Paris. It then parks the last copy, if its city costs over three times as much as the cheapest. We have never seen it pay more than three times the cheapest bill.",
      figure: "race",
      controls: "transferPrice",
      preset: "cheap-storage",
      algorithms: ["break-even"],
    },
    {
      text: "Now every city charges $1 an hour, and we get a prediction: will this city ask again within 4 hours? If yes, we keep the copy for 4 hours. If no, we still keep it for a while, in case that is wrong: at a caution of 0.25, for 1 hour. Here every prediction is right, so less caution saves money.",
      figure: "race",
      controls: "caution",
      preset: "forecast",
      options: { accuracy: 1 },
    },
    {
      text: "Predictions can be wrong: at the left none is, and at the right all are. The curve is a mean over many tries. Its left end stays under the lower dashed line, and all of it under the upper one. Move the slider. Less caution lowers the left end, but raises the upper line: bad advice can then cost more.",
      figure: "predictions",
      controls: "caution",
      preset: "forecast",
    },
    {
      text: "Real predictions must come from the past. Here is a made-up website with 20,000 requests. “Learned expiry” follows what it has learnt, and we know no limit on its bill. “Predicted expiry” takes that only as advice. Raise the caution to 0.5: its limit falls from 11 times the optimum to 3, but it pays more here.",
      figure: "costs",
      controls: "caution",
      preset: "edges",
      options: { billUntil: "end", predictor: "learned", caution: 0.1 },
      algorithms: ["predicted", "learned"],
    },
  ],
};
