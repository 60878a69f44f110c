// Writing an algorithm on the page, and setting it as an exercise.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  addressHolds,
  alerts,
  button,
  choose,
  headline,
  idle,
  linkHolds,
  numbers,
  saved,
  says,
  site,
  upload,
} from "./harness.mjs";

const open = site();
const editor = (page) => page.getByRole("textbox", { name: "Your code" });
const sample = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8");

async function write(page, code) {
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
  await page.keyboard.press("ControlOrMeta+Enter");
  await idle(page);
}

const MRU = `export default ({ because }) => {
  const cached = new Set();
  const use = ({ item }) => { cached.delete(item); cached.add(item); };
  return { hit: use, admit: use, evict() {
    const last = [...cached].at(-1);
    cached.delete(last);
    console.log("<b>out</b>", last);
    because("it was <i>just</i> used");
    return last;
  } };
};`;

test("code is drawn beside the others, gives its reasons, and survives a reload and other data", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await button(page, "Write your own").click();
  await says(page, ".headline", "Your code hits 25% of requests: 15 faults");
  await write(page, MRU);
  await says(page, ".console", "<b>out</b> 1");
  await page.getByRole("slider", { name: "Step" }).fill("4");
  await says(page, ".sentence", "Your code evicts 1: it was <i>just</i> used.");
  assert.ok((await numbers(page, "miss-ratio-curve")).some(({ series }) => series === "Your code"));
  await addressHolds(page, ({ version, scenario }) => version === 2 && scenario.code === MRU);
  await page.reload();
  await says(page, ".headline", "16 faults");
  await upload(page, "t.txt", "a b c d a b c d");
  await says(page, ".headline", "Your code hits");
  await button(page, "Sweep").click();
  await says(page, ".sweep-status", "Done");
  assert.ok((await numbers(page, "sweep")).some(({ series }) => series === "Your code"));
});

test("a fault is shown at its line, and the last good result stays", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await button(page, "Write your own").click();
  await says(page, ".headline", "Your code");
  const before = await headline(page);
  for (const [body, message] of [
    ["return request.oops.item;", /^At request 4, for "2", line 2: TypeError/],
    ["for (;;);", /endless loop/],
    ["[].indexOf.call({ length: 2 ** 53 }, 1);", /stopped/],
  ]) {
    await write(page, `export default () => ({\n  evict(request) { ${body} },\n});`);
    await says(page, ".workbench .error", message);
    assert.equal(await headline(page), before);
  }
  await write(page, "export default () => ({\n  evict: (request) => request.");
  await page.locator(".cm-lint-marker-error").waitFor();
  await page.keyboard.type("it");
  await says(page, ".cm-tooltip-autocomplete", "item");
  await write(page, MRU);
  assert.deepEqual(await alerts(page), []);
});

for (const lab of ["Schedule", "Placement", "Preload"]) {
  test(`${lab} runs its starter, and steps with its reason`, async (t) => {
    const page = await open(t, { lab });
    await button(page, "Write your own").click();
    await says(page, ".headline", "Your code");
    await button(page, "Step through").click();
    await says(page, ".sentence", "Its reason: ");
  });
}

test("the finder hands over the trace on which the code does worst", async (t) => {
  const page = await open(t);
  await button(page, "Write your own").click();
  await choose(page, "Start from", "Keep nothing");
  await button(page, "Find a worst case").click();
  await button(page, "Search").click();
  await says(page, "figcaption", /Your code pays [\d.]+ times the true optimum/);
  await button(page, "Open this trace").click();
  await says(page, ".headline", "Your code pays");
  assert.match(await editor(page).innerText(), /Keep nothing/);
});

const scored = (page, text) => says(page, '.task[aria-busy="false"] .score', text);

const SOLUTIONS = {
  "Escape the loop": MRU,
  "Survive the scans": `export default () => {
    const [fresh, proven] = [new Set(), new Set()];
    return {
      admit: ({ item }) => fresh.add(item),
      hit({ item }) { fresh.delete(item); proven.delete(item); proven.add(item); },
      evict() { const from = fresh.size > 10 ? fresh : proven; const [item] = from; from.delete(item); return item; },
    };
  };`,
  "An expiry for each page": `export default ({ storageRate, transferPrice }) => {
    const [counts, even] = [new Map(), transferPrice / storageRate];
    return { keep({ item, time }) {
      counts.set(item, (counts.get(item) ?? 0) + 1);
      return counts.get(item) / 8 / (time + even) > 1 / even ? Infinity : 0;
    } };
  };`,
  "Pack the bag": "export default () => ({ score: ({ saving }) => (saving > 0 ? saving : undefined) });",
};

