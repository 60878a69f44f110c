// The events that <cache-playground> sends to its host page.
import type { Failure } from "../engine/protocol.js";

export interface Events {
  /** A run has finished. `results` has each algorithm's total cost, utility, hit ratio or saving. */
  "cache-result": { lab: string; headline: string; notes: string[]; results: Record<string, number> };
  "cache-error": Failure;
  /** Something that a link would hold has changed. */
  "cache-change": { lab: string };
}

export function announce<Name extends keyof Events>(
  from: EventTarget,
  name: Name,
  detail: Events[Name],
): void {
  from.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}
