import { describe, expect } from "vitest";
import { Survey } from "../../dist/infer.js";
import { faultsOf, openText, pathsOf, press, rowsOf, textOf, untilEnd, withBrowser } from "./browser.js";

const it = withBrowser();

const rowAt = async (page, path) => page.getByRole("treeitem").nth((await pathsOf(page)).indexOf(path));

async function choose(page, path) {
  await (await rowAt(page, path)).locator(".step").click();
  await untilEnd(page);
}

describe("the outline", () => {
  it("draws each path's share of the bytes", async ({ page }) => {
    await openText(page, JSON.stringify({ big: "x".repeat(742), small: ["y".repeat(116), "y".repeat(116)] }));
    const drawn = await page
      .locator(".bar")
      .evaluateAll((bars) =>
        bars.map((bar) =>
          Math.round((100 * Number.parseFloat(getComputedStyle(bar, "::before").width)) / bar.clientWidth),
        ),
      );
    expect(drawn).toEqual([100, 75, 25, 24]);
    expect(await (await rowAt(page, "small[*]")).getAttribute("aria-description")).toBe(
      "small[*]: 2 times, 24% of the bytes",
    );
  });

  it("streams a path that is clicked, and folds one by its arrow", async ({ page }) => {
    await choose(page, "wines[*].taste_notes[*]");
    expect(await rowsOf(page)).toEqual(['"plum"', '"pepper"']);
    expect(await page.getByRole("treeitem", { selected: true }).getAttribute("title")).toContain("taste_notes[*]");
    await (await rowAt(page, "wines")).locator(".fold").click();
    expect(await pathsOf(page)).toEqual(["$", "next_page", "wines"]);
    expect(await rowsOf(page)).toHaveLength(2);
  });

  it("does both by keyboard", async ({ page }) => {
    const type = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      await untilEnd(page);
    };
    await page.getByLabel("Format").focus();
    await type("Tab", "ArrowRight", "ArrowDown", "Enter");
    expect(await rowsOf(page)).toEqual(['"Riesling"', '"Syrah"', '"Mourvèdre"']);
    await type("ArrowLeft", "ArrowLeft");
    expect(await pathsOf(page)).toEqual(["$", "next_page", "wines", "wines[*]"]);
    await type("Home", "ArrowDown", "Space");
    expect(await rowsOf(page)).toEqual(["null"]);
  });

  it("has no path that fails, whatever its keys and however its documents differ", async ({ page }) => {
    const keys = [
      'a"b',
      "<img src=x><b>",
      "line\nbreak",
      "\u001b[31m\u202e",
      "*/",
      "a.b",
      "*",
      "$",
      "",
      " ",
      "__proto__",
    ];
    const lines = [
      ...keys.map((key, index) => ({ [key]: index })),
      { list: [7] },
      { list: null },
      { list: "x" },
      [8],
      9,
    ];
    await openText(page, lines.map((line) => JSON.stringify(line)).join("\n"));
    const found = [];
    for (const path of (await pathsOf(page)).slice(1)) {
      await choose(page, path);
      expect([path, await faultsOf(page), await textOf(page, "shapes-note")]).toEqual([
        path,
        [],
        "Inferred from every value at this path.",
      ]);
      found.push((await rowsOf(page)).join());
    }
    expect(found.slice(0, -1)).toEqual([...keys.map((_, index) => `${index}`), '[7],null,"x"', "7"]);
    await choose(page, "$");
    expect(await textOf(page, "tree")).toContain('["<img src=x><b>"]');
    expect(await textOf(page, "module")).toContain('"<img src=x><b>"');
    expect(await textOf(page, "outline")).not.toMatch(/[\u202e]/);
    expect(await page.locator("img, #tree b, #module b").count()).toBe(0);
  });

  it("draws a wide document a part at a time", async ({ page }) => {
    const group = (name) =>
      Object.fromEntries(
        [..."abcdefghijklmnopqrst"].map((letter, index) => [name + letter, index % 2 ? index : letter]),
      );
    const names = [..."abcdefghijklmnopqrst"];
    await openText(page, JSON.stringify(Object.fromEntries(names.map((name) => [name, group(name)]))));
    expect((await pathsOf(page)).length).toBeLessThan(70);
    for (const name of names.toReversed()) {
      const row = await rowAt(page, name);
      if ((await row.getAttribute("aria-expanded")) === "false") await row.locator(".fold").click();
    }
    expect(await pathsOf(page)).toHaveLength(300);
    await press(page, "Show more (121 paths left)");
    expect(await pathsOf(page)).toHaveLength(421);
  });
});

describe("the shapes", () => {
  it("follow the path and the key style, and are copied whole", async ({ page }) => {
    expect(await textOf(page, "module")).toContain("wineId: s.bigint(),");
    await page.getByLabel("Keys").selectOption("constant");
    await untilEnd(page);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await press(page, "Copy");
    await expect.poll(() => textOf(page, "shapes-note")).toBe("Copied.");
    const survey = new Survey({ at: "wines[*]", keys: "constant" });
    const expected = survey
      .write(await page.getByLabel("Paste it here").inputValue())
      .end()
      .module();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(expected);
  });
});
