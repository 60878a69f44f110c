import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../scripts/lib/import-source.mjs";
import {
  addressHolds,
  alerts,
  button,
  compareAlso,
  figure,
  headline,
  idle,
  ink,
  numbers,
  says,
  site,
  visit,
} from "./harness.mjs";

const open = site();

const sentence = (page) => page.locator(".sentence:visible").innerText();

/** Scrubs to a step, counted from 1, and returns its sentence. */
async function scrub(page, step) {
  await page.getByRole("slider", { name: "Step", exact: true }).fill(String(step));
  await says(page, ".stepper", new RegExp(`\\b${step} of`));
  await idle(page);
  return sentence(page);
}

async function stepping(t, query) {
  const page = await open(t, { path: `embed.html?${query}` });
  if (!(await page.locator(".stepper:visible").count())) await button(page, "Step through").click();
  await page.locator(".sentence:visible").waitFor();
  return page;
}

async function sentences(page) {
  const steps = Number(await page.getByRole("slider", { name: "Step", exact: true }).getAttribute("max"));
  const all = [];
  for (let step = 1; step <= steps; step++) all.push(await scrub(page, step));
  return all;
}

test("DP_Greedy tells each real decision", async (t) => {
  const all = await sentences(await stepping(t, "algorithms=dp-greedy"));
  assert.ok(
    all.includes("s2 needs d1 at 2.6: keep $2.10, transfer $2.20, package $1.60, so the package."),
    all.join("\n"),
  );
});

test("the offline DP fills its table and then traces it back", async (t) => {
  const page = await stepping(t, "algorithms=optimal");
  const rows = () => page.locator(".notes tbody tr").count();
  const first = await rows();
  await scrub(page, 4);
  assert.equal(await rows(), first + 3);
  assert.match(await scrub(page, 6), /back/i);
});

test("an online algorithm's step does not depend on the future", async (t) => {
  const tables = [];
  for (const future of ["3,a,x", "3,b,x"]) {
    const trace = encodeURIComponent(`time,server,item\n0,a,x\n1,b,x\n${future}`);
    const page = await stepping(t, `algorithms=anticipatory&trace=${trace}`);
    await scrub(page, 2);
    tables.push([await numbers(page, "anticipatory"), await ink(page, "anticipatory")]);
  }
  assert.deepEqual(tables[0], tables[1]);
});

test("tabu search shows its move and its tabu list", async (t) => {
  const page = await stepping(t, "lab=placement&algorithms=tabu");
  assert.match(await scrub(page, 4), /swap|move/i);
  assert.match(await page.locator(".notes").innerText(), /tabu/i);
});

for (const lab of ["schedule", "placement", "eviction", "preload"]) {
  test(`${lab}: a run plays, pauses and follows a clicker`, async (t) => {
    const page = await stepping(t, `lab=${lab}`);
    const first = await scrub(page, 1);
    await page.keyboard.press("PageDown");
    await says(page, ".stepper", /\b2 of/);
    await idle(page);
    assert.notEqual(await sentence(page), first);
    await button(page, "Next step").press("ArrowLeft");
    await says(page, ".stepper", /\b1 of/);
    await button(page, "Play").click();
    await says(page, ".stepper", /\b3 of/);
    if (await button(page, "Pause").count()) await button(page, "Pause").click();
    await button(page, "Play").waitFor();
  });
}

const TWO = `embed.html?algorithms=optimal&trace=${encodeURIComponent("time,server,item\n0,a,x\n4,b,x")}`;

/** Where a time on a lane is on the screen. */
async function spot(page, id, time, lane) {
  await figure(page, id).locator("canvas").scrollIntoViewIfNeeded();
  return page.locator("cache-figure", { has: figure(page, id) }).evaluate(
    ({ canvas, layout: { plot }, window, scale }, [time, lane]) => {
      const { x, y } = canvas.getBoundingClientRect();
      const across = (time - window.from) / (window.to - window.from);
      const down = (lane + 0.5 - window.top) / (window.bottom - window.top);
      return [
        x + scale * (plot.left + across * (plot.right - plot.left)),
        y + scale * (plot.top + down * (plot.bottom - plot.top)),
      ];
    },
    [time, lane],
  );
}

