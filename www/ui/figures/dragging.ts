// Dragging a number in a figure.

/** The number doubles with every so many pixels. */
const PIXELS_TO_DOUBLE = 40;
/** A pointer that has not moved this far has clicked. */
const LEAST_PIXELS = 4;

/** Follows a pointer from its press until it lifts. Right gives a factor above 1, left one below, and a click gives `step`. */
export function followDrag(press: PointerEvent, step: number, scaled: (factor: number) => void): void {
  const target = press.currentTarget as HTMLElement;
  const drag = new AbortController();
  let hasMoved = false;
  const follow = ({ type, pointerId, pointerType, clientX, clientY }: PointerEvent): void => {
    if (pointerId !== press.pointerId) return;
    // Up does as right does, except under a finger, which is then scrolling the page.
    const pixels = clientX - press.clientX + (pointerType === "touch" ? 0 : press.clientY - clientY);
    hasMoved ||= Math.abs(pixels) >= LEAST_PIXELS;
    if (type === "pointermove" && hasMoved) scaled(2 ** (pixels / PIXELS_TO_DOUBLE));
    if (type === "pointerup" && !hasMoved && step !== 1) scaled(step);
  };
  target.setPointerCapture(press.pointerId);
  target.addEventListener("pointermove", follow, { signal: drag.signal });
  target.addEventListener("pointerup", follow, { signal: drag.signal });
  target.addEventListener("lostpointercapture", () => drag.abort(), { signal: drag.signal });
}
