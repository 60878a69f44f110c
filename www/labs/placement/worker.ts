import { SweepData } from "../../pkg/core.js";
import type { LabWorker } from "../worker.js";
import { loadBlocks, loadServers, placementJobs, scorePlacement } from "./jobs.js";

export default {
  name: "placement",
  jobs: placementJobs,
  score: scorePlacement,
  otherNames: (context, { servers }) => loadServers(context, servers)?.servers.map(({ id }) => id) ?? [],
  sweepData(context, { source, servers, kind }, trace) {
    const blocks =
      source.kind === "file" && kind === "blocks" ? loadBlocks(context, source).blocks : undefined;
    return new SweepData(trace, undefined, { blocks, servers: loadServers(context, servers)?.servers });
  },
} satisfies LabWorker;