for (const [title, solution] of Object.entries(SOLUTIONS)) {
  test(`the exercise "${title}" begins short of its target, and can be solved`, async (t) => {
    const page = await open(t);
    await choose(page, "Lesson", title);
    await scored(page, "Not there yet");
    await write(page, solution);
    await scored(page, "Target met");
  });
}

test("an exercise opens ready to work, with its answers hidden and its settings locked", async (t) => {
  const page = await open(t);
  await choose(page, "Lesson", "Beat the paper");
  await scored(page, "The target is at most 14, and the optimum is 12.96");
  await button(page, "Undo").waitFor();
  const panels = () =>
    page.locator("figure:visible").evaluateAll((all) => all.map(({ dataset }) => dataset.panel));
  assert.deepEqual([await panels(), await page.locator("[data-setting]:visible").count()], [["plan"], 0]);
  await button(page, "Reveal the answers").click();
  await page.locator('figure[data-panel="packed-exact"]').waitFor();

  await choose(page, "Lesson", "Be the optimum");
  for (const item of [7, 1, 0, 4, 3, 2]) {
    await button(page, `Evict ${item}`).click();
    await idle(page);
  }
  await scored(page, "Your misses: 9. Target met.");
  assert.deepEqual([...new Set((await numbers(page, "frames")).map(({ policy }) => policy))], ["You"]);
});

test("a lecturer sets an exercise, and marks a class by it and on other data", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await button(page, "Share").click();
  await page.getByRole("checkbox", { name: "Set it as an exercise" }).check();
  await page.getByRole("textbox", { name: "Task" }).fill("<img src=x> Get to 12.");
  await page.getByRole("textbox", { name: "Target" }).fill("16");
  await says(page, ".setter", "no protection against a determined student");
  const link = page.getByRole("textbox", { name: "Link" });
  const path = await linkHolds(
    () => link.inputValue(),
    ({ scenario }) => scenario.exercise?.target === 16,
  );

  const student = await open(t, { path });
  await says(student, ".task", "<img src=x> Get to 12.");
  await write(student, MRU);
  await scored(student, "Your misses: 16. Target met.");
  await student.getByRole("textbox", { name: "Your name" }).fill("=1+1");
  const honest = JSON.parse(await saved(student, button(student, "Hand in")));
  const [eased, broken] = [structuredClone(honest), structuredClone(honest)];
  [eased.student, eased.work.scenario.options.capacity] = ["eased", 6];
  [broken.student, broken.work.scenario.code] = ["broken", "for (;;);"];

  const files = [...[honest, eased, broken].map((file) => JSON.stringify(file)), "{"].map((text, place) => ({
    name: `${place}.json`,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await student.locator(".lab input[type=file]").first().setInputFiles(files);
  const marks = async () => {
    await student.locator('.marking[aria-busy="false"]').waitFor();
    return (await saved(student, button(student, "Save CSV"))).toString().trim().split("\r\n").slice(1);
  };
  const lines = await marks();
  assert.equal(lines[0], `"'=1+1",16,9,yes,no,0.json,`);
  assert.match(lines[1], /^eased,16,9,yes,no,1\.json,It was made with other data or settings/);
  assert.match(lines[2], /^broken,,,no,no,2\.json,.*endless loop/);
  assert.match(lines[3], /^,,,,,3\.json,.*not valid JSON/);
  await student
    .getByLabel("Score on other data")
    .setInputFiles({ name: "other.txt", mimeType: "text/plain", buffer: Buffer.from("a b c d a b c d") });
  await says(student, ".marking", "Scored on other.txt");
  assert.equal((await marks())[0], `"'=1+1",5,5,no,0.json,`);
});

test("the marks flag a repeated name, and a click opens that student's code", async (t) => {
  const page = await open(t);
  await choose(page, "Lesson", "Escape the loop");
  await write(page, MRU);
  await page.getByRole("textbox", { name: "Your name" }).fill("Student One");
  const first = JSON.parse(await saved(page, button(page, "Hand in")));
  const second = structuredClone(first);
  [second.student, second.work.scenario.code] = ["one,  student", `// The second try\n${MRU}`];
  const files = [first, second].map((file, place) => ({
    name: `${place}.json`,
    mimeType: "text/plain",
    buffer: Buffer.from(JSON.stringify(file)),
  }));
  await page.locator(".lab input[type=file]").first().setInputFiles(files);
  await says(
    page,
    '.marking[aria-busy="false"] tbody',
    /The same name is in 1.json.*The same name is in 0.json/s,
  );
  await page.getByRole("button", { name: "Open the work of one," }).click();
  await says(page, ".cm-content", "The second try");
  await says(page, ".headline", "Your code hits");
  await choose(page, "Lesson", "Escape the loop");
  assert.doesNotMatch(await editor(page).innerText(), /second try/);
});

test("on a phone, a code exercise shows its editor, the requests and a misspelt method", async (t) => {
  const page = await open(t, { lab: "Eviction", viewport: { width: 360, height: 740 } });
  await button(page, "Write your own").click();
  await page.waitForFunction(
    (box) => box.getBoundingClientRect().top < innerHeight - 120,
    await editor(page).elementHandle(),
  );
  await button(page, "Share").click();
  await page.getByRole("checkbox", { name: "Set it as an exercise" }).check();
  await page.getByRole("textbox", { name: "Task" }).fill("Get to 12 faults.");
  const link = page.getByRole("textbox", { name: "Link" });
  const path = await linkHolds(
    () => link.inputValue(),
    ({ scenario }) => scenario.exercise,
  );
  const student = await open(t, { path, viewport: { width: 360, height: 740 } });
  assert.ok((await editor(student).boundingBox()).y < 620);
  assert.equal((await numbers(student, "frames")).map(({ item }) => item).join(""), "70120304230321201701");
  await write(student, MRU.replace("hit: use", "onHit: use"));
  await says(student, ".warning", "onHit is never called. Did you mean hit?");
});

test("the samples of scenario version 2 and hand-in version 1 open", async (t) => {
  const page = await open(t);
  await upload(page, "scenario.json", sample("scenario-v2.json"));
  await scored(page, "Your misses: 4. Not there yet.");
  await page
    .locator(".lab input[type=file]")
    .last()
    .setInputFiles({
      name: "a.json",
      mimeType: "text/plain",
      buffer: Buffer.from(sample("hand-in-v1.json")),
    });
  await says(page, '.marking[aria-busy="false"] tbody', /Student 1\s*4\s*3\s*no/);
});

test("opening an exercise's link again keeps the student's work, and they can start again", async (t) => {
  const page = await open(t);
  await choose(page, "Lesson", "Escape the loop");
  await scored(page, "Not there yet");
  const link = page.url().split("#")[0] + (await addressHolds(page, ({ scenario }) => scenario.exercise));
  const reopen = async () => {
    await page.goto("about:blank");
    await page.goto(link);
  };
  await write(page, MRU);
  await scored(page, "Target met");
  await choose(page, "Lesson", "Survive the scans");
  await says(page, ".cm-content", "LRU");
  await reopen();
  await scored(page, "Target met");

  await button(page, "Start again").click();
  await scored(page, "Not there yet");
  await button(page, "Bring back my earlier work").click();
  await scored(page, "Target met");
  await button(page, "Start again").click();
  await scored(page, "Not there yet");
  await reopen();
  await scored(page, "Not there yet");
});

test("picked victims are kept too, and version 1 of stored work opens", async (t) => {
  const page = await open(t);
  await choose(page, "Lesson", "Be the optimum");
  await button(page, "Evict 7").click();
  const stored = (victims) => ({ version: 1, start: { victims: [] }, work: { victims } });
  const key = `cache-playground ${new URL(".", page.url()).pathname} exercise cd703eb64dbe717a`;
  await page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes('["7"]')));
  assert.deepEqual(await page.evaluate(() => ({ ...localStorage })), {
    [key]: JSON.stringify(stored(["7"])),
  });
  await page.evaluate(
    ([key, text]) => localStorage.setItem(key, text),
    [key, JSON.stringify(stored([..."710432"]))],
  );
  await page.goto(page.url().split("#")[0]);
  await choose(page, "Lesson", "Be the optimum");
  await scored(page, "Your misses: 9. Target met.");
});

