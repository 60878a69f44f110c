// No address, history entry or default export holds a name from a log.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  addressHolds,
  alerts,
  button,
  choose,
  drop,
  figure,
  headline,
  idle,
  linkHolds,
  paste,
  saved,
  says,
  secretLog,
  set,
  site,
  unpacked,
  until,
  upload,
  visit,
} from "./harness.mjs";

const open = site();
const LOG = secretLog(150);
const link = (page) => page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
const names = (page) => page.getByLabel("Include the names");

/** A page that notes all that goes into its history. */
async function watched(t, options) {
  const written = [];
  const prepare = async (page) => {
    await page.exposeFunction("wrote", (state, url) =>
      written.push(JSON.stringify([state, url, unpacked(url)])),
    );
    await page.addInitScript(() => {
      for (const name of ["pushState", "replaceState"]) {
        const write = history[name].bind(history);
        history[name] = (state, title, url) => [write(state, title, url), wrote(state, url)];
      }
    });
  };
  return { page: await open(t, { ...options, prepare }), written };
}

/** Everything in the site's database and its storage, with the files' text. */
const stored = (page) =>
  page.evaluate(async () => {
    const settled = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await settled(
      indexedDB.open(`cache-playground ${new URL(".", location.href).pathname}`),
    );
    const all = [...database.objectStoreNames].map((name) =>
      settled(database.transaction(name).objectStore(name).getAll()),
    );
    const records = await Promise.all(all);
    database.close();
    return JSON.stringify([records, { ...localStorage }, { ...sessionStorage }], (_, value) =>
      value instanceof File ? value.name : value,
    );
  });

test("a log that is dropped, pasted, edited or taken from the report stays out of the history", async (t) => {
  const { page, written } = await watched(t);
  await upload(page, "secret.log", secretLog(20));
  await addressHolds(page, ({ scenario }) => scenario.source.file.name === "secret.log");
  await button(page, "Edit the trace").click();
  await idle(page);
  await figure(page, "ttl").locator("canvas").press("Enter");
  await figure(page, "ttl").locator("canvas").press("Shift+ArrowRight");
  await figure(page, "ttl").locator("canvas").press("ArrowDown");
  await figure(page, "ttl").locator("canvas").press("Enter");
  await addressHolds(page, ({ scenario }) => scenario.source.isEdited);
  const edited = await headline(page);
  await page.reload();
  await says(page, ".headline", edited);
  await button(page, "Share").click();
  const path = await linkHolds(() => link(page), Boolean);
  assert.doesNotMatch(JSON.stringify(unpacked(path)), /secret/);
  assert.equal(await headline(await open(t, { path })), edited);

  await paste(page, secretLog(5, 2));
  await addressHolds(page, ({ scenario }) => scenario.source.file.name === "Pasted text");
  await visit(page, "Report");
  await upload(page, "secret 2.log", LOG);
  await button(page, "See this in the eviction lab").first().click();
  await addressHolds(page, ({ lab }) => lab === "eviction");
  assert.ok(written.length >= 4);
  assert.doesNotMatch(written.join(), /secret/);

  const stranger = await open(t, { path: new URL(page.url()).hash });
  assert.match((await alerts(stranger)).join(), /a file that this browser does not have/);
});

test("a typed example stays in the address", async (t) => {
  const page = await open(t, { lab: "Eviction" });
  await paste(page, "1 2 3 4 1 2 5");
  assert.match(await addressHolds(page, ({ scenario }) => !scenario.preset), /^#v1/);
});

for (const lab of ["Schedule", "Placement", "Eviction"])
  test(`${lab}: Share gives the same result under new names, unless the box is ticked`, async (t) => {
    const page = await open(t, { lab });
    await upload(page, "secret.log", LOG);
    const result = await headline(page);
    await button(page, "Share").click();
    const path = await linkHolds(() => link(page), Boolean);
    const code = await page.getByLabel("Embed code", { exact: true }).inputValue();
    const file = String(await saved(page, button(page, "Save as a file")));
    assert.ok(code.includes(path.slice(1)));
    assert.doesNotMatch(JSON.stringify(unpacked(path)) + file, /secret/);
    const other = await open(t, { path });
    assert.equal(await headline(other), result);

    await names(page).check();
    const named = JSON.stringify(
      unpacked(
        await linkHolds(
          () => link(page),
          ({ scenario }) => scenario.source.file.name === "secret.log",
        ),
      ),
    );
    assert.match(named, /secret3\.example\.org,\/secret-page/);
    assert.doesNotMatch(named, /secret agent|HTTP/);
  });

test("the names in settings, picks and exercises are changed with the trace's", async (t) => {
  const page = await open(t);
  const rows = [..."abcabdab"].map((item, time) => `${time},secret-${time % 2},secret-${item}`);
  await upload(page, "secret.csv", `time,server,item\n${rows.join("\n")}`);
  await set(page, "origin", "secret-1");
  await button(page, "Give each server its own rate").click();
  await set(page, "storageRates.secret-0", 0.01);
  await button(page, "Share").click();
  const shares = async (passes) => {
    const path = await linkHolds(() => link(page), passes);
    assert.doesNotMatch(JSON.stringify(unpacked(path)), /secret/);
    return open(t, { path });
  };
  assert.equal(
    await headline(await shares(({ scenario }) => scenario.options.storageRates)),
    await headline(page),
  );

  await visit(page, "Eviction");
  await button(page, "Beat the algorithm").click();
  await button(page, "Evict secret-c").click();
  await idle(page);
  const game = (page) => page.locator(".game .sentence").innerText();
  const picked = await shares(({ scenario }) => scenario.victims?.length === 1);
  assert.equal(await game(picked), await game(page));
  await page.getByLabel("Set it as an exercise").check();
  await says(await shares(({ scenario }) => scenario.exercise), ".score", "Your misses");
});

test("files that are forgotten in the report are gone from every tab, and stay gone", async (t) => {
  const page = await open(t);
  await upload(page, "secret.log", LOG);
  await addressHolds(page, ({ scenario }) => !scenario.preset);
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await says(tab, ".upload", "secret.log");
  await visit(page, "Report");
  assert.match(await stored(page), /secret/);

  await button(page, "Forget my files").click();
  await says(page, ".report h2", "synthetic example");
  await says(tab, ".headline", "14.96");
  await set(tab, "transferPrice", 7);
  await drop(tab, { "other.txt": "1 2 3 1" });
  await until(async () => (await stored(tab)).includes("other.txt"));
  await choose(tab, "Example", "Synthetic: Zipf requests");
  assert.doesNotMatch(
    (await stored(page)) + (await stored(tab)) + (await tab.locator(".playground").innerText()),
    /secret/,
  );
});

test("after Forget in the report, the address no longer refers to the file", async (t) => {
  const page = await open(t, { lab: "Report" });
  await upload(page, "secret.log", secretLog(150));
  await page.waitForURL(/#kept/);
  await button(page, "Forget my files").click();
  await page.waitForURL(/#v1/);
  await page.reload();
  await says(page, ".report h2", "synthetic example");
});
