// Making all the figures in a box smaller or larger, alike, until the box need not scroll.

/** `stretch` changes a figure's heights and leaves its text alone. `shrink` scales all of it. */
export interface Fit {
  stretch: number;
  shrink: number;
}

export const NATURAL: Fit = { stretch: 1, shrink: 1 };

/** The size of type at which a figure is drawn at its own size, and at which its smallest text has 18 px. */
export const TYPE_PX = { natural: 15, projected: 22.5 };

/**
 * The fits to try, from the largest. Large type gives way first, and then the heights. Only then does the text get smaller
 * than it should be, and past the last fit the box scrolls.
 */
function ladder(typePx: number, isProjected: boolean): Fit[] {
  const least = Math.min(1, TYPE_PX[isProjected ? "projected" : "natural"] / typePx);
  const larger = [1, 0.9, 0.8, 0.7, 0.6, 0.5].filter((shrink) => shrink > least);
  return [
    ...(isProjected ? [1.6, 1.4, 1.2] : []).map((stretch) => ({ stretch, shrink: 1 })),
    ...larger.map((shrink) => ({ stretch: 1, shrink })),
    ...[1, 0.9, 0.8, 0.7, 0.6].map((stretch) => ({ stretch, shrink: least })),
    ...[0.92, 0.84, 0.76, 0.68, 0.6].map((shrink) => ({ stretch: 0.6, shrink: shrink * least })),
  ];
}

/** Each box's latest rung of the ladder. The next search begins there, and so is usually over at once. */
const rungs = new WeakMap<Element, number>();

/** `reserve` gives each figure the height that it has at a fit. It is last called with the fit that stays. */
export function fitInto(box: Element, typePx: number, reserve: (fit: Fit) => void): void {
  const fits = ladder(typePx, box.hasAttribute("data-presenting"));
  const works = (rung: number): boolean => {
    reserve(fits[rung] ?? NATURAL);
    return box.scrollHeight <= box.clientHeight;
  };
  let rung = Math.min(rungs.get(box) ?? 0, fits.length - 1);
  while (rung > 0 && works(rung - 1)) rung -= 1;
  while (!works(rung) && rung < fits.length - 1) rung += 1;
  rungs.set(box, rung);
}
