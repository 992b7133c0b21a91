import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import {
  excerptOf,
  faultsOf,
  pathsOf,
  pickFile,
  press,
  rowsOf,
  streamPath,
  textOf,
  untilEnd,
  untilStatus,
  withBrowser,
} from "./browser.js";

const it = withBrowser();

const BLOCK_ROWS = 10_000;
const record = (index) => ({ row_no: index, full_name: `Name ${index}`, tag_list: ["a", "b"], geo_point: [1.5, -2.5] });
const block = Array.from({ length: BLOCK_ROWS }, (_, index) => `${JSON.stringify(record(index))},\n`).join("");

let folder;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "playground-"));
});
afterAll(() => rm(folder, { recursive: true, force: true }));

/** Writes an array of at least so many bytes, over the last one. */
async function generate(bytes, ending = '"last"]') {
  const path = join(folder, "rows.json");
  const blocks = Math.ceil(bytes / block.length);
  await writeFile(path, ["[", ...Array(blocks).fill(block), ending]);
  return { path, count: blocks * BLOCK_ROWS + 1 };
}

const shareOutlined = (page) => page.locator("#outline-progress").evaluate((bar) => bar.value);

it("takes keys while 500 MB are outlined, and counts every item", async ({ page }) => {
  const { path, count } = await generate(500e6);
  // What the page showed at each key press is noted in the page, so that a slow test driver does not matter.
  const seen = await page.evaluateHandle(() => {
    const notes = [];
    addEventListener("keydown", () => notes.push(document.getElementById("outline-progress").position));
    return notes;
  });
  await pickFile(page, path);
  await page.getByRole("tree").focus();
  while ((await textOf(page, "status")) === "Outlining…") await page.keyboard.press("ArrowDown", { delay: 20 });
  await untilEnd(page);

  const midway = new Set((await seen.jsonValue()).filter((share) => share > 0 && share < 1));
  expect(midway.size).toBeGreaterThanOrEqual(5);
  expect(await pathsOf(page)).toContain("[*].geo_point[*]");
  expect(await textOf(page, "count")).toBe(count.toLocaleString("en"));
  expect(await textOf(page, "read")).toMatch(/^50\d(\.\d)? MB$/);
  const rows = await rowsOf(page);
  expect([rows.length, rows.at(-1)]).toEqual([110, '"last"']);
  expect(await textOf(page, "native-rate")).toBe("not run");
});

it("streams a path before the outline is whole, cancels, and then marks a fault 500 MB in", async ({ page }) => {
  const { path, count } = await generate(500e6, "oops]");
  await pickFile(page, path);
  await page.getByRole("treeitem", { name: "full_name" }).click();
  await page.getByRole("listitem").getByText('"Name 0"').waitFor();
  await press(page, "Cancel");
  await untilStatus(page, "Cancelled.");
  expect(await shareOutlined(page)).toBeLessThan(1);
  const stoppedAt = await shareOutlined(page);
  await expect.poll(() => page.workers().length).toBeLessThan(2);
  expect(await shareOutlined(page)).toBe(stoppedAt);
  expect(await textOf(page, "outline-note")).toMatch(/^This outline is partial/);
  expect(await page.locator("#tree .count").first().textContent()).toBe("1+");

  await press(page, "Outline all of it");
  await untilEnd(page);
  expect(await faultsOf(page)).toEqual([`SYNTAX at line ${count}, column 1`]);
  expect(await textOf(page, "outline-note")).toBe("");
  expect((await excerptOf(page)).slice(1)).toEqual(["o", "ops]"]);
});

it("never says just Done beside a cancelled outline", async ({ page }) => {
  await pickFile(page, (await generate(140e6)).path);
  await page.getByRole("treeitem", { name: "full_name" }).waitFor();
  await press(page, "Cancel");
  await streamPath(page, "[0].row_no");
  expect(await textOf(page, "status")).toBe("Done with this path. The outline is partial.");
});

it("says that JSON.parse cannot take a text longer than a string", async ({ page }) => {
  const { path, count } = await generate(540e6);
  await pickFile(page, path);
  await untilEnd(page);
  expect(await textOf(page, "count")).toBe(count.toLocaleString("en"));
  expect(await textOf(page, "speed-note")).toMatch(/JSON.parse cannot take this input. Its text is longer/);
});

it("runs JSON.parse on a large file when asked, and refuses to build it as one item", async ({ page }) => {
  await pickFile(page, (await generate(140e6)).path);
  await untilEnd(page);
  await press(page, "Run JSON.parse anyway");
  await expect.poll(() => textOf(page, "native-rate")).toMatch(/MB\/s$/);

  await streamPath(page, "$");
  expect(await textOf(page, "stream-fault")).toMatch(/items of up to 128 MiB/);
});
