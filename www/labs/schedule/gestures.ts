// Turning pointer, wheel and key events on a diagram into moves of its window.

import type { Window } from "../../pkg/types.js";
import type { FigureView } from "../../ui/figures/figure.js";
import type { PlanDrawer } from "./plan-drawer.js";
import type { Spot } from "./tool.js";
import type { TraceEditor } from "./trace-editor.js";
import type { Move } from "./window.js";

export const keyHelp = "Plus and minus zoom, the arrow keys pan, and 0 shows everything.";

/** How near a press must be to a mark to take hold of it. */
const REACH_PIXELS = 14;

const keyMoves: Record<string, [Move, Move]> = {
  "+": [{ factor: 0.5 }, {}],
  "=": [{ factor: 0.5 }, {}],
  "-": [{ factor: 2 }, {}],
  "0": [{ factor: Infinity }, { factor: Infinity }],
  ArrowLeft: [{ shift: -0.15 }, {}],
  ArrowRight: [{ shift: 0.15 }, {}],
  ArrowUp: [{}, { shift: -0.15 }],
  ArrowDown: [{}, { shift: 0.15 }],
};

/** A position as shares of the plot's width and height. */
interface Place {
  x: number;
  y: number;
}

export class Gestures {
  readonly #pointers = new Map<number, Place>();

  constructor(
    private readonly move: (time: Move, lanes: Move) => void,
    /** The tool in use, if any, and the window on show. A tool gets the pointer, and the keys first. */
    private readonly drawing: () => { tool: TraceEditor | PlanDrawer; window: Window } | undefined,
  ) {}

  /** Handles any event on a <cache-figure>. */
  readonly handleEvent = (event: Event): void => {
    const figure = event.currentTarget as FigureView;
    if (event.target !== figure.canvas || !figure.layout) return;
    if (event instanceof KeyboardEvent) {
      this.#key(event);
      return;
    }
    const { plot } = figure.layout;
    const { offsetX, offsetY } = event as MouseEvent;
    const place = {
      x: (offsetX / figure.scale - plot.left) / (plot.right - plot.left),
      y: (offsetY / figure.scale - plot.top) / (plot.bottom - plot.top),
    };
    const drawing = this.drawing();
    if (event instanceof WheelEvent) this.#wheel(event, place, figure.canvas);
    else if (drawing) this.#draw(event as PointerEvent, place, drawing, figure);
    else if (event.type === "dblclick") this.move({ factor: 0.25, focus: place.x }, {});
    else this.#pointer(event as PointerEvent, place, figure.canvas);
  };

  #key(event: KeyboardEvent): void {
    const moves = event.ctrlKey || event.metaKey || event.altKey ? undefined : keyMoves[event.key];
    const wasTools = this.drawing()?.tool.key(event);
    if (!wasTools && !moves) return;
    event.preventDefault();
    event.stopPropagation();
    if (!wasTools && moves) this.move(...moves);
  }

  #draw(
    { type, pointerId, button }: PointerEvent,
    place: Place,
    { tool, window }: { tool: TraceEditor | PlanDrawer; window: Window },
    { canvas }: FigureView,
  ): void {
    const span = window.to - window.from;
    const spot: Spot = [
      window.from + place.x * span,
      Math.floor(window.top + place.y * (window.bottom - window.top)),
    ];
    const pressed = this.#pointers.get(pointerId);
    if (type === "pointerdown" && button === 0 && place.y >= 0 && place.y < 1) {
      canvas.setPointerCapture(pointerId);
      this.#pointers.set(pointerId, place);
      tool.press(spot, (span * REACH_PIXELS) / canvas.clientWidth);
    } else if (pressed && type === "pointermove") {
      // A hand that only trembles should not move anything.
      if (
        Math.hypot((place.x - pressed.x) * canvas.clientWidth, (place.y - pressed.y) * canvas.clientHeight) <
        4
      )
        return;
      this.#pointers.set(pointerId, { x: Infinity, y: Infinity });
      tool.drag(spot);
    } else if (pressed && type !== "dblclick") {
      this.#pointers.delete(pointerId);
      tool.release();
    }
  }

  /** A bare wheel belongs to the page. A pinch on a touchpad arrives as a wheel with Ctrl. */
  #wheel(event: WheelEvent, { x, y }: Place, canvas: HTMLElement): void {
    if (!(event.ctrlKey || event.metaKey || event.shiftKey || canvas.matches(":focus"))) return;
    event.preventDefault();
    const pixels = (event.deltaY || event.deltaX) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const factor = Math.exp(Math.min(Math.max(pixels, -300), 300) / 250);
    if (event.shiftKey) this.move({}, { factor, focus: y });
    else this.move({ factor, focus: x }, {});
  }

  #pointer({ type, pointerId, button }: PointerEvent, place: Place, canvas: HTMLElement): void {
    const before = this.#pointers.get(pointerId);
    if (type === "pointerdown" && button === 0) {
      canvas.setPointerCapture(pointerId);
      this.#pointers.set(pointerId, place);
    } else if (type !== "pointermove") {
      this.#pointers.delete(pointerId);
    } else if (before) {
      const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
      this.#pointers.set(pointerId, place);
      if (!other) {
        this.move({ shift: before.x - place.x }, { shift: before.y - place.y });
        return;
      }
      const apart = ({ x }: Place): number => Math.max(Math.abs(x - other.x), 0.02);
      this.move({ factor: apart(before) / apart(place), focus: other.x }, {});
    }
  }
}
