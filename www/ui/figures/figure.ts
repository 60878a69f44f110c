// <cache-figure>: one panel of a report, as a canvas with tooltips and a menu of its numbers and exports.
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { property, query } from "lit/decorators.js";
import { Picture } from "../../pkg/light.js";
import type { Cursor, Handle, Layout, Panel, Probe, Sheet, Staging, Style, Window } from "../../pkg/types.js";
import { download } from "../download.js";
import { define, InnerElement } from "../element.js";
import { backgroundOf } from "./background.js";
import { followDrag } from "./dragging.js";
import "./figure-menu.js";
import type { Exportable } from "./figure-menu.js";
import { fitInto, NATURAL, TYPE_PX } from "./fitting.js";
import { inNextFrame, whenQuiet } from "./frames.js";
import type { Playhead } from "./playhead.js";
import { Sight } from "./sight.js";

const isSameFigure = (one: Panel | undefined, other: Panel | undefined): boolean =>
  one?.figure.length === other?.figure.length &&
  Boolean(one?.figure.every((byte, place) => byte === other?.figure[place]));

export class FigureView extends InnerElement implements Exportable {
  @property({ attribute: false }) panel: Panel | undefined;
  /** For timelines: the window to show, if it has moved since the panel was made. */
  @property({ attribute: false }) window: Window | undefined;
  /** For timelines: where they are being edited. */
  @property({ attribute: false }) cursor: Cursor | undefined;
  /** Says how far the figure has moved. Without one it stands finished. */
  @property({ attribute: false }) playhead: Playhead | undefined;
  @property({ attribute: false }) showsFuture = false;
  /** Describes the keys that the canvas takes. With it, the canvas can have the focus. */
  @property() keys = "";
  /** Hears the number of the mark that was clicked, in figures whose marks have one. */
  @property({ attribute: false }) picked: ((id: number) => void) | undefined;
  /** Hears that a number of the figure is being dragged, and by what factor since the press. */
  @property({ attribute: false }) dragged: ((handle: Handle, factor: number) => void) | undefined;
  @query("canvas") canvas!: HTMLCanvasElement;
  @query(".tip") private tip!: HTMLElement;

