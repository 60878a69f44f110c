// A scenario on a private trace, made fit to hand on: with only what the labs use of the trace, and under new names.
import { readPlan, writePlan } from "../api/plan-file.js";
import type { Context } from "../engine/context.js";
import type { LabWorker } from "../labs/worker.js";
import { SharedTrace } from "../pkg/core.js";
import { byServer } from "../state/by-server.js";
import type { FileSource, Scenario } from "../state/scenario.js";
import { splitGrouping, textSource } from "../state/sources.js";
import type { State } from "../state/stored.js";
import { readFile } from "../state/trace-jobs.js";

interface Request {
  state: State & { scenario: Scenario & { source: FileSource } };
  keepsNames: boolean;
  mostBytes: number;
}

type Rename = (name: string) => string;

const RATE_AXIS = "storageRates.";

/** The names that the labs make up themselves. */
const isOurs = (server: string): boolean => /^(e\d+|origin)$/.test(server);

function renamedPlan(context: Context, plan: FileSource, server: Rename, item: Rename): FileSource {
  const { holds, transfers } = readPlan(context.text(plan.file));
  const text = writePlan({
    holds: holds.map(({ server: at, items, from, to }) => ({
      server: server(at),
      items: items.map(item),
      from,
      to,
    })),
    transfers: transfers.map(({ from, to, items, time }) => ({
      from: server(from),
      to: server(to),
      items: items.map(item),
      time,
    })),
  });
  return textSource(plan.isEdited || !plan.isPrivate ? plan.file.name : "plan.json", text);
}

/** A name that the trace lacks may be that of a client whom a filter has left out. */
function renamer(
  noun: string,
  inTrace: (name: string) => string | undefined,
  stays: (name: string) => boolean,
): Rename {
  const others: string[] = [];
  return (name) => {
    const known = inTrace(name) ?? (stays(name) ? name : undefined);
    if (!known && !others.includes(name)) others.push(name);
    return known ?? `other ${noun} ${others.indexOf(name) + 1}`;
  };
}

function renamed(
  context: Context,
  { scenario, ...state }: State & { scenario: Scenario },
  trace: SharedTrace,
): State {
  const server = renamer("server", (name) => trace.server(name), isOurs);
  const item = renamer(
    "item",
    (name) => trace.item(name),
    () => false,
  );
  const [{ sweep }, { options, victims, plan }] = [state, scenario];
  const rates = [...byServer(options.storageRates)].map(([name, rate]) => [server(name), rate]);
  const axisName: Rename = (name) =>
    name.startsWith(RATE_AXIS) ? RATE_AXIS + server(name.slice(RATE_AXIS.length)) : name;
  return {
    ...state,
    sweep: sweep && { ...sweep, axes: sweep.axes.map((axis) => ({ ...axis, name: axisName(axis.name) })) },
    scenario: {
      ...scenario,
      options: {
        ...options,
        origin: typeof options.origin === "string" ? server(options.origin) : undefined,
        storageRates: rates.length > 0 ? Object.fromEntries(rates) : undefined,
      },
      victims: victims?.map(item),
      plan: plan && renamedPlan(context, plan, server, item),
    },
  };
}

export const shareJobs = (labs: readonly LabWorker[]) => ({
  /** Undefined if the trace would take more than `mostBytes`. */
  shareState(context: Context, { state, keepsNames, mostBytes }: Request): State | undefined {
    const { source } = state.scenario;
    const known = labs.find(({ name }) => name === state.lab)?.otherNames?.(context, state.scenario) ?? [];
    const { trace, written } = context.keep("shared", [source, keepsNames, known, mostBytes], () => {
      const trace = new SharedTrace(readFile(context, source), keepsNames, known);
      const [name, text] = [keepsNames ? source.file.name : "shared trace", trace.text(mostBytes)];
      const written =
        text === undefined ? undefined : textSource(name, text, splitGrouping(source.options).grouping);
      return { trace, written, free: () => trace.free() };
    });
    if (!written) return undefined;
    const shared = { ...state, scenario: { ...state.scenario, source: { ...written, isShared: true } } };
    return keepsNames ? shared : renamed(context, shared, trace);
  },
});

declare module "../engine/jobs.js" {
  interface Jobs extends ReturnType<typeof shareJobs> {}
}
