import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import {
  excerptOf,
  faultsOf,
  numbered,
  openFile,
  openText,
  pathField,
  pathsOf,
  rowsOf,
  streamPath,
  textOf,
  traitsOf,
  untilEnd,
  withBrowser,
} from "./browser.js";

const it = withBrowser();

async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
}

const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a document opens on its outline", () => {
  const ROWS = '[{"a_b":1},{"a_b":2}]';
  const LINES = '{"a_b":1}\r\n\r\n{"a_b":2}\r\n';
  const ITEMS = ['{"aB": 1}', '{"aB": 2}'];
  const COMMENTS = "comments or trailing commas";
  const PROSE = "surrounding text left out";

  // No name says what the file holds.
  for (const [kind, content, traits, path, items] of [
    ["an array", ROWS, ["JSON"], "[*]", ITEMS],
    ["a list in an envelope", `{"tags":[1,2,3],"page":{"rows":${ROWS}}}`, ["JSON"], "page.rows[*]", ITEMS],
    ["an object with no array", '{"a_b":{"c":1}}', ["JSON"], "$", ['{"aB": {"c": 1}}']],
    ["an empty array", "[]", ["JSON"], "$", ["[]"]],
    ["a lone number", "42", ["JSON"], "$", ["42"]],
    ["a lone string", '"data: 1"', ["JSON"], "$", ['"data: 1"']],
    ["NDJSON", LINES, ["NDJSON"], "$", ITEMS],
    ["documents in a row", '{\n"a_b":1\n}\n{\n"a_b":2\n}', ["documents in a row"], "$", ITEMS],
    ["a JSON text sequence", '\x1e{"a_b":1}\n\x1e{"a_b":2}\n', ["documents in a row"], "$", ITEMS],
    ["JSONC", '// rows\n[{"a_b":1},{"a_b":2},]', ["JSON", COMMENTS], "[*]", ITEMS],
    ["gzip", gzipSync(ROWS), ["gzip", "JSON"], "[*]", ITEMS],
    ["UTF-16", utf16(`\ufeff${ROWS}`), ["UTF-16LE", "JSON"], "[*]", ITEMS],
    ["all at once", gzipSync(utf16(`${LINES}// end`)), ["gzip", "UTF-16LE", "NDJSON", COMMENTS], "$", ITEMS],
    [
      "events",
      ': hi\n\nevent: x\ndata: {"a_b":1}\n\ndata: {"a_b":2}\n\ndata: [DONE]\n\n',
      ["Server-Sent Events"],
      "$",
      ITEMS,
    ],
    ["a Markdown reply", `Here it is:\n\`\`\`json\n${ROWS}\n\`\`\`\nEnjoy.`, ["JSON", PROSE], "[*]", ITEMS],
    ["events that stop short", 'data: {"a_b":1}\n\ndata: {"a_b":2}', ["Server-Sent Events"], "$", ITEMS],
    ["a fence after a link", `Voilà [the rows](x):\n\`\`\`json\n${ROWS}\n\`\`\``, ["JSON", PROSE], "[*]", ITEMS],
    ["a bare fence", `\`\`\`\n${ROWS}\n\`\`\``, ["JSON", PROSE], "[*]", ITEMS],
    ["Python's numbers", "[NaN, -Infinity]", ["JSON", "NaN or Infinity"], "[*]", ["NaN", "-Infinity"]],
    ["a raw tab", '["a\tb", "c"]', ["JSON", "raw control characters"], "[*]", ['"a\\tb"', '"c"']],
    [
      "a stray byte",
      Buffer.from('["caf\xe9", "x"]', "latin1"),
      ["JSON", "bad UTF-8 replaced"],
      "[*]",
      ['"caf\ufffd"', '"x"'],
    ],
  ]) {
    it(kind, async ({ page }) => {
      await openFile(page, "unknown", content);
      expect([await faultsOf(page), await textOf(page, "status")]).toEqual([[], "Done."]);
      expect(await traitsOf(page)).toEqual(traits);
      expect(await pathsOf(page)).toContain(path);
      expect([await pathField(page).inputValue(), await rowsOf(page)]).toEqual([path, items]);
      expect(await textOf(page, "module")).toContain("export default");
    });
  }

  it("with its keys as written, where converting them would lose one", async ({ page }) => {
    await openText(page, '{"a_b":1,"aB":2}');
    expect([await faultsOf(page), await rowsOf(page)]).toEqual([[], ['{"a_b": 1, "aB": 2}']]);
    expect(await textOf(page, "items-note")).toMatch(/^Keys stay as written/);
  });

  it("in the format that the user insists on", async ({ page }) => {
    await openText(page, LINES);
    await page.getByLabel("Format").selectOption("json");
    await untilEnd(page);
    expect(await faultsOf(page)).toEqual(["SYNTAX at line 3, column 1"]);
  });
});

