// <cache-figure>: one panel of a report, as a canvas with tooltips and a table of its numbers.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, query, state } from "lit/decorators.js";
import { Picture } from "../pkg/light.js";
import type { Cursor, Layout, Panel, Probe, Style, Window } from "../pkg/types.js";
import { download } from "./download.js";
import { count, define, InnerElement } from "./element.js";
import { inNextFrame } from "./frames.js";
import { table } from "./table.js";

/** Rows are added to a table in batches, because thousands at once would stall the page. */
const ROWS_AT_ONCE = 200;

/** To fit a box, figures shrink by these factors in turn. Past the last, their text could not be read, and the box scrolls. */
const SHRINKS = [1, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6];

export class FigureView extends InnerElement {
  @property({ attribute: false }) panel: Panel | undefined;
  /** For timelines: the window to show, if it has moved since the panel was made. */
  @property({ attribute: false }) window: Window | undefined;
  /** For timelines: where they are being edited. */
  @property({ attribute: false }) cursor: Cursor | undefined;
  /** Describes the keys that the canvas takes. With it, the canvas can have the focus. */
  @property() keys = "";
  /** Hears the number of the mark that was clicked, in figures whose marks have one. */
  @property({ attribute: false }) picked: ((id: number) => void) | undefined;
  @state() private rowsShown = 0;
  @query("canvas") canvas!: HTMLCanvasElement;
  @query(".tip") private tip!: HTMLElement;

