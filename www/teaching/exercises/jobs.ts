// Scoring an attempt, in a worker.
import type { Context } from "../../engine/context.js";
import type { Scorer } from "../../labs/worker.js";
import type { Scenario, Score } from "../../state/scenario.js";

/** `scorers` are by the labs' names. */
export const exerciseJobs = (scorers: Record<string, Scorer>) => ({
  scoreAttempt: (context: Context, { lab, problem }: { lab: string; problem: Scenario }): Score =>
    (scorers[lab] as Scorer)(context, problem, problem.exercise?.asks ?? "code"),
});

declare module "../../engine/jobs.js" {
  interface Jobs extends ReturnType<typeof exerciseJobs> {}
}