describe("the ways in", () => {
  it("starts on an example, with every digit", async ({ page }) => {
    expect((await rowsOf(page))[0]).toBe('{"wineId": 9007199254740993, "grapeName": "Riesling"}');
  });

  it("takes a dropped file, and dropped text", async ({ page }) => {
    for (const [isFile, content] of [
      [true, "7"],
      [false, "8"],
    ]) {
      const dataTransfer = await page.evaluateHandle(
        ([asFile, text]) => {
          const transfer = new DataTransfer();
          if (asFile) transfer.items.add(new File([text], "dropped"));
          else transfer.setData("text/plain", text);
          return transfer;
        },
        [isFile, content],
      );
      await page.dispatchEvent("h1", "drop", { dataTransfer });
      await expect.poll(() => rowsOf(page)).toEqual([content]);
    }
  });

  it("takes a paste anywhere, and keeps a long one out of the text area", async ({ page }) => {
    await paste(page, "[7]");
    await expect.poll(() => rowsOf(page)).toEqual(["7"]);
    await page.getByLabel("Paste it here").focus();
    await paste(page, numbered(50_000));
    await expect.poll(() => textOf(page, "count")).toBe("50,000");
    expect(await page.getByLabel("Paste it here").inputValue()).toBe("");
  });

  it("puts a paste in the place of the example", async ({ page }) => {
    await page.getByLabel("Paste it here").focus();
    await paste(page, "[7]");
    await expect.poll(() => rowsOf(page)).toEqual(["7"]);
  });

  it("keeps the path through an edit, and takes an emptied text for no fault", async ({ page }) => {
    await openText(page, '{"a":1,"b":2}');
    await streamPath(page, "b");
    await openText(page, '{"a":1,"b":3}');
    expect(await rowsOf(page)).toEqual(["3"]);
    await page.getByLabel("Paste it here").fill("");
    await expect.poll(() => textOf(page, "status")).toBe("Nothing to read yet.");
    expect([await faultsOf(page), await pathsOf(page), await rowsOf(page)]).toEqual([[], [], []]);
  });
});

describe("a broken document", () => {
  const BAD = '[\r\n"é😀",\r\n{"a": oops}\r\n]';

  for (const [name, buffer] of Object.entries({
    "UTF-8": Buffer.from(BAD),
    "UTF-8 with a BOM": Buffer.from(`\ufeff${BAD}`),
    "UTF-16": utf16(BAD),
    "UTF-16 with a BOM": utf16(`\ufeff${BAD}`),
    "big-endian UTF-16": utf16(`\ufeff${BAD}`).swap16(),
    gzip: gzipSync(BAD),
  })) {
    it(`in ${name} has its place marked, beside the outline and the items so far`, async ({ page }) => {
      await openFile(page, "bad.json", buffer);
      expect(await faultsOf(page)).toEqual(["SYNTAX at line 3, column 7"]);
      expect(await excerptOf(page)).toEqual(['[\n"é😀",\n{"a": ', "o", "ops}\n]"]);
      expect(await pathsOf(page)).toEqual(["$", "[*]"]);
      expect(await rowsOf(page)).toEqual(['"é😀"']);
    });
  }

  for (const [kind, text, place, traits] of [
    ["an early closing brace", '{"a":1}}, "b":2}', "line 1, column 8", ["JSON"]],
    ["a missing quote", '{"a":1,"b":"x,\n"c":"y"}', "line 1, column 15", ["JSON"]],
    ["a cut line", '{"a":1}\n{"a":\n{"a":3}\n{"a":4}\n', "line 2, column 6", ["NDJSON"]],
    ["a bad event", 'data: {"a":1}\n\ndata: {?}\n\n', "line 3, column 8", ["Server-Sent Events"]],
    ["a fault in a fence", 'See:\n```\n{"a":1,"b":?}\n```', "line 3, column 12", ["JSON", "surrounding text left out"]],
  ]) {
    it(`with ${kind} is not explained away`, async ({ page }) => {
      await openText(page, text);
      expect(await faultsOf(page)).toEqual([expect.stringContaining(place)]);
      expect(await traitsOf(page)).toEqual(traits);
      expect(await pathsOf(page)).toContain("a");
    });
  }

  it("in a cut gzip file has its outline so far", async ({ page }) => {
    await openFile(page, "cut.json.gz", gzipSync(numbered(200_000)).subarray(0, 300_000));
    expect(await page.getByRole("alert").textContent()).toContain("cannot unzip the rest");
    expect(await pathsOf(page)).toEqual(["$", "[*]", "[*].row_no"]);
  });

  it("cuts a long line between characters", async ({ page }) => {
    await openText(page, `["${"語".repeat(999)}",?,"${"語".repeat(999)}x"]`);
    expect((await excerptOf(page)).join("|")).toMatch(/^…語+",\|\?\|,"語+…$/);
  });

  it("that is cut has its end marked, until it is mended", async ({ page }) => {
    await openText(page, "[1,2");
    expect(await excerptOf(page)).toEqual(["[1,2", "end of input", ""]);
    await openText(page, "[1,2]");
    expect(await faultsOf(page)).toEqual([]);
  });
});
