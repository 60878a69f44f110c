// Whether an element can be seen: it is in the window, and the window's tab is on show.

export class Sight {
  #isInWindow = false;
  readonly #observer: IntersectionObserver;

  /** `changed` hears every change. An element counts as seen from `least` of its area on, or when it fills half the window. */
  constructor(
    private readonly element: Element,
    private readonly changed: () => void,
    least = 0,
  ) {
    this.#observer = new IntersectionObserver(
      (entries) => {
        const { isIntersecting, intersectionRatio, intersectionRect } = entries.at(
          -1,
        ) as IntersectionObserverEntry;
        this.#isInWindow =
          isIntersecting && (intersectionRatio >= least || intersectionRect.height > innerHeight / 2);
        changed();
      },
      { threshold: [0, least / 2, least] },
    );
  }

  get isInView(): boolean {
    return this.#isInWindow && !document.hidden;
  }

  start(): void {
    this.#observer.observe(this.element);
    document.addEventListener("visibilitychange", this.changed);
  }

  stop(): void {
    this.#observer.disconnect();
    document.removeEventListener("visibilitychange", this.changed);
    this.#isInWindow = false;
  }
}
