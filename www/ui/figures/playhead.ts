// The clock of a figure's movement. It runs only while a figure that follows it is in view.

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Whether the user has asked that nothing moves by itself. */
export const wantsNoMotion = (): boolean => reducedMotion.matches;

/** Sends "change" whenever it starts, stops or jumps. */
export class Playhead extends EventTarget {
  /** Up to `#since`, or for good while that is undefined. A movement that is over has lasted for ever. */
  #elapsedMs = Number.POSITIVE_INFINITY;
  #since: number | undefined;
  #isPaused = false;
  #end: { atMs: number; action: () => void } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #viewers = new Set<object>();

  get isRunning(): boolean {
    return this.#since !== undefined;
  }

  get #nowMs(): number {
    return this.#elapsedMs + (this.#since === undefined ? 0 : performance.now() - this.#since);
  }

  /** How far a movement of this length has come, from 0 to 1. */
  progressOf(seconds: number): number {
    return seconds > 0 ? Math.min(this.#nowMs / 1000 / seconds, 1) : 1;
  }

  /** Goes back to the start, or for a user who wants no motion stays at the end. */
  rewind(): void {
    this.#jump(wantsNoMotion() ? Number.POSITIVE_INFINITY : 0);
  }

  finish(): void {
    this.#jump(Number.POSITIVE_INFINITY);
  }

  #jump(elapsedMs: number): void {
    [this.#elapsedMs, this.#since, this.#end] = [elapsedMs, undefined, undefined];
    this.#update();
  }

  set isPaused(isPaused: boolean) {
    this.#isPaused = isPaused;
    this.#update();
  }

  /** Calls `action` once a movement of `seconds` is over, and has stood for `restMs`. Only time in view counts. */
  after(seconds: number, restMs: number, action: () => void): void {
    this.#update();
    // A finished movement has no time left to count, so its rest begins now.
    if (this.#elapsedMs > seconds * 1000) this.#elapsedMs = seconds * 1000;
    this.#end = { atMs: seconds * 1000 + restMs, action };
    this.#update();
  }

  /** A figure says whether it is in view. */
  see(viewer: object, isInView: boolean): void {
    if (this.#viewers.has(viewer) === isInView) return;
    if (isInView) this.#viewers.add(viewer);
    else this.#viewers.delete(viewer);
    this.#update();
  }

  #update(): void {
    this.#elapsedMs = this.#nowMs;
    this.#since = this.#isPaused || this.#viewers.size === 0 ? undefined : performance.now();
    clearTimeout(this.#timer);
    const end = this.#end;
    if (end && this.isRunning)
      this.#timer = setTimeout(() => {
        this.#end = undefined;
        end.action();
      }, end.atMs - this.#elapsedMs);
    this.dispatchEvent(new Event("change"));
  }
}
