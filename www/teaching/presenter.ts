// Presentation mode, and the keys of a lecturer's clicker.
import type { LitElement } from "lit";
import type { AnyLab } from "../labs/lab.js";
import type { Guide } from "./guide.js";

const MOVES: Record<string, number> = { PageDown: 1, PageUp: -1, ArrowRight: 1, ArrowLeft: -1 };
/** Some clickers send these, which outside a talk must scroll the page. */
const TALK_MOVES: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export class Presenter {
  isOn = false;
  /** Whether a talk shows the whole lab, and not only its figure. */
  showsControls = false;

  constructor(
    private readonly host: LitElement,
    private readonly guide: Guide,
    private readonly lab: () => AnyLab | undefined,
  ) {
    host.addEventListener("fullscreenchange", () => this.#set(host.matches(":fullscreen")));
  }

  #set(isOn: boolean): void {
    [this.isOn, this.showsControls] = [isOn, false];
    this.host.requestUpdate();
  }

  toggleControls(): void {
    this.showsControls = !this.showsControls;
    this.host.requestUpdate();
  }

  /** Where full screen is not allowed, the type still grows. */
  toggle(): void {
    this.#set(!this.isOn);
    const lab = this.lab();
    const isUnstarted = lab?.hasSteps && lab.stepper.position === undefined && !lab.scenario.exercise;
    if (this.isOn && isUnstarted && !this.guide.isOpen) lab.stepper.enter(lab.stepper.current?.step ?? 0);
    if (this.isOn) this.host.requestFullscreen?.().catch(() => {});
    else if (this.host.matches(":fullscreen")) void document.exitFullscreen();
  }

  /**
   * Takes a key only when there is something to step through. In a talk or a lesson, the button or menu that was last
   * clicked must not get a clicker's keys. It still has Enter.
   */
  handleEvent(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
    const [target] = event.composedPath() as Element[];
    const isGuided = this.isOn || this.guide.isOpen;
    const typedIn = isGuided
      ? `input:not([type]), textarea${key === " " ? "" : ', [type="range"]'}`
      : "input, select, textarea, .table";
    const isTyping = target?.matches?.(key.startsWith("Page") ? "textarea" : typedIn);
    if (event.defaultPrevented || altKey || ctrlKey || metaKey) return;
    // A host cannot see that one of our controls has the focus, and a slide show would take its keys.
    if (isTyping && key !== "Escape" && key !== "Tab") event.stopPropagation();
    if (isTyping || shiftKey) return;

    const lab = this.lab();
    const isStepping = lab?.mode === "run" && lab.isStepInView;
    const stepper =
      isStepping || (lab?.mode === "run" && this.isOn && !this.guide.isOpen) ? lab.stepper : undefined;
    const by = MOVES[key] ?? (this.isOn ? TALK_MOVES[key] : undefined);
    // In a lesson the clicker turns its pages, and the arrows step within the figure.
    const mover = this.guide.isOpen && (key.startsWith("Page") || !stepper) ? this.guide : stepper;
    if (by && mover) mover.move(by);
    else if (this.isOn && key.toLowerCase() === "c") this.toggleControls();
    else if (this.isOn && key.toLowerCase() === "f") lab?.stepper.toggleFuture();
    else if (key !== " " || (!isGuided && target?.matches?.("button, summary"))) return;
    else if (isStepping) lab.stepper.playOrPause();
    else if (mover) mover.move(1);
    else if (!isGuided) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
