// A lab's examples. The menu, an embed, a lesson and an exercise all get one just as it is declared.
import type { Values } from "../engine/protocol.js";
import type { Source } from "../state/scenario.js";

export type Preset<Scenario> = Scenario & { name: string; label: string };

export function fromPreset<Scenario>({ name, label, ...scenario }: Preset<Scenario>): Scenario {
  return { ...scenario, preset: name } as Scenario;
}

/** Generated data with names such as Oslo and news, in place of s1 and d2. */
export const synthetic = (workload: string, options: Values = {}): Source => ({
  kind: "workload",
  workload,
  options: { ...options, readableNames: true },
});