  /** Where the last drawing put its axes. */
  layout: Layout | undefined;
  #picture: Picture | undefined;
  #drawnWith = "";
  #shrink = 1;
  #ratioChange: MediaQueryList | undefined;
  readonly #resizes = new ResizeObserver(() => this.redraw());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#watchRatio();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#ratioChange?.removeEventListener("change", this.#watchRatio);
    this.#forget();
  }

  /** Draws again soon, if the figure, its size or the theme has changed. */
  redraw(): void {
    inNextFrame(this.#draw);
  }

  readonly #watchRatio = (): void => {
    this.#ratioChange = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#ratioChange.addEventListener("change", this.#watchRatio, { once: true });
    this.redraw();
  };

  #forget(): void {
    this.#picture?.free();
    this.#picture = undefined;
    this.#drawnWith = "";
  }

  #opened(): Picture | undefined {
    if (this.panel && this.isConnected) this.#picture ??= new Picture(this.panel.figure);
    return this.#picture;
  }

  /** How many CSS pixels a pixel of the figure takes. Figures grow with the type around them. */
  get scale(): number {
    return (Number.parseFloat(getComputedStyle(this).fontSize) / 15) * this.#shrink;
  }

  /** Takes the height that the drawing will have. */
  #reserve(): void {
    const height = this.canvas?.clientWidth && this.#opened()?.height(this.#style());
    if (height)
      this.canvas.style.height = `${Math.round(height * this.scale * devicePixelRatio) / devicePixelRatio}px`;
  }

  /** Inside an element with `data-fit`, all figures shrink alike until it need not scroll. */
  #fit(): void {
    const box = this.closest("[data-fit]");
    if (!box) {
      this.#shrink = 1;
      return;
    }
    const figures = [...box.querySelectorAll<FigureView>("cache-figure")].filter(
      ({ canvas }) => canvas?.clientWidth,
    );
    const before = figures.map((figure) => figure.#shrink);
    for (const shrink of SHRINKS) {
      for (const figure of figures) {
        figure.#shrink = shrink;
        figure.#reserve();
      }
      if (box.scrollHeight <= box.clientHeight) break;
    }
    for (const [place, figure] of figures.entries())
      if (figure !== this && figure.#shrink !== before[place]) figure.redraw();
  }

  #style(): Style {
    const { scale } = this;
    const dark = this.closest("[data-theme=dark]") !== null;
    return {
      width: this.canvas.clientWidth / scale,
      ratio: devicePixelRatio * scale,
      dark,
      window: this.window,
      cursor: this.cursor,
    };
  }

  readonly #draw = (): void => {
    if (!this.canvas?.clientWidth) return;
    this.#fit();
    const style = this.#style();
    if (JSON.stringify(style) === this.#drawnWith) return;
    this.#drawnWith = JSON.stringify(style);
    this.layout = this.#opened()?.draw(this.canvas, style);
    this.canvas.style.height = `${this.canvas.height / devicePixelRatio}px`;
  };

  #probe({ offsetX, offsetY }: MouseEvent): Probe | undefined {
    return this.#opened()?.probe(this.#style(), offsetX / this.scale, offsetY / this.scale);
  }

  #click(event: MouseEvent): void {
    const id = this.picked && this.#probe(event)?.id;
    if (id !== undefined) this.picked?.(id);
  }

  /** At twice the size, whatever the screen. An SVG's coordinates are whole numbers, so it needs that too. */
  #save(kind: "png" | "svg"): void {
    const [picture, style, name] = [
      this.#opened(),
      { ...this.#style(), ratio: 2, cursor: undefined },
      `${this.panel?.id}.${kind}`,
    ];
    const said = (within: string, selector: string): string | undefined =>
      this.closest(within)?.querySelector(selector)?.textContent;
    const result = said(".card", ".sentence") ?? said(".lab", ".headline") ?? "";
    const heading = [this.panel?.title ?? "", result, this.panel?.caption ?? ""] as const;
    if (kind === "svg") {
      download(name, picture?.svg(style, ...heading) ?? "", "image/svg+xml");
      return;
    }
    const canvas = document.createElement("canvas");
    picture?.drawTitled(canvas, style, ...heading);
    canvas.toBlob((blob) => blob && download(name, blob));
  }

  #point(event: PointerEvent): void {
    const { offsetX: x, offsetY: y } = event;
    const dragging = event.type === "pointermove" && event.buttons !== 0;
    const { tip: text, id } = (dragging ? undefined : this.#probe(event)) ?? {};
    this.canvas.style.cursor = id === undefined || !this.picked ? "" : "pointer";
    this.tip.hidden = text === undefined;
    if (text === undefined) return;
    this.tip.textContent = text;
    this.tip.style.left = "0";
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    this.tip.style.left = `${Math.max(0, Math.min(x + 12, this.canvas.clientWidth - width))}px`;
    this.tip.style.top = `${y > height + 12 ? y - height - 12 : y + 20}px`;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("panel")) this.#forget();
  }

  protected override updated(changed: PropertyValues): void {
    if (this.tip && (changed.has("panel") || changed.has("window"))) this.tip.hidden = true;
    // At once, so that nothing moves when the first drawing comes.
    if (this.canvas?.style.height === "") {
      this.#reserve();
      this.#fit();
    }
    this.redraw();
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.panel) return nothing;
    const { id, title, caption } = this.panel;
    const hide = (event: PointerEvent): void => {
      // A finger leaves as soon as it lifts, which is when its tooltip can first be read.
      if (event.pointerType !== "touch") this.tip.hidden = true;
    };
    const toggle = (event: Event): void => {
      this.rowsShown = (event.target as HTMLDetailsElement).open ? ROWS_AT_ONCE : 0;
    };
    return html`
      <figure data-panel=${id}>
        <figcaption><strong>${title}</strong> <span>${caption}</span></figcaption>
        <div class="canvas">
          <canvas role=${this.keys ? "application" : "img"} aria-label="${title}. ${this.keys} Its numbers follow as a table."
            tabindex=${this.keys ? 0 : nothing}
            @pointermove=${this.#point} @pointerdown=${this.#point} @pointerleave=${hide} @click=${this.#click}></canvas>
          <div class="tip" hidden></div>
        </div>
        <div class="saves">
          ${(["png", "svg"] as const).map(
            (kind) =>
              html`<button class="quiet" aria-label="Save ${title} as ${kind.toUpperCase()}" @click=${() => this.#save(kind)}>${kind.toUpperCase()}</button>`,
          )}
        </div>
        <details @toggle=${toggle}><summary>Numbers</summary>${this.#numbers(title)}</details>
      </figure>
    `;
  }

  #numbers(title: string): TemplateResult | typeof nothing {
    const sheet = this.rowsShown > 0 ? this.#opened()?.sheet() : undefined;
    if (!sheet) return nothing;
    const more = sheet.rows.length - this.rowsShown;
    const showMore = (): void => {
      this.rowsShown += ROWS_AT_ONCE;
    };
    return html`
      ${table({ ...sheet, rows: sheet.rows.slice(0, this.rowsShown) }, title)}
      ${more > 0 ? html`<button class="quiet" @click=${showMore}>Show more (${count(more, "row")} left)</button>` : nothing}
    `;
  }
}

define("cache-figure", FigureView);
