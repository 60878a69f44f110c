import { SweepData } from "../../pkg/core.js";
import type { LabWorker } from "../worker.js";
import { evictionJobs, loadGraph, scoreEviction } from "./jobs.js";

export default {
  name: "eviction",
  jobs: evictionJobs,
  score: scoreEviction,
  otherNames: (context, { graph }) => (graph ? loadGraph(context, graph).names(2 ** 31) : []),
  sweepData: (context, { graph }, trace) =>
    new SweepData(trace, graph && loadGraph(context, graph).share(), {}),
} satisfies LabWorker;
