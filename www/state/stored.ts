// What a link or a saved file holds. Users keep these, so every version must open in every later release.

import { fromUint8Array, toUint8Array } from "js-base64";
import { catalog } from "../pkg/catalog.js";
import type { FileSource, Scenario, SweepPlan } from "./scenario.js";
import { bytesSource, fileSourcesIn, joined, textSource } from "./sources.js";
import { textOf } from "./text.js";

export interface LabState {
  scenario: Scenario;
  mode: "run" | "sweep";
  sweep?: SweepPlan | undefined;
  /** The step on show, if the user is stepping. */
  step?: number | undefined;
}

/** A lesson, and its page from 0. */
export interface Bookmark {
  name: string;
  page: number;
}

/** Figures that stand alone, and what stands beside them, as the element's attributes of these names say it. */
export interface Focus {
  figure: string | undefined;
  controls?: string | undefined;
}

export interface Pile {
  handIns: readonly FileSource[];
  /** The exercises that were open when hand-ins came, to mark by. */
  papers: readonly { lab: string; scenario: Scenario }[];
}

/** The open tab, and its lab's state. The gallery has none. */
export type State = {
  lab: string;
  lesson?: Bookmark | undefined;
  focus?: Focus | undefined;
  /** A shared report, as the fragment of its link. */
  report?: string | undefined;
  /** The hand-ins that are being marked. No link or file holds them. */
  pile?: Pile | undefined;
} & Partial<LabState>;

const SCENARIO_FORMAT = "cache-playground-scenario";
/**
 * Version 2 adds code and exercises, and version 3 shared traces and the report's assumptions. A state is written in the
 * lowest version that holds it, so that earlier releases open it too.
 */
const VERSION = 3;

function versionFor({ lab, scenario }: State): number {
  if (fileSourcesIn(scenario).some(({ isShared }) => isShared) || (lab === "report" && scenario)) return 3;
  return scenario?.code !== undefined || scenario?.exercise ? 2 : 1;
}

/** A file's content is text if it can be, and base64 otherwise. */
type StoredFile = { name: string; text: string } | { name: string; base64: string };

async function store(file: File): Promise<StoredFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return {
      name: file.name,
      text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes),
    };
  } catch {
    return { name: file.name, base64: fromUint8Array(bytes) };
  }
}

export function filesOf(state: State): File[] {
  const files: File[] = [];
  JSON.stringify(state, (_, value) => (value instanceof File ? files.push(value) : value));
  return files;
}

export async function toText(state: State): Promise<string> {
  const stored = new Map(
    await Promise.all(filesOf(state).map(async (file) => [file, await store(file)] as const)),
  );
  // A source's id follows from its content.
  const replace = (key: string, value: unknown): unknown =>
    ["id", "isEdited", "isPrivate"].includes(key) ? undefined : (stored.get(value as File) ?? value);
  return JSON.stringify({ format: SCENARIO_FORMAT, version: versionFor(state), ...state }, replace);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function need(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`its ${what} is missing or malformed`);
}

const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((text) => typeof text === "string");

function isExercise(exercise: unknown): boolean {
  const { title, task, asks, target, answers } = Object(exercise);
  return (
    isTexts([title, task]) &&
    isTexts(answers) &&
    ["plan", "victims", "code"].includes(asks) &&
    Number.isFinite(target ?? 0)
  );
}

function restoreFile(stored: unknown): FileSource {
  need(isObject(stored) && typeof stored.name === "string", "file");
  if (typeof stored.text === "string") return textSource(stored.name, stored.text);
  need(typeof stored.base64 === "string", "file");
  return bytesSource(stored.name, toUint8Array(stored.base64));
}

function restoreSource(source: unknown, what: string): object {
  need(isObject(source) && isObject(source.options), what);
  const { kind, options, workload, file, more = [], isShared } = source;
  if (kind === "workload") {
    need(typeof workload === "string" && Object.hasOwn(catalog, workload), "workload");
    return { kind, workload, options };
  }
  need(kind === "file" && Array.isArray(more), what);
  return {
    ...joined(restoreFile(file), more.map(restoreFile)),
    options,
    ...(isShared === true && { isShared }),
  };
}

/** A file grows by a third as base64, and by more where text needs escapes. */
const MOST_SAVED_BYTES = 500e6;

/** Throws a whole sentence. */
export async function fromFile(file: File): Promise<State> {
  if (file.size > MOST_SAVED_BYTES) throw new Error(`${file.name} is too large to be a saved scenario.`);
  try {
    const state = fromText(await textOf(file));
    // It may hold a log, with its names.
    if (!state.scenario?.preset) for (const source of fileSourcesIn(state.scenario)) source.isPrivate = true;
    return state;
  } catch (error) {
    const cause = error instanceof SyntaxError ? "it is not valid JSON" : (error as Error).message;
    throw new Error(`${file.name} cannot be opened as a scenario: ${cause}.`);
  }
}

/** Checks the shape. The labs check the values, as they do for anything that a user types. Throws a phrase such as "its sweep is missing". */
export function fromText(text: string): State {
  const stored: unknown = JSON.parse(text);
  need(isObject(stored) && stored.format === SCENARIO_FORMAT, "format name");
  if (![1, 2, VERSION].includes(stored.version as number))
    throw new Error(
      `it has version ${JSON.stringify(stored.version)}, and this release reads up to ${VERSION}`,
    );
  const { lab, scenario, mode, sweep, step, lesson, focus } = stored;
  need(typeof lab === "string", "lab");
  if (scenario === undefined) return { lab };
  need(isObject(scenario) && isObject(scenario.options), "scenario");
  need(
    Array.isArray(scenario.algorithms) &&
      (scenario.algorithms.length > 0 || lab === "report") &&
      scenario.algorithms.length < 100,
    "list of algorithms",
  );
  const { code, exercise, victims } = scenario;
  need(code === undefined || typeof code === "string", "code");
  need(victims === undefined || isTexts(victims), "list of victims");
  need(exercise === undefined || isExercise(exercise), "exercise");
  const isAxis = (axis: unknown): boolean =>
    isObject(axis) &&
    typeof axis.name === "string" &&
    typeof axis.values === "object" &&
    axis.values !== null;
  need(
    sweep === undefined || (isObject(sweep) && Array.isArray(sweep.axes) && sweep.axes.every(isAxis)),
    "sweep",
  );
  need(step === undefined || (Number.isInteger(step) && Number(step) >= 0), "step");
  need(
    lesson === undefined ||
      (isObject(lesson) && typeof lesson.name === "string" && Number.isInteger(lesson.page)),
    "lesson",
  );
  need(
    focus === undefined ||
      (isObject(focus) && Object.values(focus).every((text) => typeof text === "string")),
    "focus",
  );
  const sources = ["source", "graph", "servers", "plan"].filter(
    (name) => name === "source" || scenario[name] !== undefined,
  );
  const whole = {
    ...scenario,
    ...Object.fromEntries(sources.map((name) => [name, restoreSource(scenario[name], name)])),
  };
  return {
    lab,
    scenario: whole,
    mode: mode === "sweep" ? "sweep" : "run",
    sweep,
    step,
    lesson,
    focus,
  } as unknown as State;
}