test("a file that is dropped on the editor opens, and stays out of the code", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await button(page, "Write your own").click();
  await says(page, ".headline", "Your code");
  const before = await editor(page).innerText();
  await editor(page).evaluate((box) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["a b c d a b c d"], "dropped.txt"));
    const { x, y } = box.getBoundingClientRect();
    const how = {
      dataTransfer,
      bubbles: true,
      composed: true,
      cancelable: true,
      clientX: x + 5,
      clientY: y + 5,
    };
    box.dispatchEvent(new DragEvent("drop", how));
  });
  await says(page, ".summary", "8 rows");
  assert.equal(await editor(page).innerText(), before);
});

test("a hand-in and a scenario that were saved again as UTF-16 open", async (t) => {
  const page = await open(t);
  const little = (name) => Buffer.from(`\ufeff${sample(name)}`, "utf16le");
  const give = (buffer) =>
    page
      .locator(".lab:visible input[type=file]")
      .first()
      .setInputFiles({ name: "a.json", mimeType: "text/plain", buffer });
  await give(little("scenario-v2.json").swap16());
  await scored(page, "Your misses: 4. Not there yet.");
  await give(little("hand-in-v1.json"));
  await says(page, '.marking[aria-busy="false"] tbody', /Student 1\s*4\s*3\s*no/);
});
