// A lab's examples.
import { catalog } from "../pkg/catalog.js";
import type { Scenario as AnyScenario } from "../state/scenario.js";

/** One of a lab's examples. One that `isRetired` is in no menu, and stays for the embeds that name it. */
export type Preset<Scenario> = Scenario & { name: string; label: string; isRetired?: boolean };

export function fromPreset<Scenario>({ name, label, isRetired, ...scenario }: Preset<Scenario>): Scenario {
  return { ...scenario, preset: name } as Scenario;
}

/** Synthetic data gets names such as Oslo and news, in place of s1 and d2. */
export function withReadableNames<Scenario extends AnyScenario>(scenario: Scenario): Scenario {
  const { source } = scenario;
  const declared = source.kind === "workload" ? catalog[source.workload as keyof typeof catalog] : [];
  return declared.some(({ name }) => name === "readableNames")
    ? { ...scenario, source: { ...source, options: { ...source.options, readableNames: true } } }
    : scenario;
}
