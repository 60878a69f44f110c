// The types of `cache-playground/element`. docs/embedding.md describes each member.
import type { Events } from "../ui/events.js";

export interface CachePlaygroundElement extends HTMLElement {
  lab: string;
  preset: string | undefined;
  algorithms: string | undefined;
  /** JSON. */
  settings: string | undefined;
  trace: string | undefined;
  src: string | undefined;
  scenario: string | undefined;
  lesson: string | undefined;
  figure: string | undefined;
  controls: string | undefined;
  bare: boolean;
  play: boolean;
  /** In CSS pixels. */
  height: number | undefined;
  theme: string;
}

type EventMap = { [Name in keyof Events]: CustomEvent<Events[Name]> };

declare global {
  interface HTMLElementTagNameMap {
    "cache-playground": CachePlaygroundElement;
  }
  interface GlobalEventHandlersEventMap extends EventMap {}
}
