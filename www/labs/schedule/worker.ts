import { SweepData } from "../../pkg/core.js";
import type { LabWorker } from "../worker.js";
import { explorerJobs } from "./explorer-jobs.js";
import { scheduleJobs } from "./jobs.js";
import { scoreSchedule } from "./score.js";

export default {
  name: "schedule",
  jobs: { ...scheduleJobs, ...explorerJobs },
  score: scoreSchedule,
  sweepData: (_context, _scenario, trace) => new SweepData(trace, undefined, {}),
} satisfies LabWorker;
