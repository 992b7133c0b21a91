import { once } from "node:events";
import { createServer } from "node:http";
import axe from "axe-core";
import { describe, expect } from "vitest";
import { decodeText, pickFile, press, rowsOf, textOf, untilEnd, withBrowser } from "./browser.js";

const it = withBrowser();

const excerptOf = (page) => Promise.all(["before", "marked", "after"].map((id) => textOf(page, id)));
const numbered = (count) => JSON.stringify(Array.from({ length: count }, (_, index) => ({ row_no: index + 1 })));

async function decodeFile(page, name, buffer) {
  await pickFile(page, { name, buffer });
  await expect.poll(() => textOf(page, "source")).toContain(name);
  await untilEnd(page);
}

async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
}

describe("input", () => {
  it("decodes the sample, with every digit", async ({ page }) => {
    await press(page, "Use a sample");
    await untilEnd(page);
    const rows = await rowsOf(page);
    expect(rows).toHaveLength(3);
    expect(rows[0]).toBe('{"wineId": 9007199254740993, "grapeName": "Riesling", "inStock": true}');
  });

  it("follows at, keys and format", async ({ page }) => {
    await page.getByLabel("Path").fill("all_rows[*]");
    await page.getByLabel("Key style").selectOption("kebab");
    await page.getByLabel("Layout").selectOption("concat");
    await decodeText(page, '{"all_rows":[{"row_no":1}]} {"all_rows":[null]}');
    expect(await rowsOf(page)).toEqual(['{"row-no": 1}', "null"]);
    expect(await textOf(page, "native-note")).toMatch(/^JSON.parse cannot take this input/);
    expect(await textOf(page, "call")).toContain('keys: "kebab"');
  });

  it("takes a dropped file, and its format from its name", async ({ page }) => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['{"a_b":1}\r\n\r\n2\r\n'], "rows.ndjson"));
      return transfer;
    });
    await page.dispatchEvent("h1", "drop", { dataTransfer });
    await untilEnd(page);
    expect(await rowsOf(page)).toEqual(['{"aB": 1}', "2"]);
    expect(await textOf(page, "native-note")).not.toMatch(/cannot/);
  });

  it("takes a paste anywhere, and keeps a long one out of the text area", async ({ page }) => {
    await paste(page, "[7]");
    await expect.poll(() => rowsOf(page)).toEqual(["7"]);
    await page.getByLabel("Or paste JSON").focus();
    await paste(page, numbered(50_000));
    await expect.poll(() => textOf(page, "count")).toBe("50,000");
    expect(await page.getByLabel("Or paste JSON").inputValue()).toBe("");
  });

  it("lists the first and the last items, and both rates", async ({ page }) => {
    await decodeFile(page, "rows.json", Buffer.from(numbered(100_000)));
    const rows = await rowsOf(page);
    expect(rows).toHaveLength(110);
    expect([rows[0], rows[99], rows[100], rows[109]]).toEqual([1, 100, 99_991, 100_000].map((n) => `{"rowNo": ${n}}`));
    expect(await page.getByRole("listitem").last().getAttribute("value")).toBe("100000");
    expect(await textOf(page, "gap")).toMatch(/^99,890 more/);
    for (const id of ["rate", "native-rate"]) expect(await textOf(page, id)).toMatch(/^[\d,]+ MB\/s$/);
  });

  it("shortens a huge item", async ({ page }) => {
    await decodeFile(page, "long.json", Buffer.from(JSON.stringify([["x".repeat(1e6)]])));
    expect(await rowsOf(page)).toEqual([`["${"x".repeat(238)}…`]);
  });
});

describe("errors", () => {
  const BAD = '[\r\n"é😀",\r\n{"a": oops}\r\n]';

  for (const [name, buffer] of Object.entries({
    "UTF-8": Buffer.from(BAD),
    "UTF-8 with a BOM": Buffer.from(`\ufeff${BAD}`),
    "UTF-16": Buffer.from(BAD, "utf16le"),
    "UTF-16 with a BOM": Buffer.from(`\ufeff${BAD}`, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${BAD}`, "utf16le").swap16(),
  })) {
    it(`marks the place in ${name}, and keeps the items before it`, async ({ page }) => {
      await decodeFile(page, "bad.json", buffer);
      expect(await textOf(page, "fault-title")).toBe("SYNTAX at line 3, column 7");
      expect(await excerptOf(page)).toEqual(['[\n"é😀",\n{"a": ', "o", "ops}\n]"]);
      expect(await rowsOf(page)).toEqual(['"é😀"']);
    });
  }

  it("cuts a long line between characters", async ({ page }) => {
    await decodeText(page, `["${"語".repeat(999)}",?,"${"語".repeat(999)}x"]`);
    expect((await excerptOf(page)).join("|")).toMatch(/^…語+",\|\?\|,"語+…$/);
  });

  it("marks the end of a cut input, and clears the error on the next run", async ({ page }) => {
    await decodeText(page, "[1,2");
    expect(await excerptOf(page)).toEqual(["[1,2", "end of input", ""]);
    await decodeText(page, "[1,?]");
    expect(await textOf(page, "read")).toBe("3 B");
    await decodeText(page, "[1,2]");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  it("names the keys that are there, and a bad path", async ({ page }) => {
    await decodeText(page, '{"rows":[]}');
    expect(await textOf(page, "fault-message")).toContain('"rows"');
    await page.getByLabel("Path").fill("rows[");
    await decodeText(page, '{"rows":[]}');
    expect(await textOf(page, "fault-message")).toContain('The option "at" is not valid');
    expect(await page.locator("#excerpt").isVisible()).toBe(false);
  });
});

describe("privacy", () => {
  it("shows markup as text, in a name, an item and an excerpt", async ({ page }) => {
    const markup = "<img src=x><b>";
    await decodeFile(page, `${markup}.json`, Buffer.from(`["${markup}\u202e", ${markup}]`));
    expect(await rowsOf(page)).toEqual([`"${markup}\\u202e"`]);
    expect((await excerptOf(page)).join("")).toBe(`["${markup}\\u202e", ${markup}]`);
    expect(await page.locator("img, b").count()).toBe(0);
  });

  it("lets neither the page nor its worker make a request", async ({ page, onTestFinished }) => {
    const asked = [];
    const other = createServer((request, response) => {
      asked.push(request.url);
      response.end();
    });
    onTestFinished(() => other.close().closeAllConnections());
    await once(other.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${other.address().port}`;
    const attempt = (target) =>
      fetch(target, { mode: "no-cors" }).then(
        () => "sent",
        () => "blocked",
      );

    // The worker is kept alive, to be asked.
    await page.evaluate(() => {
      Worker.prototype.terminate = () => {};
    });
    await decodeText(page, "[1]");
    expect(await page.evaluate(attempt, `${url}/page`)).toBe("blocked");
    expect(await page.workers()[0].evaluate(attempt, `${url}/worker`)).toBe("blocked");
    await fetch(`${url}/control`);
    expect(asked).toEqual(["/control"]);
  });
});

describe("accessibility", () => {
  for (const colorScheme of ["light", "dark"]) {
    it(`passes axe with items and an error on show, in ${colorScheme} colours`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await decodeText(page, numbered(200).replace(/]$/, ",?"));
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate(() => window.axe.run({ preload: false }));
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain("color-contrast");
    });
  }

  it("fits a phone", async ({ page }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await decodeText(page, `["${"x".repeat(300)}", ?`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
