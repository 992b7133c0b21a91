import { describe, expect } from "vitest";
import { faultsOf, openText, paste, press, rowsOf, textOf, untilEnd, withBrowser } from "./browser.js";

const it = withBrowser();

const boxOf = (page) => page.getByLabel("Paste it here");

const caretOf = (page) =>
  boxOf(page).evaluate((box) => ({
    next: box.value.slice(box.selectionStart, box.selectionStart + 7),
    hasFocus: document.activeElement === box,
    isScrolled: box.scrollTop + box.scrollLeft > 0,
  }));

/** The item "comma" has none before it. Byte offsets differ from indexes, and line breaks from those of the box. */
const broken = (count, separator) => {
  const items = Array(count / 2)
    .fill('"é😀 wine"')
    .join(`,${separator}`);
  return `[${items}${separator} "comma",${items}]`;
};

describe("a paste with a comma missing has the caret at the fault, and can be corrected", () => {
  for (const [kind, count, separator] of [
    ["of 2 kB", 200, "\r\n"],
    ["of 240 kB", 16_000, "\r\n"],
    ["on one line", 16_000, ""],
    ["too long for the box to hold whole", 200_000, "\n"],
  ]) {
    it(kind, async ({ page }) => {
      await boxOf(page).click();
      await paste(page, broken(count, separator));
      expect(await caretOf(page)).toEqual({ next: '"comma"', hasFocus: true, isScrolled: true });
      await page.keyboard.type(",");
      await untilEnd(page);
      expect([await faultsOf(page), await textOf(page, "count")]).toEqual([[], (count + 1).toLocaleString("en")]);
    });
  }
});

it("a paste over all of a slice replaces the whole text", async ({ page }) => {
  await paste(page, broken(200_000, "\n"));
  expect(await textOf(page, "slice-note")).toMatch(/^The box holds characters/);
  await page.keyboard.press("ControlOrMeta+A");
  await paste(page, "[7]");
  expect([await rowsOf(page), await textOf(page, "slice-note")]).toEqual([["7"], ""]);
});

it("the caret stays put while the user types, until they ask for the fault", async ({ page }) => {
  await openText(page, '[1 "first",2');
  await page.keyboard.type("]");
  await untilEnd(page);
  expect((await caretOf(page)).next).toBe("");
  await press(page, "Go to the fault");
  expect(await caretOf(page)).toMatchObject({ next: '"first"', hasFocus: true });
});

describe("a paste into the example", () => {
  async function select(page, word, length = word.length) {
    await boxOf(page).click();
    const start = (await boxOf(page).inputValue()).indexOf(word);
    await boxOf(page).evaluate((box, range) => box.setSelectionRange(...range), [start, start + length]);
  }

  it("replaces it after one click", async ({ page }) => {
    await boxOf(page).click();
    await paste(page, "[7]");
    expect(await rowsOf(page)).toEqual(["7"]);
  });

  for (const [kind, length, pasted, result] of [
    ["replaces a selected word", 5, "Gamay", "Gamay"],
    ["does so with a long text too", 5, "x".repeat(60_000), "x".repeat(60_000)],
    ["goes in at the caret", 0, "Petite ", "Petite Syrah"],
  ]) {
    it(kind, async ({ page }) => {
      const example = await boxOf(page).inputValue();
      await select(page, "Syrah", length);
      await paste(page, pasted);
      expect(await boxOf(page).inputValue()).toBe(example.replace("Syrah", result));
      expect((await rowsOf(page))[1]).toContain(result.slice(0, 50));
    });
  }

  it("can be undone", async ({ page }) => {
    await boxOf(page).click();
    await paste(page, "[7]");
    await page.keyboard.press("ControlOrMeta+Z");
    await expect.poll(() => textOf(page, "count")).toBe("3");
  });
});
