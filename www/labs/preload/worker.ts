import { SweepData } from "../../pkg/core.js";
import type { LabWorker } from "../worker.js";
import { loadItems, preloadJobs, scorePreload } from "./jobs.js";

export default {
  name: "preload",
  jobs: preloadJobs,
  score: scorePreload,
  sweepData(context, { source }) {
    const data = new SweepData(undefined, undefined, {});
    if (source.kind === "file") data.setItems(loadItems(context, source));
    return data;
  },
} satisfies LabWorker;
