// The experiments, fetched when the gallery or one of their sweeps is first shown.
import type { TemplateResult } from "lit";
import type { AnyLab } from "../../labs/lab.js";
import type { Scenario } from "../../state/scenario.js";
import type { Claims } from "../../sweep/sweeper.js";
import { Lazy } from "../../ui/lazy.js";
import { type Experiment, planOf, scenarioOf, sourceOf } from "./experiment.js";

export const loadExperiments = (host: { requestUpdate(): void }): Lazy<typeof import("./later.js")> =>
  new Lazy(host, () => import("./later.js"));

export function claimsFor(lab: AnyLab): Claims {
  const lazy = loadExperiments(lab);
  const named = (wanted: string): Experiment | undefined =>
    lazy.module?.experiments.find(({ name }) => name === wanted);
  return {
    get isLoading(): boolean {
      return lazy.isLoading;
    },
    title(name): string | undefined {
      const experiment = named(name);
      return experiment && `${sourceOf(experiment)}: ${experiment.title}`;
    },
    card(name, ...run): TemplateResult | undefined {
      const experiment = named(name);
      return experiment && lazy.module?.claimCard(experiment, ...run);
    },
  };
}

/** On the user's own data, only the experiment's options, algorithms and sweep are taken. */
export function runExperiment(lab: AnyLab, experiment: Experiment, onOwnData: boolean): void {
  const [preset, plan] = [scenarioOf(experiment), planOf(experiment)];
  const algorithms = preset.algorithms.filter((name) => name !== "urb" || lab.scenario.graph);
  const options = { ...lab.scenario.options, ...preset.options, ...experiment.ownOptions };
  const own: Scenario = { ...lab.scenario, options, algorithms };
  const sweep = onOwnData && experiment.ownAxis ? { ...plan, axes: [experiment.ownAxis] } : plan;
  lab.state = { scenario: onOwnData ? own : preset, mode: "sweep", sweep };
}
