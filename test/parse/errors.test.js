import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { DecodeError, decode, s } from "../../src/index.js";
import { everyWay, fails, inText, thrownBy, utf8 } from "../support/ways.js";

const built = {};
const skipped = { as: s.raw() };

describe.each([
  ["built", built],
  ["skipped", skipped],
])("a fault in a value that is %s", (_, options) => {
  const syntax = [
    ["▸<!DOCTYPE html>", "", /HTML/],
    ['{"a":1}\n▸{"a":2}', "", /format: "ndjson"/],
    ["▸```json\n{}\n```", "", /Markdown/],
    ["{}▸,1", "", /the end of the input/],
    ["[1,▸// note\n2]", "/1", /comment.*jsonc/],
    ["▸/* note */1", "", /comment.*jsonc/],
    ["[1,▸]", "/1", /trailing comma.*jsonc/],
    ['{"a":1,▸}', "", /trailing comma.*jsonc/],
    ["{▸'a':1}", "", /single quotes/],
    ["[▸'a']", "/0", /single quotes/],
    ['{"a":▸NaN}', "/a", /NaN/],
    ["[▸Infinity]", "/0", /Infinity/],
    ["[-▸Infinity]", "/0", /Infinity/],
    ["[▸True]", "/0", /true, false and null/],
    ["[tru▸]", "/0", /true/],
    ["[1 ▸2]", "", /"," or "]", found "2"/],
    ['{"a" ▸1}', "/a", /":"/],
    ["{▸a:1}", "", /double quotes/],
    ['{"a":[1▸}', "/a", /"," or "]"/],
    ["[0▸1]", "/0", /./],
    ["[1.▸]", "/0", /digit/],
    ["[1e+▸]", "/0", /digit/],
    ["[▸+1]", "/0", /a value/],
    ['["a▸\nb"]', "/0", /\\u000a/],
    ['["\\▸x"]', "/0", /"x"/],
    ['["\\u12▸g4"]', "/0", /"g"/],
    ['{\r\n  "é😀": [\r\n    "€😀", ▸?', "/é😀/1", /line 3, column 11/],
    ['{"a/b":{"~":▸?', "/a~1b/~0", /./],
  ];
  for (const [text, pointer, hint] of syntax)
    inText.fails(JSON.stringify(text), text, options, "SYNTAX", pointer, hint);

  const cutOff = [
    ["▸", "", /empty/],
    [" \n▸", "", /empty/],
    ['[{"a":1},{"a":"x▸', "/1/a", /inside a string/],
    ['{"a▸', "", /inside a key/],
    ['["\\u00▸', "/0", /cut off/],
    ["[tr▸", "/0", /cut off/],
    ["-▸", "", /cut off/],
    ["[1,▸", "/1", /cut off/],
  ];
  for (const [text, pointer, hint] of cutOff) {
    inText.fails(JSON.stringify(text), text, options, "TRUNCATED", pointer, hint);
  }

  it.each([
    ["Latin-1", [0xe9, 0x20]],
    ["a lone continuation", [0x80]],
    ["an overlong form", [0xc0, 0xaf]],
    ["a surrogate", [0xed, 0xa0, 0x80]],
    ["a code point past U+10FFFF", [0xf4, 0x90, 0x80, 0x80]],
  ])("%s is no UTF-8", async (_, bad) => {
    const bytes = Uint8Array.of(...utf8('{"a":"é'), ...bad, ...utf8('"}'));
    const { error } = await everyWay(bytes, options, { textOnly: true });
    expect(error).toMatchObject({ code: "ENCODING", offset: 8, line: 1, column: 8, pointer: "/a" });
    expect(error.message).toMatch(/before it is good UTF-8/);
  });

  it("gzip is named", async () => {
    const { error } = await everyWay(gzipSync("{}"), options, { textOnly: true });
    expect(error).toMatchObject({ offset: 0, message: expect.stringContaining("gzip") });
  });

  it("is placed truly far into the input", () => {
    const text = `[\n${'"é😀",\n'.repeat(40_000)}"${"é".repeat(100_000)}",?]`;
    expect(thrownBy(() => decode(text, options))).toMatchObject({
      offset: utf8(text).length - 2,
      line: 40_002,
      column: 100_004,
      pointer: "/40001",
    });
  });
});

describe("a DecodeError", () => {
  it("is a SyntaxError that says what, where and why", () => {
    const error = thrownBy(() => decode('{"a_b":[\n true]}', { keys: "camel", as: { aB: [s.int()] } }));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toBeInstanceOf(SyntaxError);
    expect({ ...error, name: error.name, message: error.message }).toEqual({
      name: "DecodeError",
      message: "Expected an integer, found true at /a_b/0, line 2, column 2.",
      code: "WRONG_TYPE",
      offset: 10,
      line: 2,
      column: 2,
      pointer: "/a_b/0",
      path: ["a_b", 0],
    });
  });

  it("names its limit", () => {
    const error = thrownBy(() => decode("[[1]]", { limits: { depth: 1 } }));
    expect(error).toMatchObject({ code: "LIMIT", limit: "depth", offset: 1, pointer: "/0" });
  });

  it("counts a BOM in the offset and not in the column", () => {
    expect(thrownBy(() => decode(utf8("\ufeff?")))).toMatchObject({ offset: 3, column: 1 });
  });

  const hostile = JSON.stringify(`\u001b[2J\n\u202e${"x".repeat(5000)}`);
  it.each([
    ["a value", hostile, { as: s.int() }],
    ["a key", `{${hostile}:1}`, { as: s.object({}), unknownKeys: "reject" }],
    ["a duplicate", `{${hostile}:1,${hostile}:1}`, { duplicateKeys: "reject" }],
    ["a listed key", `{${hostile}:1}`, { at: "a" }],
    ["a tag", `{"t":${hostile}}`, { as: s.tagged("t", { a: {} }) }],
    ["a hook's message", hostile, { as: s.transform(s.string(), BigInt) }],
  ])("quotes %s briefly, with control characters escaped", (_, text, options) => {
    const { message } = thrownBy(() => decode(text, options));
    expect(message).toMatch(/^[ -~…]{1,400}$/);
    expect(message).toContain("\\u001b");
  });
});

describe("a missing field points to the option that would have filled it", () => {
  const as = [s.object({ fullName: s.string() })];
  fails("camel", '[{"full_name":"x"▸}]', { as }, "MISSING_FIELD", "/0", /"fullName".*"full_name".*keys: "camel"/);
  fails(
    "in a later object",
    '[{"fullName":"","full_name":""},{"full_name":""▸}]',
    { as },
    "MISSING_FIELD",
    "/1",
    /camel/,
  );
  fails("snake", '{"aB":1▸}', { as: s.object({ a_b: s.int() }) }, "MISSING_FIELD", "", /keys: "snake"/);
  fails("no style", '[{"fullname":"x"▸}]', { as }, "MISSING_FIELD", "/0", /s\.from/);
  fails("no style", '[{"ful_lname":"x"▸}]', { as }, "MISSING_FIELD", "/0", /s\.from/);
  fails("when rejected", '[{▸"full_name":""}]', { as, unknownKeys: "reject" }, "UNKNOWN_KEY", "/0/full_name", /camel/);
  fails("not from another object", '[{"fullName":"","full_name":""},{▸}]', { as }, "MISSING_FIELD", "/1", /\d\.$/);
});
