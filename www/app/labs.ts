// The labs, in the order of their tabs. Nothing else outside a lab's own folder names it.
import { EvictionLab } from "../labs/eviction/lab.js";
import { PlacementLab } from "../labs/placement/lab.js";
import { PreloadLab } from "../labs/preload/lab.js";
import { ScheduleLab } from "../labs/schedule/lab.js";

export const labs = [
  { name: "schedule", label: "Schedule", element: ScheduleLab },
  { name: "placement", label: "Placement", element: PlacementLab },
  { name: "eviction", label: "Eviction", element: EvictionLab },
  { name: "preload", label: "Preload", element: PreloadLab },
] as const;
