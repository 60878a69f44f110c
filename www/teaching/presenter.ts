// Presentation mode, and the keys of a lecturer's clicker.
import type { LitElement } from "lit";
import type { AnyLab } from "../labs/lab.js";
import type { Guide } from "./guide.js";

const MOVES: Record<string, number> = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1 };

export class Presenter {
  isOn = false;

  constructor(
    private readonly host: LitElement,
    private readonly guide: Guide,
    private readonly lab: () => AnyLab | undefined,
  ) {
    host.addEventListener("fullscreenchange", () => this.#set(host.matches(":fullscreen")));
  }

  #set(isOn: boolean): void {
    this.isOn = isOn;
    this.host.requestUpdate();
  }

  /** Where full screen is not allowed, the type still grows. */
  toggle(): void {
    this.#set(!this.isOn);
    if (this.isOn) this.host.requestFullscreen?.().catch(() => {});
    else if (this.host.matches(":fullscreen")) void document.exitFullscreen();
  }

  /** Takes a key only when there is something to step through, and the focused control has no use for it. */
  handleEvent(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
    const [target] = event.composedPath() as Element[];
    const isTyping = target?.matches?.(
      key.startsWith("Page") ? "textarea" : "input, select, textarea, .table",
    );
    if (event.defaultPrevented || altKey || ctrlKey || metaKey) return;
    // A host cannot see that one of our controls has the focus, and a slide show would take its keys.
    if (isTyping && key !== "Escape" && key !== "Tab") event.stopPropagation();
    if (isTyping || shiftKey) return;
    const lab = this.lab();
    const stepper = lab?.mode === "run" && (lab.stepper.isOpen || this.isOn) ? lab.stepper : undefined;
    const by = MOVES[key];
    // In a lesson the clicker turns its pages, and the arrows step within the figure.
    const mover = this.guide.isOpen && (key.startsWith("Page") || !stepper) ? this.guide : stepper;
    if (by && mover) mover.move(by);
    else if (key === " " && stepper?.isOpen && !target?.matches?.("button, summary")) stepper.playOrPause();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