  /** Where the last drawing put its axes. */
  layout: Layout | undefined;
  #picture: Picture | undefined;
  #drawnWith = "";
  #fit = NATURAL;
  /** What the page around it asks of the drawing. It is kept from frame to frame, since asking the page takes time. */
  #measured: [Style, Staging] | undefined;
  #ratioChange: MediaQueryList | undefined;
  readonly #resizes = new ResizeObserver(() => this.redraw());
  readonly #sight: Sight = new Sight(this, () => {
    this.playhead?.see(this, this.#sight.isInView);
    if (this.#sight.isInView) inNextFrame(this.#draw);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#sight.start();
    this.playhead?.addEventListener("change", this.#drawSoon);
    this.#watchRatio();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#sight.stop();
    this.#leave(this.playhead);
    this.#ratioChange?.removeEventListener("change", this.#watchRatio);
    this.#forget();
  }

  #leave(playhead: Playhead | undefined): void {
    playhead?.removeEventListener("change", this.#drawSoon);
    playhead?.see(this, false);
  }

  /** Draws again soon, if the figure, its size or the theme has changed. */
  redraw(): void {
    this.#measured = undefined;
    this.#drawSoon();
  }

  readonly #drawSoon = (): void => {
    if (this.#sight.isInView || !this.layout) inNextFrame(this.#draw);
    else whenQuiet(this.#draw);
  };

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

  get #typePx(): number {
    return Number.parseFloat(getComputedStyle(this).fontSize);
  }

  /** How many CSS pixels a pixel of the figure takes. Figures grow with the type around them. */
  get scale(): number {
    return (this.#typePx / TYPE_PX.natural) * this.#fit.shrink;
  }

  /** Takes the height that the drawing will have. */
  #reserve(): void {
    const height = this.canvas?.clientWidth && this.#opened()?.height(...this.#measure());
    if (height)
      this.canvas.style.height = `${Math.round(height * this.scale * devicePixelRatio) / devicePixelRatio}px`;
  }

  /** Inside an element with `data-fit`, all figures change their size alike until it need not scroll. */
  #fitIntoBox(): void {
    const box = this.closest("[data-fit]");
    if (!box) {
      this.#fit = NATURAL;
      return;
    }
    const figures = [...box.querySelectorAll<FigureView>("cache-figure")].filter(
      ({ canvas }) => canvas?.clientWidth,
    );
    const before = figures.map((figure) => JSON.stringify(figure.#fit));
    fitInto(box, this.#typePx, (fit) => {
      for (const figure of figures) {
        figure.#fit = fit;
        figure.#reserve();
      }
    });
    for (const [place, figure] of figures.entries())
      if (figure !== this && JSON.stringify(figure.#fit) !== before[place]) figure.redraw();
  }

  /** For the finished figure. */
  #measure(): [Style, Staging] {
    const { scale, window, cursor, showsFuture } = this;
    const dark = this.closest("[data-theme=dark]") !== null;
    const host: Staging["host"] = this.closest("[data-bare]")
      ? {
          background: backgroundOf(this) ?? (dark ? [18, 18, 18] : [255, 255, 255]),
          font: getComputedStyle(this).fontFamily,
        }
      : undefined;
    return [
      { width: this.canvas.clientWidth / scale, ratio: devicePixelRatio * scale, dark, window, cursor },
      { progress: 1, showsFuture, stretch: this.#fit.stretch, host },
    ];
  }

  readonly #draw = (): void => {
    if (!this.#measured) {
      if (!this.canvas?.clientWidth) return;
      this.#fitIntoBox();
      this.#measured = this.#measure();
    }
    const [style, finished] = this.#measured;
    const staging = { ...finished, progress: this.playhead?.progressOf(this.panel?.seconds ?? 0) ?? 1 };
    if (staging.progress < 1 && this.playhead?.isRunning && this.#sight.isInView) inNextFrame(this.#draw);
    const wanted = JSON.stringify([style, staging]);
    if (wanted === this.#drawnWith || !this.#opened()) return;
    this.#drawnWith = wanted;
    this.layout = this.#picture?.draw(this.canvas, style, staging);
    this.canvas.style.height = `${this.canvas.height / devicePixelRatio}px`;
    this.toggleAttribute("data-moving", staging.progress < 1);
  };

  #probe({ offsetX, offsetY }: MouseEvent): Probe | undefined {
    return this.#opened()?.probe(...this.#measure(), offsetX / this.scale, offsetY / this.scale);
  }

  #click(event: MouseEvent): void {
    // The second click of a double one would pick whatever has moved under the pointer.
    const id = event.detail > 1 ? undefined : this.picked && this.#probe(event)?.id;
    if (id !== undefined) this.picked?.(id);
  }

  sheet(): Sheet | undefined {
    return this.#opened()?.sheet();
  }

  /** The finished figure at twice the size, whatever the screen. An SVG's coordinates are whole numbers, so it needs that too. */
  save(kind: "png" | "svg"): void {
    const [style, staging] = this.#measure();
    const said = (within: string, selector: string): string | undefined =>
      this.closest(within)?.querySelector(selector)?.textContent;
    const result = said(".card", ".sentence") ?? said(".lab", ".headline") ?? "";
    const { id, title = "", caption = "" } = this.panel ?? {};
    const canvas = kind === "png" ? document.createElement("canvas") : undefined;
    const svg = this.#opened()?.titled(
      canvas,
      { ...style, ratio: 2, cursor: undefined },
      { ...staging, stretch: 1, host: undefined },
      title,
      result,
      caption,
    );
    if (svg) download(`${id}.svg`, svg, "image/svg+xml");
    else canvas?.toBlob((blob) => blob && download(`${id}.png`, blob));
  }

  #point(event: PointerEvent): void {
    const { offsetX: x, offsetY: y } = event;
    const dragging = event.type === "pointermove" && event.buttons !== 0;
    const probe = dragging ? undefined : this.#probe(event);
    const handle = this.dragged && probe?.handle;
    if (handle && event.type === "pointerdown" && event.button === 0) {
      // The press is not also the start of a pan.
      event.stopPropagation();
      followDrag(event, handle.step, (factor) => this.dragged?.(handle, factor));
    }
    const text = handle ? `${probe?.tip}\nDrag sideways to change it, or click an arrow.` : probe?.tip;
    if (!dragging)
      this.canvas.style.cursor = handle
        ? "ew-resize"
        : this.picked && probe?.id !== undefined
          ? "pointer"
          : "";
    this.tip.hidden = text === undefined;
    if (text === undefined) return;
    this.tip.textContent = text;
    this.tip.style.left = "0";
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    this.tip.style.left = `${Math.max(0, Math.min(x + 12, this.canvas.clientWidth - width))}px`;
    this.tip.style.top = `${y > height + 12 ? y - height - 12 : y + 20}px`;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("panel") && !isSameFigure(changed.get("panel"), this.panel)) this.#forget();
    if (!changed.has("playhead")) return;
    this.#leave(changed.get("playhead"));
    this.playhead?.addEventListener("change", this.#drawSoon);
    this.playhead?.see(this, this.#sight.isInView);
  }

  protected override updated(changed: PropertyValues): void {
    if (this.tip && (changed.has("panel") || changed.has("window"))) this.tip.hidden = true;
    // At once, so that nothing moves when the first drawing comes.
    if (this.canvas?.style.height === "") {
      this.#reserve();
      this.#fitIntoBox();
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
    return html`
      <figure data-panel=${id}>
        <figcaption><strong>${title}</strong> <span>${caption}</span></figcaption>
        <div class="canvas">
          <canvas role=${this.keys ? "application" : "img"} aria-label="${title}. ${this.keys} Its numbers follow as a table."
            tabindex=${this.keys ? 0 : nothing} ?data-drags=${this.dragged !== undefined}
            @pointermove=${this.#point} @pointerdown=${this.#point} @pointerleave=${hide} @click=${this.#click}></canvas>
          <div class="tip" hidden></div>
        </div>
        <cache-figure-menu .figure=${this} .panel=${this.panel}></cache-figure-menu>
      </figure>
    `;
  }
}

define("cache-figure", FigureView);
