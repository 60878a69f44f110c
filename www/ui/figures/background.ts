// The colour behind an element, which may be an ancestor's.

export type Rgb = [red: number, green: number, blue: number];

export const parentOf = (element: Element): Element | undefined =>
  element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;

const known = new Map<string, Rgb | undefined>([["rgba(0, 0, 0, 0)", undefined]]);

/** Undefined if it is mostly see-through. A canvas reads every form of colour that CSS has. */
function opaque(colour: string): Rgb | undefined {
  if (!known.has(colour)) {
    const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    if (context) context.fillStyle = colour;
    context?.fillRect(0, 0, 1, 1);
    const [red = 0, green = 0, blue = 0, alpha = 0] = context?.getImageData(0, 0, 1, 1).data ?? [];
    known.set(colour, alpha < 128 ? undefined : [red, green, blue]);
  }
  return known.get(colour);
}

/** The nearest opaque background, from the element upwards. Undefined stands for the browser's own. */
export function backgroundOf(element: Element | undefined): Rgb | undefined {
  return element && (opaque(getComputedStyle(element).backgroundColor) ?? backgroundOf(parentOf(element)));
}
