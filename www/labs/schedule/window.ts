// Zooming and panning a window within the extent of a diagram.
import type { Window } from "../../pkg/types.js";

/** A change to one axis. `factor` scales its span about `focus`; `focus` and `shift` are shares of the span. */
export interface Move {
  factor?: number;
  focus?: number;
  shift?: number;
}

type Span = [number, number];

function moveSpan([from, to]: Span, [least, most]: Span, narrowest: number, move: Move): Span {
  const { factor = 1, focus = 0.5, shift = 0 } = move;
  const span = Math.min(Math.max((to - from) * factor, narrowest), most - least);
  if (span === most - least) return [least, most];
  const start = Math.min(Math.max(from + (to - from - span) * focus + span * shift, least), most - span);
  return [start, start + span];
}

/** The window after a move, or undefined when it shows everything. */
export function moved(window: Window, extent: Window, time: Move, lanes: Move = {}): Window | undefined {
  // Narrower than this, the times themselves have no more digits.
  const narrowest = Math.max((extent.to - extent.from) * 1e-9, Math.abs(extent.from) * 1e-12);
  const [from, to] = moveSpan([window.from, window.to], [extent.from, extent.to], narrowest, time);
  const [top, bottom] = moveSpan([window.top, window.bottom], [extent.top, extent.bottom], 4, lanes);
  const whole = from === extent.from && to === extent.to && top === extent.top && bottom === extent.bottom;
  return whole ? undefined : { from, to, top, bottom };
}
