import { describe, expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { everyWay, inText, portrait, thrownBy, utf8 } from "../support/ways.js";

const { gives, fails } = inText;

describe("ndjson", () => {
  const options = { format: "ndjson" };
  gives("as saved", '\ufeff{"a":1}\r\n\r\n  \n[2] \r\n3', options, [{ a: 1 }, [2], 3]);
  gives("files joined with their marks", "\ufeff1\n\ufeff2\n", options, [1, 2]);
  gives("nothing", "\n", options, []);
  fails("an unfinished line", '{"a":1▸\n{"a":2}', options, "SYNTAX", "", /end of the line.*"concat"/);
  fails("two on a line", "1\n{} ▸{}", options, "SYNTAX", "", /"concat"/);
  gives("bad lines are dropped whole", '[1,?]\n"x\n[2]\n[3] 4\n[5', { ...options, at: "*", onError() {} }, [2]);
});

describe("concat", () => {
  const options = { format: "concat" };
  gives("documents in a row", '{"a":1}{"a":2}\n{\n"a":3}', options, [{ a: 1 }, { a: 2 }, { a: 3 }]);
  gives("scalars", '1 2"x"null[]true', options, [1, 2, "x", null, [], true]);
  gives("a JSON text sequence", '\x1e{"a":1}\n\x1e2\n', options, [{ a: 1 }, 2]);
  fails("a cut-off last document", "{}[▸", options, "TRUNCATED", "/0");
});

describe("jsonc", () => {
  const options = { jsonc: true };
  gives("comments", '/* é */{//x\r\n"a"/**/:/***/[1/*,*/,2,],"//":"/*",}// end', options, { a: [1, 2], "//": "/*" });
  gives("in a skipped value", '{"x":[/*]*/{},],"a":1}', { ...options, as: s.object({ a: s.int() }) }, { a: 1 });
  fails("a comma alone", "[▸,]", options, "SYNTAX", "/0");
  fails("two commas", "[1,▸,]", options, "SYNTAX", "/1");
  fails("an open comment", "1/* ▸", options, "TRUNCATED", "", /comment/);
});

describe("encodings", () => {
  const value = { città: ["€😀", "日本語"] };
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
  const WIDE = {
    "UTF-16LE": utf16,
    "UTF-16BE": (text) => utf16(text).swap16(),
    "UTF-32LE": utf32,
    "UTF-32BE": (text) => utf32(text).swap32(),
  };
  const read = (bytes, options) => everyWay(bytes, options, { textOnly: true });

  describe.each(Object.entries(WIDE))("%s", (_, encode) => {
    it.each(["", "\ufeff"])("is detected after %j", async (mark) => {
      expect(await read(encode(`${mark}${JSON.stringify(value)}\r\n`))).toEqual({ value: portrait(value) });
      expect(await read(encode(`${mark}7`))).toEqual({ value: 7 });
    });

    it("places a fault where UTF-8 would", async () => {
      expect(await read(encode('[\n"é",?'))).toEqual(await read(utf8('[\n"é",?')));
    });

    it("rejects a lone surrogate and half a unit", async () => {
      expect((await read(encode('"\ud800"'))).error.code).toBe("ENCODING");
      expect((await read(encode("[1] ").subarray(0, -1))).error.code).toBe("ENCODING");
    });
  });

  it.each([
    ["windows-1252", [0x80, 0xe9, 0x93], "€é“"],
    ["latin1", [0x80], "€"],
    ["shift_jis", [0x93, 0xfa, 0x95, 0x5c], "日表"],
  ])("%s is read when it is named, and rejected when not", async (encoding, bytes, text) => {
    const input = Uint8Array.of(0x22, ...bytes, 0x22);
    expect(await read(input, { encoding })).toEqual({ value: text });
    expect(thrownBy(() => decode(input))).toMatchObject({ code: "ENCODING", offset: 1 });
  });

  it("a named encoding replaces nothing in silence", async () => {
    const { error } = await read(Uint8Array.of(0x22, 0x93, 0x22), { encoding: "shift_jis" });
    expect(error).toMatchObject({ code: "ENCODING", message: expect.stringContaining("shift_jis") });
  });
});
