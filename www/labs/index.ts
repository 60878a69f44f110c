// The labs, in the order of their tabs.
import { ScheduleLab } from "./schedule/lab.js";

export const labs = [{ name: "schedule", label: "Schedule", element: ScheduleLab }] as const;
