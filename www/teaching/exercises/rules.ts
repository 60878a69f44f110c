// How a scenario becomes an exercise, and how an attempt is judged.
import type { Contract } from "../../labs/contract.js";
import type { Exercise, Scenario, Score } from "../../state/scenario.js";

export const NO_PROTECTION =
  "Answers are only hidden in the student's own browser, which is no protection against a determined student.";

export const ASKS: Record<Exercise["asks"], string> = {
  plan: "Draw a plan",
  victims: "Pick the victims",
  code: "Write code",
};

/** The algorithms to run: the student's, and the answers once they are revealed. A lab needs at least one. */
export function algorithmsFor({ asks, answers }: Exercise, isRevealed: boolean): string[] {
  return asks !== "code" ? [...answers] : isRevealed ? ["own", ...answers] : ["own"];
}

/** The scenario as a student first sees it. `code` is what the editor begins with. */
export function asExercise(scenario: Scenario, exercise: Exercise, code: string): Scenario {
  const { asks } = exercise;
  return {
    ...scenario,
    exercise,
    algorithms: algorithmsFor(exercise, false),
    isRevealed: undefined,
    plan: undefined,
    victims: asks === "victims" ? [] : undefined,
    code: asks === "code" ? code : undefined,
  };
}

/** Undefined while there is no score. */
export function isMet(
  { value, best }: Score,
  { target = best }: Pick<Exercise, "target">,
  { lowerIsBetter }: Contract["measure"],
): boolean | undefined {
  const slack = 1e-9 * Math.abs(target);
  return value === undefined ? undefined : lowerIsBetter ? value <= target + slack : value >= target - slack;
}

export const spell = (value: number): string =>
  value.toLocaleString("en-US", {
    maximumSignificantDigits: Math.abs(value) < 1e5 ? 6 : Math.floor(Math.log10(Math.abs(value))) + 1,
  });

export const nameOfBest = ({ isExact }: Score): string => (isExact ? "optimum" : "bound");
