import { describe, expect, it } from "vitest";
import { createParser, decode, decodeAsync, s } from "../../src/index.js";
import { listShared, readShared, withShared } from "../shared.js";
import { everyWay, expectSame, outcomeOf, portrait } from "../support/ways.js";

const SUITE = "JSONTestSuite/test_parsing";

/** The files that the standard leaves open and that are refused: their bytes are not UTF-8. */
const REFUSED = [
  "i_string_UTF-8_invalid_sequence.json",
  "i_string_UTF8_surrogate_U+D800.json",
  "i_string_invalid_utf-8.json",
  "i_string_iso_latin_1.json",
  "i_string_lone_utf8_continuation_byte.json",
  "i_string_not_in_unicode_range.json",
  "i_string_overlong_sequence_2_bytes.json",
  "i_string_overlong_sequence_6_bytes.json",
  "i_string_overlong_sequence_6_bytes_null.json",
  "i_string_truncated-utf-8.json",
];

const ENCODINGS = {
  "i_string_UTF-16LE_with_BOM.json": "utf-16le",
  "i_string_utf16LE_no_BOM.json": "utf-16le",
  "i_string_utf16BE_no_BOM.json": "utf-16be",
};

const SKIPPING = { as: s.raw() };

function check(bytes) {
  const parser = createParser({});
  parser.write(bytes);
  parser.end();
}

async function expectAccepted(name) {
  const bytes = readShared(SUITE, name);
  const text = new TextDecoder(ENCODINGS[name]).decode(bytes);
  expect(await everyWay(bytes, {}, { textOnly: true })).toEqual({ value: portrait(JSON.parse(text)) });
  expect(await everyWay(bytes, SKIPPING, { textOnly: true })).toEqual({ value: text.trim() });
  expectSame(decode(text), JSON.parse(text));
  check(bytes);
}

async function faultOf(name) {
  const bytes = readShared(SUITE, name);
  const how = { textOnly: true, cuts: bytes.length > 1000 ? [500] : undefined };
  const built = await everyWay(bytes, {}, how);
  expect(await everyWay(bytes, SKIPPING, how)).toEqual(built);
  expect(await outcomeOf(() => check(bytes))).toEqual(built);
  return built.error?.code;
}

describe("JSONTestSuite, built and skipped, whole and in pieces", () => {
  withShared(SUITE, () => {
    const named = (prefix) => listShared(SUITE).filter((name) => name.startsWith(prefix));
    it.each([...named("y_"), ...named("i_").filter((name) => !REFUSED.includes(name))])("accepts %s", expectAccepted);
    it.each(named("n_"))("refuses %s", async (name) => {
      expect(["SYNTAX", "TRUNCATED", "ENCODING", "LIMIT"]).toContain(await faultOf(name));
    });
    it.each(REFUSED)("refuses %s", async (name) => expect(await faultOf(name)).toBe("ENCODING"));
  });
});

describe("real documents", () => {
  withShared("corpus", () => {
    it.each(listShared("corpus"))("%s equals JSON.parse", async (name) => {
      const bytes = readShared("corpus", name);
      const text = bytes.toString();
      const isLines = name.endsWith(".ndjson");
      const format = isLines ? "ndjson" : "json";
      const expected = JSON.parse(isLines ? `[${text.trim().split("\n")}]` : text);
      const chunks = Array.from({ length: bytes.length / 1009 + 1 }, (_, n) =>
        bytes.subarray(n * 1009, (n + 1) * 1009),
      );
      expectSame(decode(bytes, { format }), expected);
      expectSame(decode(text, { format, codegen: false }), expected);
      expectSame(await decodeAsync(chunks, { format }), expected);
    });

    it("gives the 64-bit ids of twitter.json exactly", () => {
      const bytes = readShared("corpus", "twitter.json");
      // The digits as written: the file's id_str fields need not agree with its id fields.
      const quoted = bytes.toString().replace(/("id": ?)(\d+)/g, '$1"$2"');
      const written = JSON.parse(quoted).statuses.map(({ id }) => BigInt(id));
      expect(written.some((id) => BigInt(Number(id)) !== id)).toBe(true);
      expect(decode(bytes, { at: "statuses[*].id", as: s.bigint() })).toEqual(written);
      expect(decode(bytes, { numbers: "bigint" }).statuses.map(({ id }) => id)).toEqual(written);
      expect(() => decode(bytes, { at: "statuses[*].id", as: s.int() })).toThrow(/s\.bigint\(\)/);
    });
  });
});
