// Setting an exercise, working at it, and marking it.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  addressHolds,
  alerts,
  button,
  choose,
  drop,
  idle,
  linkHolds,
  onDisk,
  saved,
  says,
  site,
  unpacked,
  until,
} from "./harness.mjs";

const open = site();
const linkBox = (page) => page.getByRole("textbox", { name: "Link", exact: true });

async function handIn(page, name) {
  await page.getByLabel("Your name").fill(name);
  return String(await saved(page, button(page, "Hand in")));
}

test("Share gives an exercise as it was set, and a reload keeps the name and that answers were revealed", async (t) => {
  const page = await open(t);
  await choose(page, "Lesson", "Be the optimum");
  await button(page, "Evict 7").click();
  await idle(page);
  assert.equal(await button(page, "Start again").count(), 1);
  await page.getByLabel("Your name").fill("Student One");
  await button(page, "Reveal the answers").click();
  await button(page, "Share").click();
  const path = await linkHolds(() => linkBox(page).inputValue(), Boolean);
  const { victims, isRevealed } = unpacked(path).scenario;
  assert.deepEqual([victims, isRevealed], [[], undefined]);

  const link = new URL(path, page.url()).href;
  await page.goto("about:blank");
  await page.goto(link);
  await button(page, "Leave the exercise").waitFor();
  const { student, work } = JSON.parse(await saved(page, button(page, "Hand in")));
  assert.deepEqual([student, work.scenario.isRevealed, work.scenario.victims], ["Student One", true, ["7"]]);
});

test("the form keeps its task, and gives out nothing that cannot be solved", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await choose(page, "Example", "Synthetic: Zipf requests");
  await button(page, "Share").click();
  await page.getByLabel("Set it as an exercise").check();
  await page.getByLabel("Task", { exact: true }).fill("Do it.");
  await choose(page, "What is asked", "Pick the victims");
  await says(page, "cache-share .error", "Picking by hand works on up to");
  assert.deepEqual(
    [await linkBox(page).count(), await button(page, "Save as a file").isDisabled()],
    [0, true],
  );
  await choose(page, "Example", "The textbook's reference string");
  await page.getByLabel("Target", { exact: true }).fill("8");
  await says(page, "cache-share .error", "Nobody can reach this target: the optimum is 9.");
  await page.getByLabel("Target", { exact: true }).fill("9");
  await linkHolds(
    () => linkBox(page).inputValue(),
    ({ scenario }) => scenario.exercise?.target === 9,
  );

  await button(page, "Share").click();
  await button(page, "Share").click();
  assert.equal(await page.getByLabel("Task", { exact: true }).inputValue(), "Do it.");
  await page.waitForURL(/#v1/);
  await page.reload();
  await button(page, "Share").click();
  await page.getByLabel("Set it as an exercise").check();
  assert.deepEqual(
    [await page.getByLabel("Task", { exact: true }).inputValue(), await alerts(page)],
    ["Do it.", []],
  );
  const stored = await page.evaluate(
    () => Object.entries(localStorage).find(([key]) => key.endsWith(" form exercise in eviction"))[1],
  );
  assert.deepEqual(JSON.parse(stored), {
    version: 1,
    fields: { title: "", task: "Do it.", asks: "victims", target: "9", givesCode: false },
  });
});

test("an exercise lists each server's rate", async (t) => {
  const page = await open(t, { path: "labs.html?preset=cheap-storage" });
  await button(page, "Share").click();
  await page.getByLabel("Set it as an exercise").check();
  const path = await linkHolds(
    () => linkBox(page).inputValue(),
    ({ scenario }) => scenario.exercise,
  );
  await says(await open(t, { path }), ".task .help", "Iceland 0.25");
});

test("hand-ins add up, outlive a reload, and are each marked by their own exercise", async (t) => {
  const page = await open(t);
  await choose(page, "Lesson", "Pack the bag");
  const other = await handIn(page, "Student Three");
  await choose(page, "Lesson", "Escape the loop");
  const [first, second] = [await handIn(page, "Student One"), await handIn(page, "Student Two")];
  const marked = (...students) =>
    until(
      async () =>
        String(await page.locator('.marking[aria-busy="false"] tbody td:first-child').allInnerTexts()) ===
        String(students),
    );
  await page.getByLabel("Mark hand-ins").setInputFiles(onDisk(page, "1.json", first));
  await marked("Student One");
  await page.getByLabel("Add hand-ins").setInputFiles(onDisk(page, "2.json", second));
  await marked("Student One", "Student Two");
  await page.waitForFunction(() => Object.keys(sessionStorage).some((key) => key.endsWith("marking")));
  await page.waitForTimeout(600);
  await page.reload();
  await marked("Student One", "Student Two");

  await button(page, "Open the work of Student One").click();
  await says(page, ".marking .help", "the work of Student One, beside");
  await addressHolds(page, ({ scenario }) => !scenario.exercise);
  await page.reload();
  await says(page, ".marking .help", "the work of Student One and of Student Two, beside");
  await drop(page, { "3.json": other });
  await marked("Student Three");
  await says(page, ".marking .help", "Choose a name");
  assert.match(await page.locator(".marking thead").innerText(), /saving/);
  await choose(page, "Exercise to mark", "Escape the loop");
  await marked("Student One", "Student Two");
  assert.equal(await page.locator(".marking .warning").count(), 0);
});
