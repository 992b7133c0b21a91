import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { launchChromium } from "../chromium.js";

/** Starts a browser for one test file. Gives an `it` whose `page` is a freshly loaded playground that must throw nothing. */
export function withBrowser() {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
  });
  afterAll(() => browser?.close());
  return test.extend({
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
    page: async ({}, use) => {
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(inject("address"));
      await untilEnd(page);
      await use(page);
      page.removeAllListeners("pageerror");
      expect(errors).toEqual([]);
    },
  });
}

export const textOf = (page, id) => page.locator(`#${id}`).textContent();

export const rowsOf = (page) => page.getByRole("listitem").allTextContents();

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export const untilStatus = (page, status) => expect.poll(() => textOf(page, "status")).toMatch(status);

export const untilEnd = (page) => untilStatus(page, /^(Done|Stopped)/);

/** Takes a path, or `{ name, buffer }`. */
export async function pickFile(page, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a file")]);
  await chooser.setFiles(typeof file === "string" ? file : { mimeType: "application/json", ...file });
}

export async function openFile(page, name, content) {
  await pickFile(page, { name, buffer: Buffer.from(content) });
  await expect.poll(() => textOf(page, "source")).toBe(name);
  await untilEnd(page);
}

export async function openText(page, text) {
  await page.getByLabel("Paste it here").fill(text);
  await untilEnd(page);
}

export const pathField = (page) => page.getByLabel("Path", { exact: true });

export async function streamPath(page, path) {
  await pathField(page).fill(path);
  await press(page, "Stream");
  await untilEnd(page);
}

/** The paths of the outline's rows. */
export const pathsOf = (page) =>
  page.getByRole("treeitem").evaluateAll((rows) => rows.map((row) => row.title.split("\n")[0]));

export const traitsOf = (page) => page.locator(".trait").allTextContents();

export const faultsOf = (page) => page.getByRole("alert").getByRole("heading").allTextContents();

/** The text before the fault, the marked character, and the text after it. */
export const excerptOf = (page) => page.locator(".fault pre > *").allTextContents();

export const numbered = (count) => JSON.stringify(Array.from({ length: count }, (_, index) => ({ row_no: index + 1 })));

export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
  await untilEnd(page);
}
