// From an experiment's runs in every set-up to its verdict.
import type { SweepRow } from "../../pkg/types.js";
import { Curves, Missing } from "./curves.js";
import type { Choice, Experiment, OpenSetting, SetUp } from "./experiment.js";

/** What one set-up gave. */
export interface Outcome {
  /** Undefined if the claim cannot be tested, at all or in this set-up. */
  holds: boolean | undefined;
  /** The same, for the experiment's other reading. */
  holdsOtherwise?: boolean | undefined;
  /** One for each of the experiment's. NaN where the run has none. */
  magnitudes: number[];
}

export interface Verdict {
  verdict: "Holds" | "Depends on the set-up" | "Does not hold" | "Cannot be tested";
  /** In how many set-ups, and what decides. */
  reason: string;
  /** Our range for each magnitude. */
  ranges: string[];
}

/** Every combination of the open settings' choices. */
export function setUpsOf({ open }: Experiment): SetUp[] {
  return open.reduce<SetUp[]>(
    (setUps, { choices }) => setUps.flatMap((setUp) => choices.map((choice) => [...setUp, choice])),
    [[]],
  );
}

function orElse<T>(find: () => T, fallback: T): T {
  try {
    return find();
  } catch (error) {
    if (error instanceof Missing) return fallback;
    throw error;
  }
}

/** Undefined when the rows lack what the claim needs. */
export function outcomeOf(
  experiment: Experiment,
  rows: readonly SweepRow[],
  algorithms: readonly string[],
): Outcome | undefined {
  const { axis, measure, test, otherReading } = experiment;
  const curves = new Curves(rows, axis, measure, algorithms);
  const magnitudes = experiment.magnitudes.map((magnitude) =>
    orElse(() => magnitude.measure(curves), Number.NaN),
  );
  return orElse<Outcome | undefined>(
    () => ({
      holds: typeof test === "string" ? undefined : test(curves),
      holdsOtherwise: otherReading?.test(curves),
      magnitudes,
    }),
    undefined,
  );
}

type Run = { setUp: SetUp; outcome: Outcome };

const held = (runs: readonly Run[]): number => runs.filter(({ outcome }) => outcome.holds).length;

/** The setting whose choices differ most in how often the claim holds. */
function decider(open: readonly OpenSetting[], runs: readonly Run[]): string {
  const under = (choice: Choice): Run[] => runs.filter(({ setUp }) => setUp.includes(choice));
  const tried = ({ choices }: OpenSetting): Choice[] => choices.filter((choice) => under(choice).length > 0);
  const spread = (setting: OpenSetting): number => {
    const shares = tried(setting).map((choice) => held(under(choice)) / under(choice).length);
    return Math.max(...shares) - Math.min(...shares);
  };
  const setting = open.reduce((best, other) => (spread(other) > spread(best) ? other : best));
  const counts = tried(setting).map(
    (choice) => `${held(under(choice))} of ${under(choice).length} with “${choice.label}”`,
  );
  const isAlone = setting.choices.every((choice) => [0, under(choice).length].includes(held(under(choice))));
  return `What ${isAlone ? "decides" : "matters most"} is ${setting.name}: ${counts.join(", ")}.`;
}

/** `runs` are those that count. */
function judge(open: readonly OpenSetting[], runs: readonly Run[]): Omit<Verdict, "ranges"> {
  const [holds, all] = [held(runs), runs.length];
  if (all === 0) return { verdict: "Cannot be tested", reason: "No set-up tells the algorithms apart." };
  if (holds === all)
    return { verdict: "Holds", reason: all > 1 ? `In all ${all} set-ups.` : "In the one set-up." };
  if (holds === 0)
    return {
      verdict: "Does not hold",
      reason: all > 1 ? `It fails in all ${all} set-ups.` : "The run is a counterexample.",
    };
  return {
    verdict: "Depends on the set-up",
    reason: `It holds in ${holds} of ${all}. ${decider(open, runs)}`,
  };
}

export function verdictOf(
  { open, test, otherReading, magnitudes }: Experiment,
  runs: readonly Run[],
): Verdict {
  const ranges = magnitudes.map(({ format }, place) => {
    const values = runs.map(({ outcome }) => outcome.magnitudes[place] ?? Number.NaN).filter(Number.isFinite);
    if (values.length === 0) return "undefined";
    const range = [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(" to ");
    return values.length < runs.length ? `${range}, where defined` : range;
  });
  if (typeof test === "string") return { verdict: "Cannot be tested", reason: test, ranges };
  const counted = runs.filter(({ outcome }) => outcome.holds !== undefined);
  const { verdict, reason } = judge(open, counted);
  const ties = runs.length - counted.length;
  const otherwise = runs.flatMap(({ outcome }) => outcome.holdsOtherwise ?? []);
  const sentences = [
    reason,
    ties > 0 && `${ties} more ${ties === 1 ? "is" : "are"} not counted, since the algorithms all tie there.`,
    otherReading &&
      `${otherReading.lead}, it holds in ${otherwise.filter(Boolean).length} of ${otherwise.length}.`,
  ];
  return { verdict, reason: sentences.filter(Boolean).join(" "), ranges };
}