async function drag(page, id, from, to) {
  await page.mouse.move(...(await spot(page, id, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(page, id, ...to)), { steps: 4 });
  await page.mouse.up();
}

const pays = (page, cost) => says(page, ".headline", new RegExp(`pays ${cost}(,|\\.$|\\. )`));

async function withTool(t, name, options) {
  const page = await open(t, { path: TWO, ...options });
  await button(page, name).click();
  await button(page, "Undo").waitFor();
  await idle(page);
  return page;
}

test("the mouse adds, moves and deletes requests, and each edit can be undone", async (t) => {
  const page = await withTool(t, "Edit the trace");
  await page.mouse.click(...(await spot(page, "optimal", 2, 2)));
  await pays(page, 6);
  await drag(page, "optimal", [4, 1], [3, 1]);
  await pays(page, 5);
  await button(page, "Delete").click();
  await pays(page, 3);
  for (const cost of [5, 6, 5]) {
    await button(page, "Undo").click();
    await pays(page, cost);
  }
});

test("the keyboard makes the same edits", async (t) => {
  const page = await withTool(t, "Edit the trace");
  await figure(page, "optimal").locator("canvas").focus();
  for (const [keys, cost] of [
    ["ArrowDown ArrowDown ArrowRight Enter", 6],
    ["Shift+ArrowUp Shift+ArrowUp", 5],
    ["ControlOrMeta+z ControlOrMeta+z", 6],
    ["ArrowDown ArrowDown Delete", 5],
  ]) {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
    await pays(page, cost);
  }
});

test("a finger makes the same edits", async (t) => {
  const page = await withTool(t, "Edit the trace", { hasTouch: true, viewport: { width: 400, height: 800 } });
  await page.touchscreen.tap(...(await spot(page, "optimal", 2, 2)));
  await pays(page, 6);
  await idle(page);
  const touch = await page.context().newCDPSession(page);
  for (const [type, time] of [["touchStart", 4], ["touchMove", 3.5], ["touchMove", 3], ["touchEnd"]]) {
    const [x, y] = time ? await spot(page, "optimal", time, 1) : [];
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: time ? [{ x, y }] : [] });
  }
  await pays(page, 5);
});

test("the auditor points at what a student's plan leaves unserved, and prices the finished plan", async (t) => {
  const page = await withTool(t, "Beat the algorithm");
  await says(page, ".audit", 'The request for "x" on "b" at 4 is not served.');
  await drag(page, "plan", [0, 0], [4, 0]);
  await pays(page, 4);
  await drag(page, "plan", [0, 0], [0, 1]);
  await pays(page, 5);
  await drag(page, "plan", [0, 1], [4, 1]);
  await says(page, ".audit", "accepts");
  assert.match(await headline(page), /Your plan pays 9, 80(\.0)?% /);
});

test("a drawn plan outlives an edit of the trace, and its removal can be undone", async (t) => {
  const page = await withTool(t, "Beat the algorithm");
  await drag(page, "plan", [0, 0], [4, 0]);
  await pays(page, 4);
  await button(page, "Edit the trace").click();
  await figure(page, "optimal").waitFor();
  await idle(page);
  await page.mouse.click(...(await spot(page, "optimal", 2, 2)));
  await says(page, ".audit", "at 2 is not served");
  await button(page, "Remove the plan").click();
  await button(page, "Undo: bring back your plan.json").click();
  await says(page, ".headline", "Your plan pays 4,");
});

test("a presented lesson fits its figure and table on a small projector, and survives a reload", async (t) => {
  const page = await open(t);
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.getByLabel("Lesson", { exact: true }).selectOption("dp-greedy");
  await button(page, "Next").click();
  await addressHolds(page, ({ lesson }) => lesson?.page === 1);
  await page.reload();
  await says(page, ".lesson", "2 of 7");
  await says(page, ".stepper", "4 of");
  await button(page, "Present").click();
  await page.locator("cache-playground:fullscreen").waitFor();
  await idle(page);
  for (const selector of [".diagrams canvas", ".notes"]) {
    const { y, height } = await page.locator(selector).boundingBox();
    assert.ok(y + height <= 720, `${selector} ends at ${y + height}`);
  }
  await page.keyboard.press("PageDown");
  await says(page, ".lesson", "3 of 7");
});

