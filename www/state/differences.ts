// What two scenarios differ in, as a user sees it.
import type { Scenario } from "./scenario.js";
import { fileSourcesIn } from "./sources.js";

/** All that a control sets, by name and as text: the options, the algorithms, a workload's settings and a log's edges. */
function settingsOf({
  options,
  algorithms,
  source,
  target,
}: Scenario & { target?: unknown }): Map<string, string> {
  const ofData = source.kind === "workload" ? source.options : { edgeServers: source.options.edgeServers };
  const all = [
    ...Object.entries({ algorithms, target, ...options }),
    ...Object.entries(ofData).map(([name, value]) => [`data ${name}`, value] as const),
  ];
  return new Map(
    all.filter(([, value]) => value !== undefined).map(([name, value]) => [name, JSON.stringify(value)]),
  );
}

/** The settings of `one` that `other` lacks or has otherwise. Those of the data have "data " before their names. */
export function settingsBeyond(one: Scenario, other: Scenario | undefined): string[] {
  const others = other && settingsOf(other);
  return [...settingsOf(one)].filter(([name, value]) => others?.get(name) !== value).map(([name]) => name);
}

/** Whether both are one example with nothing changed. */
export function isSameExample(one: Scenario, other: Scenario): boolean {
  const rest = (scenario: Scenario): string =>
    JSON.stringify([
      scenario.preset,
      scenario.code,
      scenario.victims,
      scenario.exercise,
      fileSourcesIn(scenario)
        .map(({ id }) => id)
        .sort(),
    ]);
  return (
    rest(one) === rest(other) && settingsBeyond(one, other).length + settingsBeyond(other, one).length === 0
  );
}
