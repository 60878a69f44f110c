// Whether the page around the element is dark.
import type { ReactiveController, ReactiveElement } from "lit";

const parentOf = (element: Element): Element | undefined =>
  element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;

/** Whether the nearest opaque background is dark. Without one, the browser's is white. */
function isOnDark(element: Element | undefined): boolean {
  if (!element) return false;
  const colour = /^rgba?\((.*)\)/.exec(getComputedStyle(element).backgroundColor)?.[1];
  const [red = 0, green = 0, blue = 0, alpha = 1] = colour?.split(",").map(Number) ?? [0, 0, 0, 0];
  return alpha < 0.5 ? isOnDark(parentOf(element)) : 0.3 * red + 0.6 * green + 0.1 * blue < 128;
}

export class HostScheme implements ReactiveController {
  isDark = false;
  readonly #system = matchMedia("(prefers-color-scheme: dark)");
  /** A site's own switch sets an attribute on an ancestor. */
  readonly #switches = new MutationObserver(() => this.#look());

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#system.addEventListener("change", this.#look);
    for (let above = parentOf(this.host); above; above = parentOf(above))
      this.#switches.observe(above, { attributes: true });
    this.#look();
  }

  hostDisconnected(): void {
    this.#system.removeEventListener("change", this.#look);
    this.#switches.disconnect();
  }

  readonly #look = (): void => {
    const parent = parentOf(this.host);
    const styled = parent ? getComputedStyle(parent).colorScheme : "normal";
    const schemes =
      styled === "normal"
        ? document.querySelector<HTMLMetaElement>('meta[name="color-scheme"]')?.content
        : styled;
    const [light, dark] = ["light", "dark"].map((scheme) => schemes?.includes(scheme));
    const isDark = light && dark ? this.#system.matches : dark || isOnDark(parent);
    if (isDark !== this.isDark) this.host.requestUpdate();
    this.isDark = isDark;
  };
}
