// The labs, in the order of their tabs.
import type { Lab } from "../element/lab.js";
import type { Scenario } from "../engine/protocol.js";
import type { Report } from "../pkg/types.js";
import { EvictionLab } from "./eviction/lab.js";
import { PlacementLab } from "./placement/lab.js";
import { PreloadLab } from "./preload/lab.js";
import { ScheduleLab } from "./schedule/lab.js";

export const labs = [
  { name: "schedule", label: "Schedule", element: ScheduleLab },
  { name: "placement", label: "Placement", element: PlacementLab },
  { name: "eviction", label: "Eviction", element: EvictionLab },
  { name: "preload", label: "Preload", element: PreloadLab },
] as const;

export type AnyLab = Lab<Scenario, { report: Report }>;
