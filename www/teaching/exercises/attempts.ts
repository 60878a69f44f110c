// A student's work at each exercise, so that opening the exercise again does not replace it with the starter.
import { digestOf } from "../../state/digest.js";
import type { Scenario, Source } from "../../state/scenario.js";
import { editedSource } from "../../state/sources.js";
import { textOf } from "../../state/text.js";
import type { Attempt, Work, Workspace } from "../../state/workspace.js";
import { algorithmsFor } from "./rules.js";

/** A digest of an exercise with its data and settings, but for the `ignored` ones. */
function keyWithout(
  ignored: string[],
  lab: string,
  { exercise, source, options, graph, servers }: Scenario,
): string {
  const sorted = (value: object | undefined): unknown =>
    Object.entries(value ?? {})
      .filter(([name, member]) => member !== undefined && !ignored.includes(name))
      .sort(([a], [b]) => (a < b ? -1 : 1));
  const data = (source: Source | undefined): unknown =>
    source && [source.kind === "file" ? source.id : source.workload, sorted(source.options)];
  return digestOf([lab, sorted(exercise), sorted(options), [source, graph, servers].map(data)]);
}

/**
 * The same for two scenarios just when they set the same problem. A currency sign is no part of the problem. Nor are the
 * names of synthetic data, unless the work is a plan or a list of victims, which is written in those names.
 */
export const exerciseKey = (lab: string, scenario: Scenario): string =>
  keyWithout(
    scenario.exercise?.asks === "code" ? ["currency", "readableNames"] : ["currency"],
    lab,
    scenario,
  );

export const withWork = (scenario: Scenario, { code, victims, plan }: Work): Scenario => ({
  ...scenario,
  code,
  victims,
  plan: plan && editedSource(plan.name, plan.text),
});

export async function workOf({ code, victims, plan }: Scenario): Promise<Work> {
  return { code, victims, plan: plan && { name: plan.file.name, text: await textOf(plan.file) } };
}

const fingerprint = ({ code, victims, plan }: Scenario): string => digestOf([code, victims, plan?.id]);

export class Attempts {
  /** By exercise, the work that was last opened or kept. Only a change from that is the student's doing. */
  readonly #known = new Map<string, string>();
  /** By exercise, the student's own work while other work is on show. */
  readonly putAside = new Map<string, Work>();

  constructor(private readonly workspace: Workspace) {}

  /** A scenario that is being opened. If it has only the exercise's starter, the student's work takes its place. */
  resume(lab: string, scenario: Scenario): Scenario {
    if (!scenario.exercise) return scenario;
    const key = exerciseKey(lab, scenario);
    // A drawn plan and picked victims begin empty. Code begins as it was first seen.
    const start: Work = { code: scenario.code, victims: scenario.victims && [] };
    const { attempts } = this.workspace;
    // A browser may also hold the work under a key made of every setting.
    const attempt: Attempt = attempts[key] ??
      attempts[keyWithout([], lab, scenario)] ?? { start, work: start };
    if (!attempts[key]) this.workspace.keepAttempt(key, attempt);

    const [starter, own] = [attempt.start, attempt.work].map((work) => withWork(scenario, work)) as [
      Scenario,
      Scenario,
    ];
    const shown = fingerprint(scenario) === fingerprint(starter) ? own : scenario;
    if (![shown, starter].map(fingerprint).includes(fingerprint(own))) this.putAside.set(key, attempt.work);
    this.#known.set(key, fingerprint(shown));
    return attempt.isRevealed
      ? { ...shown, isRevealed: true, algorithms: algorithmsFor(scenario.exercise, true) }
      : shown;
  }

  /** Keeps the work in a scenario, if the student has changed it. */
  async note(lab: string, scenario: Scenario): Promise<void> {
    if (!scenario.exercise) return;
    const [key, now] = [exerciseKey(lab, scenario), fingerprint(scenario)];
    const keep = (change: Partial<Attempt>): void => {
      const attempt = this.workspace.attempts[key];
      if (attempt) this.workspace.keepAttempt(key, { ...attempt, ...change });
    };
    if (scenario.isRevealed && !this.workspace.attempts[key]?.isRevealed) keep({ isRevealed: true });
    if (this.#known.get(key) === now) return;
    this.#known.set(key, now);
    const work = await workOf(scenario);
    if (this.#known.get(key) === now) keep({ work });
  }

  /** An exercise as it was set, without the student's work or the answers. */
  asSet(lab: string, scenario: Scenario): Scenario {
    if (!scenario.exercise) return scenario;
    const start = this.workspace.attempts[exerciseKey(lab, scenario)]?.start ?? {};
    return {
      ...withWork(scenario, start),
      isRevealed: undefined,
      algorithms: algorithmsFor(scenario.exercise, false),
    };
  }

  /** The scenario with other work in it, by default the starter. What it had is put aside, and so is not lost. */
  async replaced(lab: string, scenario: Scenario, other?: Work): Promise<Scenario> {
    const key = exerciseKey(lab, scenario);
    const work = other ?? this.workspace.attempts[key]?.start ?? {};
    const next = withWork(scenario, work);
    if (other) this.putAside.delete(key);
    else if (fingerprint(next) !== fingerprint(scenario)) this.putAside.set(key, await workOf(scenario));
    // A new source object makes the drawing tools begin anew.
    return { ...next, source: { ...next.source } };
  }
}
