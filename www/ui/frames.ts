// Spreads drawing over animation frames, so that several dense figures never block the page at once.

const BUDGET_MS = 10;
const waiting = new Set<() => void>();

/** Calls `draw` in a coming frame, once, however often it is asked for meanwhile. */
export function inNextFrame(draw: () => void): void {
  if (waiting.size === 0) requestAnimationFrame(frame);
  waiting.add(draw);
}

function frame(): void {
  const start = performance.now();
  try {
    for (const draw of waiting) {
      waiting.delete(draw);
      draw();
      if (performance.now() - start > BUDGET_MS) break;
    }
  } finally {
    if (waiting.size > 0) requestAnimationFrame(frame);
  }
}
