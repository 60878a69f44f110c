// Whether the page around the element is dark. A bare figure must also be redrawn when that page's background changes.
import type { ReactiveController, ReactiveElement } from "lit";
import { backgroundOf, parentOf } from "../ui/figures/background.js";

export class HostScheme implements ReactiveController {
  isDark = false;
  #background = "";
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
    const [red, green, blue] = backgroundOf(parent) ?? [255, 255, 255];
    const isDark = light && dark ? this.#system.matches : dark || 0.3 * red + 0.6 * green + 0.1 * blue < 128;
    const background = String([red, green, blue]);
    if (isDark !== this.isDark || background !== this.#background) this.host.requestUpdate();
    [this.isDark, this.#background] = [isDark, background];
  };
}
