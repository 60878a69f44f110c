import { LitElement } from "lit";

/** An element inside <cache-playground>. It has no shadow root of its own, so all share one style sheet and one set of ids. */
export class InnerElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** Registers an element, unless another copy of the script has. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** The form control on which an event happened. */
export function control(event: Event): HTMLInputElement {
  return event.currentTarget as HTMLInputElement;
}

/** "1 row", "2,500 rows". */
export function count(howMany: number, noun: string): string {
  return `${howMany.toLocaleString("en-US")} ${noun}${howMany === 1 ? "" : "s"}`;
}
