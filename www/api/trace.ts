import type {
  LoopOptions,
  PagesOptions,
  Preview,
  Profile,
  ReadOptions,
  ScanOptions,
  ShiftOptions,
  Summary,
  TaxisOptions,
  ZipfOptions,
} from "../pkg/types.js";
import { byteSource, type Data } from "./bytes.js";
import { withCore } from "./core.js";
import { fault } from "./errors.js";
import { traces } from "./handles.js";
import { type FileAtPath, withSource } from "./paths.js";

/** Requests in time order, held in wasm memory. */
export interface Trace {
  readonly summary: Summary;
  /** Gives the memory back now. Otherwise the garbage collector does, in its own time. */
  free(): void;
}

/** One of several files that make a trace together. */
export interface NamedFile {
  name: string;
  data: Data;
}

/** Reads a trace, telling its format and columns from the content unless `options` say otherwise. */
export function readTrace(data: Data | FileAtPath | readonly NamedFile[], options?: ReadOptions): Trace {
  return withCore((core) => {
    if (!Array.isArray(data))
      return withSource(data as Data | FileAtPath, (source) =>
        traces.wrap(core, core.TraceHandle.read([source], options)),
      );
    if (data.length === 0 || !data.every((file) => typeof file?.name === "string")) {
      throw fault(
        "invalid-input",
        "A list as data must hold at least one file, each as { name, data }.",
        "data",
      );
    }
    return traces.wrap(
      core,
      core.TraceHandle.read(
        data.map((file) => byteSource(file.data, file.name)),
        options,
      ),
    );
  });
}

/** A file's first rows and the columns that `readTrace` would take, without reading the rest. */
export function previewTrace(data: Data | FileAtPath, options?: ReadOptions): Preview {
  return withCore((core) => withSource(data, (source) => core.TraceHandle.preview(source, options)));
}

/** What a trace is like. Each part has its `meaning` for a cache, in one sentence. */
export function profile(trace: Trace): Profile {
  return withCore((core) => traces.unwrap(core, trace).profile());
}

/** Makes a synthetic trace. The same options give the same trace everywhere. */
export function generateTrace(workload: "taxis", options?: TaxisOptions): Trace;
export function generateTrace(workload: "zipf", options?: ZipfOptions): Trace;
export function generateTrace(workload: "pages", options?: PagesOptions): Trace;
export function generateTrace(workload: "scan", options?: ScanOptions): Trace;
export function generateTrace(workload: "loop", options?: LoopOptions): Trace;
export function generateTrace(workload: "shift", options?: ShiftOptions): Trace;
export function generateTrace(workload: string, options?: object): Trace {
  return withCore((core) => traces.wrap(core, core.TraceHandle.generate(workload, options)));
}
