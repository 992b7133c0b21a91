import { describe, expect } from "vitest";
import {
  faultsOf,
  openFile,
  openText,
  rowsOf,
  streamPath,
  textOf,
  traitsOf,
  untilEnd,
  withBrowser,
} from "./browser.js";

const it = withBrowser();

const messageOf = (page) => page.locator(".fault .message").first().textContent();

async function check(page, label) {
  await page.getByLabel(label).check();
  await untilEnd(page);
}

describe("a fragment is not taken for the document", () => {
  for (const [kind, text, place] of [
    ["JSON without its first brace", '"page":{"n":1},"rows":[1,2,3,4,5]}', "line 1, column 7"],
    ["the same with one member", '\n  "rows": [{"a":1},{"a":2}]\n}', "line 2, column 9"],
    ["JSON that starts inside a key", 'ows":[{"a":1},{"a":2}]}', "line 1, column 1"],
    ["JSON that starts at a colon", ':[{"a":1},{"a":2}]}', "line 1, column 1"],
    ["an array without its first bracket", 'true, {"a":1}]', "line 1, column 5"],
    ["an HTML page", '<!doctype html><h1>502</h1><script>x = {"a":1}</script>', "line 1, column 1"],
    ["the same after its headers", 'HTTP/1.1 502\n\n<html><script>x = {"a":1}</script>', "line 1, column 1"],
    ["YAML", "name: a server\nports: [80, 443]\nowner: nobody", "line 1, column 2"],
    ["a log", 'start {"a":1,"b":2}\nstop {"a":2}', "line 1, column 1"],
  ]) {
    it(kind, async ({ page }) => {
      await openText(page, text);
      expect(await textOf(page, "status")).toBe("Stopped at a fault.");
      expect([await faultsOf(page), await traitsOf(page)]).toEqual([[`SYNTAX at ${place}`], ["JSON"]]);
    });
  }
});

describe("bad records can be skipped, and are counted", () => {
  for (const [kind, first] of [
    ["a header", "id,name"],
    ["a Markdown fence", "```json"],
    ["a line without its start", 'b":{"c":1}}'],
    ["a line without its end", '{"a":'],
  ]) {
    it(`in NDJSON that starts with ${kind}`, async ({ page }) => {
      await openFile(page, "rows", `${first}\n{"a":1}\n{"a":2}\n{"b":1,"a":?}\n{"a":3}\n`);
      expect([await faultsOf(page), await traitsOf(page)]).toEqual([[expect.stringContaining("line 1,")], ["NDJSON"]]);
      await check(page, "Skip bad lines");
      expect([await faultsOf(page), await rowsOf(page)]).toEqual([[], ['{"a": 1}', '{"a": 2}', '{"a": 3}']]);
      expect(await textOf(page, "status")).toBe("Done. Skipped 2 bad lines.");
      expect(await textOf(page, "outline-note")).toContain("line 1.");
    });
  }

  it("in events, but not in the next document", async ({ page }) => {
    await openFile(page, "first", "data: 1\n\ndata: ?\n\ndata: 3\n\n");
    await check(page, "Skip bad events");
    expect([await textOf(page, "status"), await rowsOf(page)]).toEqual(["Done. Skipped 1 bad event.", ["1", "3"]]);
    await openFile(page, "second", "data: 1\n\ndata: ?\n\n");
    expect(await faultsOf(page)).toHaveLength(1);
  });

  it("unless every one is bad", async ({ page }) => {
    await page.getByLabel("Format").selectOption("ndjson");
    await openText(page, "a\nb\n");
    await check(page, "Skip bad lines");
    expect(await faultsOf(page)).toEqual(["SYNTAX at line 1, column 1"]);
  });
});

describe("Strict", () => {
  for (const [kind, content] of Object.entries({
    comments: "[1] // one",
    "a trailing comma": "[1,]",
    NaN: "[NaN]",
    "a raw tab": '["a\tb"]',
    "bad UTF-8": Buffer.from('["caf\xe9"]', "latin1"),
    "surrounding text": 'Here:\n```json\n{"a":1}\n```',
  })) {
    it(`refuses ${kind}, with advice that works`, async ({ page }) => {
      await check(page, "Strict");
      await openFile(page, "lax", content);
      expect(await messageOf(page)).toMatch(/Turn off Strict to allow it\.$/);
      await page.getByLabel("Strict").uncheck();
      await untilEnd(page);
      expect(await textOf(page, "status")).toBe("Done.");
    });
  }

  it("neither ends the last event nor skips", async ({ page }) => {
    await check(page, "Strict");
    await openText(page, "data: 1\n\ndata: 2");
    expect([await faultsOf(page), await rowsOf(page)]).toEqual([[expect.stringContaining("TRUNCATED")], ["1"]]);
    expect(await page.getByLabel("Skip bad events").isDisabled()).toBe(true);
  });
});

describe("advice names the page's controls, and none of the library's options", () => {
  const OPTION = /option|\b(format|jsonc|allow|encoding|limits?)[:.]\W*\w|ifAbsent|onError|keyCollisions|verbatim/;

  for (const [kind, text, { format, path }, ending] of [
    ["words", "Not found", {}, /column \d\.|None\./],
    ["HTML", "<html></html>", {}, /HTML page/],
    ["a zero byte", "[1,2,3,\0]", {}, /column 8\./],
    ["a missing quote", '{"a":"x,\n"c":"y"}', {}, /must be escaped\.$/],
    ["deep nesting", "[".repeat(5000), {}, /\(the limit is \d+\)/],
    ["the wrong format", "1\n2", { format: "json" }, /Under Format, try ndjson or concat\.$/],
    ["a missing list", '{"a":1}', { path: "b[*]" }, /A path names keys as the document spells them\.$/],
    ["a collision", '[{"a_b":1},{"a_b":1,"aB":2}]', { path: "[1]" }, /choose “as written” to keep both\.$/],
  ]) {
    it(`for ${kind}`, async ({ page }) => {
      if (format) await page.getByLabel("Format").selectOption(format);
      await openFile(page, "bad", text);
      if (path) {
        await page.getByLabel("Keys").selectOption("camel");
        await streamPath(page, path);
      }
      expect(await messageOf(page)).toMatch(ending);
      expect(await messageOf(page)).not.toMatch(OPTION);
    });
  }
});
