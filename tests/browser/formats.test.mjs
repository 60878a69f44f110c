import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFile, dataPath, needsData } from "../data.mjs";
import { alerts, choose, idle, ink, numbers, set, site, unfold, upload, visit } from "./harness.mjs";

const open = site();
const summary = (page) => page.locator(".summary:visible").innerText();

test("every public trace loads without a setting", needsData, async (t) => {
  const page = await open(t);
  for (const [file, rows, items] of [
    ["cache/cloudPhysicsIO.csv", "113,872", "48,974"],
    ["cache/cloudPhysicsIO.oracleGeneral.bin", "113,872", "48,974"],
    ["cache/webcachesim-test.tr", "10,492", "960"],
    ["cache/lirs-cs.trace", "6,781", "1,409"],
    ["cache/lirs-gli.trace.gz", "6,015", "2,529"],
    ["web/nasa-1995-07.log", "7,084", "958"],
  ]) {
    await upload(page, dataPath(file));
    assert.deepEqual(await alerts(page), [], file);
    assert.match(await summary(page), new RegExp(`^${rows} rows, [\\d,]+ servers?, ${items} items`));
  }
  await visit(page, "Schedule");
  await set(page, "edgeServers", 5);
  assert.match(await summary(page), /5 servers/);
});

test(
  "three Cabspotting files dropped together give a drawn schedule and a map of zones",
  needsData,
  async (t) => {
    const page = await open(t);
    const files = ["abboip", "aiwalb", "ugthfu"].map((cab) => [
      `new_${cab}.txt`,
      String(dataFile(`taxi/cabspotting-new_${cab}.txt`)),
    ]);
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await page.locator(".lab").dispatchEvent("drop", { dataTransfer });
    await idle(page);
    const fixes = files.reduce((sum, [, text]) => sum + text.trim().split("\n").length, 0);
    assert.match(
      await summary(page),
      new RegExp(`^${fixes.toLocaleString("en-US")} rows, \\d+ servers, 3 items`),
    );
    assert.ok((await ink(page, "optimal")).share > 0.02);
    assert.equal(
      (await numbers(page, "zones")).reduce((sum, { rows }) => sum + Number(rows), 0),
      fixes,
    );
    const { storage, transfer } = (await numbers(page, "costs"))[1];
    assert.ok(
      storage / transfer > 0.1 && storage / transfer < 10,
      "the suggested prices balance the two costs",
    );
  },
);

test("what was understood can be corrected on the page", async (t) => {
  const page = await open(t);
  await upload(
    page,
    "io.csv",
    "date,shelf,block\n03/04/2025,a,1\n04/04/2025,b,1\nnever,a,1\n05/04/2025,a,1\n",
  );
  assert.match((await alerts(page))[0], /Line 4, column 1/);
  await page.getByRole("button", { name: "Skip bad rows" }).click();
  await idle(page);
  assert.match((await alerts(page))[0], /Set “Date order”/);
  await choose(page, "Date order", "Day first: 31/12/2025");
  assert.match(await summary(page), /3 rows, 1 server, 1 item\. Times run from 2025-04-03/);
  assert.match(await page.locator(".upload").innerText(), /Skipped 1 bad row/);

  await choose(page, "Role of shelf", "Part of the item");
  assert.match(await summary(page), /2 items/);
  await page.getByText("Filter and group").click();
  await set(page, "topItems", 1);
  assert.match(await summary(page), /^2 rows/);
  await set(page, "from", "2025-04-04");
  assert.match(await summary(page), /^1 row,/);
});

test("a doubt stands beside the headline, and one click takes the other reading", async (t) => {
  const page = await open(t);
  await upload(page, "rows.csv", "5,a,x\n1,b,y\n4,a,z\n2,b,x\n5,a,x\n1,c,w\n");
  assert.match(await page.locator(".doubt").innerText(), /Took column 1 as the time/);
  assert.match(await summary(page), /3 servers, 4 items/);
  await page.getByRole("button", { name: "Read it that way" }).click();
  await idle(page);
  assert.match(await summary(page), /4 servers, 3 items/);
  assert.equal(await page.locator(".doubt").count(), 0);
});

test("the page names the layout that it found, and makes pages of addresses", async (t) => {
  const page = await open(t);
  await upload(page, "run.trace", " L 04f6b868,8\n S 04f6b870,8\n M 04f6c000,4\n");
  assert.match(await page.locator(".upload").innerText(), /valgrind's lackey/);
  assert.match(await summary(page), /3 items/);
  await unfold(page);
  await page.getByText("Filter and group").click();
  await set(page, "blockSize", "4 KiB");
  assert.match(await summary(page), /2 items/);
});

test("a doubt opens the first rows, where a column's label changes its role", async (t) => {
  const page = await open(t);
  const line = (row) => `${row},t${row},/p${row % 3},${row % 4 ? 200 : 404},${1111 * (1 + (row % 3))}\n`;
  await upload(
    page,
    "web.csv",
    `time,trace,where,status,octets\n${Array.from({ length: 24 }, (_, row) => line(row)).join("")}`,
  );
  assert.match(await page.locator(".doubt").innerText(), /"octets".*each item\. It could be the size/);
  const roles = () =>
    page
      .locator(".roles th select")
      .evaluateAll((menus) => menus.map((menu) => menu.selectedOptions[0].text));
  assert.deepEqual(await roles(), ["Time", "Not used", "Item", "Status", "Not used"]);
  const colours = await page
    .locator(".roles tbody tr:first-child td")
    .evaluateAll((cells) => cells.map((cell) => getComputedStyle(cell).backgroundColor));
  assert.equal(new Set(colours).size, 4);

  await choose(page, "Role of octets", "Size");
  assert.equal(await page.locator(".doubt").count(), 0);
  await choose(page, "Role of trace", "Item");
  assert.deepEqual(await roles(), ["Time", "Item", "Not used", "Status", "Size"]);
  assert.match(await page.locator(".doubt").innerText(), /never repeats in 24 rows/);
  await page.getByRole("button", { name: "Read it that way" }).click();
  await idle(page);
  await page.getByText("Filter and group").click();
  await set(page, "statuses", "200, 304");
  assert.match(await summary(page), /^18 rows, 1 server, 3 items/);
});
