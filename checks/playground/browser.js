import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, inject, test } from "vitest";

const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const paths = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = paths.find(existsSync);
  if (found === undefined) throw new Error("These tests need chromium on PATH.");
  return found;
}

/** Starts a browser for one test file. Gives an `it` whose `page` is a fresh playground that must throw nothing. */
export function withBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterAll(() => browser?.close());
  return test.extend({
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern
    page: async ({}, use) => {
      const page = await browser.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(inject("address"));
      await use(page);
      await page.close();
      expect(errors).toEqual([]);
    },
  });
}

export const textOf = (page, id) => page.locator(`#${id}`).textContent();

export const rowsOf = (page) => page.getByRole("listitem").allTextContents();

export const press = (page, name) => page.getByRole("button", { name }).click();

export const untilStatus = (page, status) => expect.poll(() => textOf(page, "status")).toMatch(status);

export const untilEnd = (page) => untilStatus(page, /^(Done|Stopped)/);

/** Takes a path, or `{ name, buffer }`. */
export async function pickFile(page, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Choose a file")]);
  await chooser.setFiles(typeof file === "string" ? file : { mimeType: "application/json", ...file });
}

export async function decodeText(page, text) {
  await page.getByLabel("Or paste JSON").fill(text);
  await press(page, "Decode");
  await untilEnd(page);
}