test("a clicker's keys pass over the menu or the button that has the focus", async (t) => {
  const page = await open(t);
  await button(page, "Present").click();
  const menu = page.getByLabel("Lesson", { exact: true });
  await menu.selectOption("dp-greedy");
  await idle(page);
  await menu.press("ArrowRight");
  await says(page, ".lesson", "DP_Greedy, 2 of 7");
  await menu.press("PageDown");
  await idle(page);
  await button(page, "Stop presenting").press("Space");
  await says(page, ".lesson", "DP_Greedy, 4 of 7");
  await button(page, "Stop presenting").press("Enter");
  await button(page, "Present").waitFor();
});

/** All of the slide is on the screen, and all its text has at least 18 px. A figure's smallest is 12 px times its scale. */
async function assertProjected(page, where) {
  const { overflow, sizes, boxes } = await page.locator(".playground").evaluate((box) => {
    const shown = [...box.querySelectorAll("*")].filter(
      (node) => node.checkVisibility() && !node.closest("cache-figure-menu"),
    );
    const hasText = (node) => [...node.childNodes].some((child) => child.nodeType === 3 && child.data.trim());
    const figures = shown.filter((node) => node.matches("cache-figure"));
    return {
      overflow: [box.scrollHeight - box.clientHeight, box.scrollWidth - box.clientWidth],
      sizes: [
        ...shown
          .filter(hasText)
          .map((node) => [node.textContent, Number.parseFloat(getComputedStyle(node).fontSize)]),
        ...figures.map((figure) => [figure.panel.id, 12 * figure.scale]),
      ],
      boxes: figures.map(({ canvas }) => canvas.clientHeight),
    };
  });
  assert.deepEqual(overflow, [0, 0], where);
  assert.deepEqual(
    sizes.filter(([, size]) => size < 17.99),
    [],
    where,
  );
  assert.ok(boxes.length > 0 && boxes.every((height) => height > 100), where);
}

for (const [width, height] of [
  [1920, 1080],
  [1024, 768],
]) {
  test(`at ${width}×${height}, a talk shows the figure, its sentence and the stepper, and the rest is one key away`, async (t) => {
    const page = await open(t, { viewport: { width, height } });
    for (const [lab, algorithm] of [
      ["Schedule"],
      ["Placement"],
      ["Eviction"],
      ["Eviction", "clock"],
      ["Eviction", "arc"],
      ["Preload"],
    ]) {
      await visit(page, lab);
      if (algorithm) await compareAlso(page, algorithm);
      await button(page, "Present").click();
      await page.locator("cache-playground:fullscreen .sentence:visible").waitFor();
      await scrub(page, 3);
      await page.keyboard.press("PageDown");
      await says(page, ".stepper", "4 of");
      await idle(page);
      await assertProjected(page, `${lab} ${algorithm}`);
      assert.equal(await page.locator(":is(.chips, .headline, [data-setting]):visible").count(), 0);
      await button(page, "Next step").press("c");
      await page.locator("[data-setting]:visible").first().waitFor();
      await button(page, "Stop presenting").click();
    }
  });
}

const { lessons } = await importSource("www/teaching/lessons.ts");

for (const { name: lesson } of lessons) {
  test(`each step of the ${lesson} lesson shows its own figure, whole, on a small projector`, async (t) => {
    const page = await open(t, {
      path: `embed.html?lesson=${lesson}`,
      viewport: { width: 1024, height: 768 },
      reducedMotion: "reduce",
    });
    await button(page, "Present").click();
    const seen = [];
    for (let last = false; !last; ) {
      await idle(page);
      assert.deepEqual(await alerts(page), []);
      const wanted = lessons.find(({ name }) => name === lesson).steps[seen.length].figure;
      for (const name of wanted.split(" "))
        await (name === "diagram"
          ? page.locator(".diagrams")
          : figure(page, name.replace("miss-ratio", "miss-ratio-curve"))
        ).waitFor();
      await assertProjected(page, `page ${seen.length + 1}`);
      seen.push(
        String([
          await page.locator(".lab:visible").innerText(),
          (await ink(page, await page.locator("figure:visible").first().getAttribute("data-panel"))).checksum,
        ]),
      );
      last = (await button(page, "Finish").count()) > 0;
      await button(page, last ? "Finish" : "Next").click();
    }
    assert.ok(seen.length >= 3);
    assert.equal(new Set(seen).size, seen.length);
  });
}
