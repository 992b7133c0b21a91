import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import {
  excerptOf,
  faultsOf,
  numbered,
  openFile,
  openText,
  paste,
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
    ["a reply with no fence", `Here are the rows: ${ROWS} Enjoy.`, ["JSON", PROSE], "[*]", ITEMS],
    ["a script", `window.rows = ${ROWS};`, ["JSON", PROSE], "[*]", ITEMS],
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

  it("with every member of a gzip file, however they are cut or padded", async ({ page }) => {
    const members = Array.from({ length: 5000 }, (_, index) => gzipSync(`{"n":${index}}\n`));
    const large = gzipSync('{"n":0}\n'.repeat(65_536));
    await openFile(page, "log.gz", Buffer.concat([large, gzipSync(""), ...members, Buffer.alloc(512)]));
    expect([await faultsOf(page), await textOf(page, "count")]).toEqual([[], "70,536"]);
    expect((await rowsOf(page)).at(-1)).toBe('{"n": 4999}');
  });

  it("with its keys as written, where converting them would lose one", async ({ page }) => {
    await openText(page, '{"a_b":1,"aB":2}');
    expect([await faultsOf(page), await rowsOf(page)]).toEqual([[], ['{"a_b": 1, "aB": 2}']]);
    expect(await textOf(page, "items-note")).toMatch(/^Keys stay as written/);
    await openText(page, '{"a_b":1}');
    expect([await rowsOf(page), await textOf(page, "items-note")]).toEqual([['{"aB": 1}'], ""]);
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

  it("takes a paste anywhere", async ({ page }) => {
    await paste(page, "[7]");
    expect(await rowsOf(page)).toEqual(["7"]);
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

  for (const [damage, change] of Object.entries({
    "a wrong checksum": (file) => file.fill(0, file.length - 8, file.length - 4),
    "other bytes after it": (file) => Buffer.concat([file, Buffer.from("junk")]),
    "a second member that is cut off": (file) => Buffer.concat([file, file.subarray(0, 5)]),
  })) {
    it(`in a gzip file with ${damage} has its items and a fault`, async ({ page }) => {
      await openFile(page, "bad.gz", change(gzipSync("[1,2]")));
      expect(await page.getByRole("alert").textContent()).toContain("cannot unzip the rest");
      expect([await rowsOf(page), await textOf(page, "status")]).toEqual([["1", "2"], "Stopped at a fault."]);
    });
  }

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
