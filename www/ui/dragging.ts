// Dragging a number in a figure.

/** The number doubles with every so many pixels. */
const PIXELS_TO_DOUBLE = 40;

/** Follows a pointer from its press until it lifts. Right and up give a factor above 1, and left and down one below. */
export function followDrag(press: PointerEvent, scaled: (factor: number) => void): void {
  const target = press.currentTarget as HTMLElement;
  const drag = new AbortController();
  const move = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    const pixels = clientX - press.clientX + (press.clientY - clientY);
    if (pointerId === press.pointerId) scaled(2 ** (pixels / PIXELS_TO_DOUBLE));
  };
  target.setPointerCapture(press.pointerId);
  target.addEventListener("pointermove", move, { signal: drag.signal });
  target.addEventListener("lostpointercapture", () => drag.abort(), { signal: drag.signal });
}
