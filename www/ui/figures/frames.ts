// Spreads drawing over animation frames, so that several dense figures never block the page at once.

const BUDGET_MS = 10;
const QUIET_MS = 300;
const waiting = new Set<() => void>();
const unhurried = new Set<() => void>();
let quiet: ReturnType<typeof setTimeout> | undefined;
let isAsked = false;

/** Calls `draw` in a coming frame, once, however often it is asked for meanwhile. */
export function inNextFrame(draw: () => void): void {
  unhurried.delete(draw);
  waiting.add(draw);
  if (!isAsked) requestAnimationFrame(frame);
  isAsked = true;
}

/** The same for a figure that is out of view. It waits until such figures have stopped changing, as when a slider is let go. */
export function whenQuiet(draw: () => void): void {
  unhurried.add(draw);
  clearTimeout(quiet);
  quiet = setTimeout(() => [...unhurried].forEach(inNextFrame), QUIET_MS);
}

function frame(): void {
  const start = performance.now();
  try {
    // A moving figure asks again while it is drawn, and means the next frame.
    for (const draw of [...waiting]) {
      waiting.delete(draw);
      draw();
      if (performance.now() - start > BUDGET_MS) break;
    }
  } finally {
    isAsked = waiting.size > 0;
    if (isAsked) requestAnimationFrame(frame);
  }
}
