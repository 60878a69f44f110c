// Everything that the package exports, except `init`, which differs between browsers and Node.
export type {
  Audit,
  ColumnChoice,
  Cost,
  Hold,
  Plan,
  Preview,
  ReadOptions,
  ScheduleOptions,
  Summary,
  TaxisOptions,
  Transfer,
  ZipfOptions,
} from "../pkg/types.js";
export type { Data } from "./bytes.js";
export type { PlaygroundError } from "./errors.js";
export { audit, type Schedule, schedule } from "./schedule.js";
export { generateTrace, previewTrace, readTrace, type Trace } from "./trace.js";
