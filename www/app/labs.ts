// The labs, in the order of their tabs. Nothing else outside a lab's own folder names it.

import { EvictionLab } from "../labs/eviction/lab.js";
import type { AnyLab } from "../labs/lab.js";
import { PlacementLab } from "../labs/placement/lab.js";
import { PreloadLab } from "../labs/preload/lab.js";
import { ScheduleLab } from "../labs/schedule/lab.js";
import type { State } from "../state/stored.js";
import type { FileManager } from "../state/workspace.js";
import { claimsFor } from "../teaching/experiments/loader.js";

export const labs = [
  { name: "schedule", label: "Schedule", element: ScheduleLab },
  { name: "placement", label: "Placement", element: PlacementLab },
  { name: "eviction", label: "Eviction", element: EvictionLab },
  { name: "preload", label: "Preload", element: PreloadLab },
] as const;

export const isLab = (name: string): boolean => labs.some((lab) => lab.name === name);

/** One element's labs. Each is made when it is first opened, and then keeps its state. */
export class OpenLabs {
  readonly opened = new Map<string, AnyLab>();
  /** The states that labs had before a reload. Each gets its own when it is first opened. */
  readonly unopened = new Map<string, State>();

  constructor(private readonly fileManager: () => FileManager) {}

  /** An unknown name gives the first lab. */
  named(name: string): AnyLab {
    const { name: known, element } = labs.find((lab) => lab.name === name) ?? labs[0];
    const opened = this.opened.get(known);
    if (opened) return opened;
    const lab: AnyLab = new element();
    lab.fileManager = this.fileManager();
    lab.sweeper.claims = claimsFor(lab);
    const { scenario, mode = "run", sweep, step } = this.unopened.get(known) ?? {};
    if (scenario) lab.restore({ scenario, mode, sweep, step });
    this.opened.set(known, lab);
    return lab;
  }
}
