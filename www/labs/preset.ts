// A lab's examples.

/** One of a lab's examples. */
export type Preset<Scenario> = Scenario & { name: string; label: string };

export function fromPreset<Scenario>({ name, label, ...scenario }: Preset<Scenario>): Scenario {
  return { ...scenario, preset: name } as Scenario;
}
