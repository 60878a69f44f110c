// In Chromium: whether a dragged slider and a playing figure are redrawn in every frame, alone and among 15 figures.
import { openSite } from "../scripts/lib/site.mjs";
import { row } from "./lib/rows.mjs";

/**
 * Moves a slider at the start of a frame, which is when a browser delivers input. Gives in how many of 100 moves the next
 * frame shows the new result, in every figure that is in view.
 */
const slide = (slider) =>
  slider.evaluate(async (slider) => {
    const isInView = (figure) => figure.getBoundingClientRect().top < innerHeight;
    const figures = () => [...slider.getRootNode().querySelectorAll("cache-figure")].filter(isInView);
    const afterFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    let inTime = 0;
    for (let move = -10; move < 100; move++) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      await new Promise(requestAnimationFrame);
      const before = figures().map(({ layout, panel }) => ({ layout, panel }));
      slider.value = String(Number(slider.max) * (0.5 + ((move + 10) % 10) / 20));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      // A figure whose bytes are the same need not be drawn again.
      const isNew = ({ layout, panel }, place) =>
        panel !== before[place].panel &&
        (layout !== before[place].layout || String(panel.figure) === String(before[place].panel.figure));
      let frames = 0;
      for (; !figures().every(isNew); frames++) {
        if (frames > 100) throw new Error("The slider redrew nothing.");
        await afterFrame();
      }
      inTime += move >= 0 && frames === 1 ? 1 : 0;
    }
    return inTime;
  });

/** Of 100 frames of the screen, in how many a playing figure was drawn. A frame that the browser drops counts as missed. */
const play = (figure) =>
  figure.evaluate(async (figure) => {
    const FRAME_MS = 1000 / 60;
    let [drawn, layout] = [0, figure.layout];
    const start = await new Promise(requestAnimationFrame);
    for (let now = start; now - start < 99.5 * FRAME_MS; ) {
      now = await new Promise(requestAnimationFrame);
      drawn += figure.layout !== layout && now - start < 100.5 * FRAME_MS ? 1 : 0;
      layout = figure.layout;
    }
    return drawn;
  });

async function measure(name, once) {
  const value = await once();
  return row(name, "", "redrawn in the next frame, 95 times in 100", { value }, value >= 95);
}

const RACE = 'figure="race" algorithms="packcache" controls="discount"';
const OTHERS = [
  'lab="eviction" preset="textbook" figure="contents" algorithms="clock"',
  'figure="diagram" algorithms="optimal"',
  'lab="placement" figure="bins" algorithms="tabu"',
  'lab="preload" figure="bag"',
];

/** Fills the page with bare figures, lets each start playing, and returns to the first. */
async function showFigures(page, count) {
  const all = Array.from({ length: count }, (_, place) =>
    place === 0 ? RACE : OTHERS[place % OTHERS.length],
  );
  await page.evaluate((all) => {
    const tag = (attributes) =>
      `<div style="width: 700px; height: 800px"><cache-playground bare play ${attributes}></cache-playground></div>`;
    document.body.innerHTML = all.map(tag).join("");
  }, all);
  for (const element of (await page.locator("cache-playground").all()).reverse()) {
    await element.evaluate((element) => element.scrollIntoView());
    await element.getByRole("button", { name: "Pause" }).waitFor();
  }
  return page.locator("cache-playground").first();
}

export default async function* () {
  const { page, close } = await openSite();
  yield await measure("A slider on the schedule lab's opening example", () =>
    slide(page.locator('[data-setting="discount"] [type=range]')),
  );
  for (const count of [1, 15]) {
    const among = count === 1 ? "alone" : `among ${count} on a page`;
    const first = await showFigures(page, count);
    const press = (name) => first.getByRole("button", { name }).click();
    yield await measure(`A playing figure, ${among}`, async () => {
      await first.getByRole("button", { name: "Replay" }).waitFor();
      await press("Replay");
      return play(first.locator("cache-figure"));
    });
    await first.getByRole("button", { name: "Replay" }).waitFor();
    yield await measure(`A slider under a bare figure, ${among}`, () =>
      slide(first.locator('[data-setting="discount"] [type=range]')),
    );
  }
  await close();
}
