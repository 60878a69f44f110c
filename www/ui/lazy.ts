import { html, nothing, type TemplateResult } from "lit";

/** A part of the page's code that is fetched when first needed. */
export class Lazy<Module> {
  #module: Module | undefined;
  #state: "idle" | "loading" | "failed" = "idle";

  constructor(
    private readonly host: { requestUpdate(): void },
    private readonly load: () => Promise<Module>,
  ) {}

  /** Undefined until it has come. The host is then rendered again. */
  get module(): Module | undefined {
    if (this.#state === "idle") void this.#fetch();
    return this.#module;
  }

  get isLoading(): boolean {
    return this.#state === "loading" && !this.#module;
  }

  async #fetch(): Promise<void> {
    this.#state = "loading";
    this.#module = await this.load().catch(() => undefined);
    if (!this.#module) this.#state = "failed";
    this.host.requestUpdate();
  }

  render(view: (module: Module) => unknown): unknown {
    const { module } = this;
    return module ? view(module) : this.#waiting();
  }

  #waiting(): TemplateResult | typeof nothing {
    if (this.#state !== "failed") return nothing;
    return html`<p class="error" role="alert">This part of the page could not be fetched. Check the connection, and reload: the site may have been updated.</p>`;
  }
}
