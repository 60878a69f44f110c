import type {
  Assigned,
  AssignmentProblem,
  AssignOptions,
  Block,
  BlocksOptions,
  BlockTable,
  Placed,
  PlacementOptions,
  ReadBlocksOptions,
  ReadFileOptions,
  ReadServersOptions,
  Server,
  ServerTable,
  Simulated,
} from "../pkg/types.js";
import { byteSource, type Data } from "./bytes.js";
import { withCore } from "./core.js";
import { traces } from "./handles.js";
import { withOptions } from "./own.js";
import type { Trace } from "./trace.js";

/** Blocks from a table or a trace. Without `servers`, there are synthetic ones. */
export type PlacementProblem = { servers?: readonly Server[] | undefined } & (
  | { blocks: readonly Block[]; now?: number | undefined; trace?: undefined }
  | { trace: Trace }
);

/** Places blocks on edge servers under the paper's utility model. */
export function place(problem: PlacementProblem, options?: PlacementOptions): Placed {
  return withOptions(options, (core, options) =>
    core.solvePlacement(problem?.trace && traces.unwrap(core, problem.trace).share(), problem, options),
  );
}

/** Replays a trace in rounds, and places the blocks that were missed after each. */
export function simulatePlacement(
  problem: { trace: Trace; servers?: readonly Server[] | undefined },
  options?: PlacementOptions,
): Simulated {
  return withOptions(options, (core, options) =>
    core.simulateRounds(traces.unwrap(core, problem?.trace), problem, options),
  );
}

/** Solves a generalised assignment problem by tabu search: every block goes to one server, for the most profit or the least cost. */
export function assign(problem: AssignmentProblem, options?: AssignOptions): Assigned {
  return withCore((core) => core.solveAssignment(problem, options));
}

export function readBlocks(data: Data, options?: ReadBlocksOptions): BlockTable {
  return withCore((core) => core.readBlockTable(byteSource(data), options));
}

export function readServers(data: Data, options?: ReadServersOptions): ServerTable {
  return withCore((core) => core.readServerTable(byteSource(data), options));
}

/** Reads the problems of an OR-Library assignment file. */
export function readAssignments(data: Data, options?: ReadFileOptions): AssignmentProblem[] {
  return withCore((core) => core.readAssignmentFile(byteSource(data), options));
}

/** Makes synthetic blocks. */
export function generateBlocks(options?: BlocksOptions): BlockTable {
  return withCore((core) => core.generateBlockTable(options));
}
