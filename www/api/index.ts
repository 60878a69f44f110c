// Everything that the package exports, except `init`, which differs between browsers and Node.
export type {
  Assigned,
  AssignmentProblem,
  AssignOptions,
  Audit,
  Block,
  BlocksOptions,
  BlockTable,
  ClosenessOptions,
  ColumnChoice,
  Cost,
  GraphOptions,
  GraphSummary,
  Hold,
  Item,
  ItemsOptions,
  ItemTable,
  Placed,
  PlacedCopy,
  PlacementOptions,
  Plan,
  Preload,
  PreloadOptions,
  Preview,
  Prices,
  ReadBlocksOptions,
  ReadFileOptions,
  ReadGraphOptions,
  ReadItemsOptions,
  ReadOptions,
  ReadServersOptions,
  ScheduleOptions,
  Server,
  ServerTable,
  Simulated,
  SocialOptions,
  Summary,
  SweepRow,
  Tally,
  TaxisOptions,
  Transfer,
  ZipfOptions,
} from "../pkg/types.js";
export type { Data } from "./bytes.js";
export type { PlaygroundError } from "./errors.js";
export {
  closeness,
  type EvictOptions,
  evict,
  evictSocial,
  type Graph,
  generateGraph,
  readGraph,
  socialTrace,
} from "./eviction.js";
export {
  assign,
  generateBlocks,
  type PlacementProblem,
  place,
  readAssignments,
  readBlocks,
  readServers,
  simulatePlacement,
} from "./placement.js";
export { type PlanFile, readPlan, writePlan } from "./plan-file.js";
export { generateItems, preload, readItems } from "./preload.js";
export { audit, type Schedule, schedule, suggestPrices } from "./schedule.js";
export { type SweepAxis, type SweepData, type SweepOptions, sweep } from "./sweep.js";
export { generateTrace, type NamedFile, previewTrace, readTrace, type Trace } from "./trace.js";
