// Two steps past the papers' model: servers with their own prices, and predictions.
import type { Lesson } from "./lessons.js";

export const pricesLesson: Lesson = {
  name: "prices",
  label: "Unequal prices, and predictions",
  lab: "schedule",
  steps: [
    {
      text: "Each city has its own price for keeping the video, and sending it costs $4. Nobody in Iceland asks for it. But some city must keep it through the quiet hours, so the cheapest plan sends it there to wait. We call that parking. Drag Iceland's price up, until parking no longer pays.",
      figure: "diagram",
      controls: "transferPrice",
      preset: "cheap-storage",
      algorithms: ["optimal"],
    },
    {
      text: "Dynamic programming finds that plan one request at a time, and notes the lowest bill so far. With equal prices it weighs two ways, keep and transfer. Now there are two more: send the copy early to the city that will ask, or park it.",
      figure: "diagram",
      preset: "cheap-storage",
      algorithms: ["optimal"],
      step: 4,
    },
    {
      text: "A real cache cannot see the quiet hours coming. So it keeps each copy until the rent has added up to $4: for 4 hours in Oslo, and 2 in Paris. It then parks the last copy, if its city costs over three times as much as the cheapest. We have never seen it pay more than three times the best bill.",
      figure: "race",
      controls: "transferPrice",
      preset: "cheap-storage",
      algorithms: ["break-even"],
    },
    {
      text: "Back to one price, but now with a forecast: will this city ask again within 4 hours? If yes, keep the copy for 4 hours. If no, keep it for only a share of that time, called the caution. Our forecast is simulated by looking at the future, and here it is always right. Less caution then saves money.",
      figure: "race",
      controls: "caution",
      preset: "forecast",
      options: { accuracy: 1 },
    },
    {
      text: "Forecasts can be wrong. From left to right, more and more of them are. Move the slider. Little caution gains most from a good forecast, but the limit on what a bad one can cost is then far higher. At a caution of 1, the forecast is ignored.",
      figure: "predictions",
      controls: "caution",
      preset: "forecast",
    },
    {
      text: "A real forecast must come from the past. On this synthetic site it comes from the learned expiry, which alone has no limit that we know of. With a caution of 0.5, the limit is three times the best bill, whatever it gets wrong. That safety has a price: compare the bars.",
      figure: "costs",
      controls: "caution",
      preset: "edges",
      options: { billUntil: "end", predictor: "learned" },
      algorithms: ["predicted", "learned", "ttl"],
    },
  ],
};
