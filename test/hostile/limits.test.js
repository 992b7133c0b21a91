import { describe, expect, it } from "vitest";
import { DecodeError, decode, s, TokenTable } from "../../src/index.js";
import { byteByByte, thrownBy, utf8 } from "../support/ways.js";
import { entryPoints, refusalOf, TEXT_KINDS } from "./entry-points.js";

const ALL_KINDS = [...TEXT_KINDS, "parsed"];
const nested = (size) => "[".repeat(size) + "]".repeat(size);
const withKeys = (size) => `{${Array.from({ length: size }, (_, index) => `"k${index}":0`).join(",")}}`;
const stringOf = (size) => `"${"x".repeat(size - 2)}"`;
const interning = () => ({ tokens: new TokenTable(), unknownKeys: "intern" });
const skipping = () => ({ as: s.object({}) });

/** A limit, a place where it counts, a document that takes `size` of it, the entry points bound by it, and options. */
const CASES = [
  ["depth", "arrays", nested, ALL_KINDS],
  ["depth", "objects", (size) => `${'{"a":'.repeat(size)}0${"}".repeat(size)}`, ALL_KINDS],
  ["depth", "a skipped value", (size) => `{"a":${nested(size - 1)}}`, ["values"], skipping],
  ["depth", "a raw value", nested, ["values"], () => ({ as: s.raw() })],
  ["keyBytes", "ASCII", (size) => `{"${"k".repeat(size)}":0}`, TEXT_KINDS],
  ["keyBytes", "escapes and UTF-8", (size) => `{"\\u0041é${"k".repeat(size - 8)}":0}`, TEXT_KINDS],
  ["keyBytes", "a skipped value", (size) => `{"a":{"${"k".repeat(size)}":0}}`, ["values"], skipping],
  ["numberBytes", "an integer", (size) => `[${"7".repeat(size)}]`, TEXT_KINDS],
  ["numberBytes", "a number at the end of the input", (size) => `-0.${"7".repeat(size - 5)}e1`, TEXT_KINDS],
  ["numberBytes", "a skipped value", (size) => `{"a":[${"7".repeat(size)}]}`, ["values"], skipping],
  [
    "numberBytes",
    "a quoted bigint",
    (size) => `"${"7".repeat(size)}"`,
    ["values", "parsed"],
    () => ({ as: s.bigint() }),
  ],
  ["stringBytes", "ASCII", (size) => `["${"x".repeat(size)}"]`, ["values", "events"]],
  ["stringBytes", "escapes and UTF-8", (size) => `"\\n😀${"x".repeat(size - 6)}"`, ["values", "events"]],
  ["stringBytes", "a raw value", (size) => `[${" ".repeat(size - 2)}]`, ["values"], () => ({ as: s.raw() })],
  ["objectKeys", "plain data", withKeys, ["values", "parsed"]],
  ["objectKeys", "a Map", withKeys, ["values", "parsed"], () => ({ as: s.map(s.int()) })],
  ["objectKeys", "kept keys", withKeys, ["values", "parsed"], () => ({ ...skipping(), unknownKeys: "keep" })],
  ["objectKeys", "a search for duplicates", withKeys, ALL_KINDS, () => ({ duplicateKeys: "reject" })],
  ["valueBytes", "a string", stringOf, ["values"]],
  ["valueBytes", "white space in an array", (size) => `[${" ".repeat(size - 2)}]`, ["values"]],
  ["valueBytes", "an item", (size) => `[0,${stringOf(size)},0]`, ["values"], () => ({ at: "[*]" })],
  ["totalBytes", "a string", stringOf, TEXT_KINDS],
  ["totalBytes", "white space after the value", (size) => "0".padEnd(size), TEXT_KINDS],
  ["totalBytes", "many lines", (size) => "0\n".repeat(5).padEnd(size, "\n"), TEXT_KINDS, () => ({ format: "ndjson" })],
  ["newTokens", "one object", withKeys, ["values", "events", "parsed"], interning],
];

function expectLimit(error, limit, value) {
  expect(error).toBeInstanceOf(DecodeError);
  expect(error).toMatchObject({ code: "LIMIT", limit });
  expect(error.message).toContain(`limits.${limit} is ${value}`);
  expect(error.message).toContain(`Raise it with limits: { ${limit}: ... }`);
}

describe.each(CASES)("%s, in %s", (limit, _, documentOf, kinds, optionsOf = () => ({})) => {
  it.each(entryPoints(...kinds))("holds in %s, at the limit and one past", async (name, read) => {
    // Short tokens and long ones are resumed by different code.
    for (const [size, codegen] of [
      [12, true],
      [12, false],
      [300, true],
    ]) {
      const options = () => ({ ...optionsOf(), codegen, limits: { [limit]: size } });
      const expected = thrownBy(() => decode(documentOf(size + 1), options()));
      for (const cut of [(bytes) => [bytes], byteByByte]) {
        await read(cut(utf8(documentOf(size))), options());
        const error = await refusalOf(read(cut(utf8(documentOf(size + 1))), options()));
        expectLimit(error, limit, size);
        if (name !== "reshape") expect(error.offset).toBe(expected.offset);
      }
    }
  });
});

it.each([
  ["depth", 1024, nested],
  ["keyBytes", 65_536, (size) => `{"${"k".repeat(size)}":0}`],
  ["numberBytes", 4096, (size) => "7".repeat(size)],
  ["newTokens", 1000, withKeys, interning],
])("%s is %i by default", (limit, size, documentOf, optionsOf = () => ({})) => {
  decode(documentOf(size), optionsOf());
  expectLimit(
    thrownBy(() => decode(documentOf(size + 1), optionsOf())),
    limit,
    size,
  );
});

it("a key that the decoder has cached still counts", () => {
  const options = { keys: "camel", limits: { objectKeys: 3 } };
  const text = `[${withKeys(3)},${withKeys(3)},${withKeys(4)}]`;
  for (let round = 0; round < 3; round++) expect(thrownBy(() => decode(text, options)).pointer).toBe("/2/k3");
});

it("totalBytes counts UTF-16 as it came", () => {
  const bytes = Buffer.from("[1,2]", "utf16le");
  expect(decode(bytes, { limits: { totalBytes: 10 } })).toEqual([1, 2]);
  expect(thrownBy(() => decode(bytes, { limits: { totalBytes: 9 } })).limit).toBe("totalBytes");
});

it.each(entryPoints("bytes"))("%s builds nothing, so it needs no bound on values", async (_, read) => {
  const limits = { stringBytes: 1, objectKeys: 1, valueBytes: 1 };
  await expect(read([utf8('{"a":"long","b":0}')], { limits })).resolves.toBeInstanceOf(Uint8Array);
});
