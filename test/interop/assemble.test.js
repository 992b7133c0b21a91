import { Readable } from "node:stream";
import fc from "fast-check";
import { chain } from "stream-chain";
import { parser } from "stream-json";
import { disassembler } from "stream-json/disassembler.js";
import { ignore } from "stream-json/filters/ignore.js";
import { pick } from "stream-json/filters/pick.js";
import jsoncParser from "stream-json/jsonc/parser.js";
import { describe, expect, it } from "vitest";
import { DecodeError, s, TokenTable } from "../../src/index.js";
import { assemble, tokenize } from "../../src/interop/index.js";
import { decodeTransform } from "../../src/node/index.js";
import { portrait } from "../support/ways.js";
import { cut, FORMS, longArray, outcome, settle, through } from "./support.js";

class Wine {
  wineId = 0;
  grapeName = "unknown";
}

const valuesOf = (entries) => entries.map(({ value }) => value);
const summary = ({ values, error }) => ({
  entries: portrait(values),
  error: error && { code: error.code, pointer: error.pointer, limit: error.limit },
});

/** Demands what `decodeTransform` makes of the text, from its tokens in every form, and gives that. */
async function likeText(text, options, forms = FORMS) {
  const expected = await outcome([text], decodeTransform(options));
  const jsonStreaming = options.format !== undefined;
  for (const form of forms) {
    const tokens = await through(cut(text, text.length > 1000 ? 999 : 3), parser.asStream({ ...form, jsonStreaming }));
    expect(summary(await outcome(tokens, assemble(options)))).toStrictEqual(summary(expected));
  }
  return expected;
}

const table = new TokenTable(["wineId"]);
const pet = s.tagged("kind", { cat: s.object({ lives: s.int() }), dog: s.object({ name: s.string() }) });
const long = "é\n😀".repeat(30_000);

describe("like decodeTransform", () => {
  it.each([
    ["plain items", '[1,null,"a",{"b":[true,false]},[]]', {}, [1, null, "a", { b: [true, false] }, []]],
    ["the root", '{"a_b":1}', { at: "$", keys: "camel" }, [{ aB: 1 }]],
    ["a lone number", "12", { at: "$" }, [12]],
    ["members", '{"x":{"a":1,"b":2},"y":3}', { at: "x.*" }, [1, 2]],
    [
      "instances",
      '{"all_wines":[{"wine_id":1,"other":[2]}]}',
      { at: "all_wines[*]", as: Wine, keys: "camel" },
      [Object.assign(new Wine(), { wineId: 1 })],
    ],
    ["exact integers", '[12345678901234567891,"7",1e3]', { as: s.bigint() }, [12345678901234567891n, 7n, 1000n]],
    ["digits as written", "[1.10,-0,1E+400]", { numbers: String }, ["1.10", "-0", "1E+400"]],
    ["a late tag", '[{"lives":9,"kind":"cat"}]', { as: pet }, [{ kind: "cat", lives: 9 }]],
    ["raw text", '[{"a":[1.10,"x"]},2]', { as: s.raw() }, ['{"a":[1.10,"x"]}', "2"]],
    ["tokens", '[{"wine_id":1}]', { keys: "camel", tokens: table }, [{ [table.tokens.wineId]: 1 }]],
    ["the first duplicate", '[{"a":1,"a":2}]', { duplicateKeys: "first" }, [{ a: 1 }]],
    ["many documents", '1 2"a"{"b":3}', { format: "concat" }, [1, 2, "a", { b: 3 }]],
    ["lines", '{"a":[1]}\n{"a":[2,3]}', { format: "ndjson", at: "a[*]" }, [1, 2, 3]],
    ["no documents", "", { format: "concat" }, []],
    ["equal neighbours", '["a","a",1,1,"",""]', {}, ["a", "a", 1, 1, "", ""]],
    ["awkward text", String.raw`[{"\"":"\\\u0000\ud800\",1"}]`, {}, [{ '"': '\\\0\ud800",1' }]],
    ["a long string", JSON.stringify([long]), {}, [long]],
    ["a value at its limit", '[{"a":12},12345678]', { limits: { valueBytes: 8 } }, [{ a: 12 }, 12345678]],
  ])("gives %s", async (_, text, options, expected) => {
    const { values, error } = await likeText(text, options);
    expect(error).toBeUndefined();
    expect(valuesOf(values)).toEqual(expected);
  });

  it.each([
    ["[1,9007199254740993]", { as: s.int() }, { code: "WRONG_TYPE", pointer: "/1" }],
    ['[{"a":1},{}]', { as: s.object({ a: s.int() }) }, { code: "MISSING_FIELD", pointer: "/1" }],
    ['[{"a_b":1,"aB":2}]', { keys: "camel" }, { code: "KEY_COLLISION" }],
    ['[{"a":1,"a":2}]', { duplicateKeys: "reject" }, { code: "DUPLICATE_KEY" }],
    ['[{"x":1}]', { as: Wine, unknownKeys: "reject" }, { code: "UNKNOWN_KEY" }],
    ['{"a":[]}', { at: "b[*]" }, { code: "NOT_FOUND" }],
    ["[1,[[2]]]", { limits: { depth: 2 } }, { limit: "depth" }],
    ['[{"abc":1}]', { limits: { keyBytes: 2 } }, { limit: "keyBytes" }],
    ['["ab","éa"]', { limits: { stringBytes: 2 } }, { limit: "stringBytes" }],
    ["[12,123]", { limits: { numberBytes: 2 } }, { limit: "numberBytes" }],
    ['[{"a":1,"b":2}]', { limits: { objectKeys: 1 } }, { limit: "objectKeys" }],
    ['[{"a":123}]', { limits: { valueBytes: 8 } }, { limit: "valueBytes" }],
    ['["a","b","c"]', { limits: { totalBytes: 6 } }, { limit: "totalBytes" }],
  ])("refuses %s, after the items before it", async (text, options, fault) => {
    expect((await likeText(text, options)).error).toMatchObject(fault);
  });

  it("agrees on generated documents", async () => {
    const cases = [fc.json({ stringUnit: "binary" }), fc.constantFrom("$", "*", "*.*"), fc.constantFrom(...FORMS)];
    const property = async (text, at, form) => {
      await likeText(text, { at, keys: "snake" }, [form]);
    };
    await fc.assert(fc.asyncProperty(...cases, property), { seed: 2, numRuns: 300 });
  });

  it("has onError, envelope and onProgress", async () => {
    const errors = [];
    const reports = [];
    const stream = assemble({
      at: "data[*]",
      as: s.int(),
      envelope: true,
      onError: (error) => errors.push(error),
      onProgress: (progress) => reports.push(progress),
    });
    expect(await through(['{"data":[1,"x",3],"next":"b"}'], parser.asStream(), stream)).toEqual([
      { key: 0, path: ["data", 0], value: 1 },
      { key: 2, path: ["data", 2], value: 3 },
    ]);
    expect(errors.map(({ pointer, line }) => [pointer, line])).toEqual([["/data/1", undefined]]);
    expect(stream.envelope.next).toBe("b");
    expect(reports.at(-1).items).toBe(2);
  });

  it("stops on a signal", async () => {
    const { error } = await outcome(["[1]"], parser.asStream(), assemble({ signal: AbortSignal.abort() }));
    expect(error.name).toBe("AbortError");
  });
});

describe("after other stages", () => {
  const TEXT = '{"data":[{"wine_id":1,"secret":2},{"wine_id":3}]}';
  const run = async (source, ...stages) => valuesOf(await chain([Readable.from([source]), ...stages]).toArray());

  it("takes what pick and ignore leave", async () => {
    const stages = [parser(), ignore({ filter: /secret/ }), pick({ filter: "data" }), assemble({ keys: "camel" })];
    expect(await run(TEXT, ...stages)).toEqual([{ wineId: 1 }, { wineId: 3 }]);
  });

  it("takes many picked values as documents, and otherwise says how", async () => {
    const picked = () => [parser.asStream(), pick.asStream({ filter: /wine_id$/ })];
    expect(valuesOf(await through([TEXT], ...picked(), assemble({ format: "concat" })))).toEqual([1, 3]);
    expect((await outcome([TEXT], ...picked(), assemble({ at: "$" }))).error.message).toMatch(/format: .*"concat"/);
  });

  it("says how to take a stage that changes only packed tokens", async () => {
    const shout = (token) => (token.name === "keyValue" ? { ...token, value: token.value.toUpperCase() } : token);
    await expect(run('[{"a":1}]', parser(), shout, assemble())).rejects.toThrow("streamValues: false");
    expect(await run('[{"a":1}]', parser({ streamValues: false }), shout, assemble())).toEqual([{ A: 1 }]);
  });

  it("takes the tokens of tokenize, the disassembler and the JSONC parser", async () => {
    expect(await run('[{"a_b":1}]', tokenize({ keys: "camel" }), assemble())).toEqual([{ aB: 1 }]);
    expect(await run([{ a: 1e21 }, "b"], disassembler(), assemble())).toEqual([{ a: 1e21 }, "b"]);
    expect(await run('[1, /* c */ {"a" : "b"}, // d\n]', jsoncParser(), assemble())).toEqual([1, { a: "b" }]);
  });
});

describe("bad tokens", () => {
  const tokens = (text) => text.split(" ").map((word) => ({ name: word.split("=")[0], value: word.split("=")[1] }));

  it.each([
    ["startArray numberValue=1,2 endArray", "SYNTAX", /JSON number, found "1,2"/],
    ["startArray numberValue= endArray", "SYNTAX", /JSON number, found ""/],
    ["startArray startNumber numberChunk=1. endNumber endArray", "SYNTAX", /JSON number, found "1."/],
    ["startArray stringValue endArray", "SYNTAX", /text in stringValue, found undefined/],
    ["startArray stringChunk=a endArray", "SYNTAX", /Unexpected token "stringChunk"/],
    ["startArray startString endArray", "SYNTAX", /stringChunk or endString/],
    ["startArray endArray endArray", "SYNTAX", /Unexpected token "endArray"/],
    ["startArray endObject", "SYNTAX", /found "}"/],
    ["startArray startObject stringValue=a stringValue=b endObject endArray", "SYNTAX", /":"/],
    ["startArray startObject startKey stringChunk=a endKey keyValue=b", "SYNTAX", /differs.*streamValues: false/],
    ["startArray startObject", "TRUNCATED", /end of the input/],
    ["startArray startNumber numberChunk=1", "TRUNCATED", /before endNumber/],
  ])("refuses %s", async (text, code, message) => {
    const { error } = await outcome(tokens(text), assemble());
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it("gives a pointer, and no position in a text that nobody has", async () => {
    const { error } = await outcome(["[\n1,\n true]"], parser.asStream(), assemble({ as: s.int() }));
    expect(error.message).toBe("Expected an integer, found true at /1.");
    expect([error.offset, error.line, error.column]).toEqual([undefined, undefined, undefined]);
  });

  it.each(["[1]", Buffer.from("[1]"), { key: 0, value: 1 }])("says that %j is no token", async (chunk) => {
    const { error } = await outcome([chunk], assemble());
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(/Put a parser before it/);
  });

  it("refuses an option that is the parser's", () => {
    expect(() => assemble({ jsonc: true })).toThrow(/Unknown option "jsonc"/);
  });
});

describe("a long array", () => {
  it("gives an item at its last token", async () => {
    const stream = assemble();
    stream.write({ name: "startArray" });
    stream.write({ name: "numberValue", value: "1" });
    await settle();
    expect(stream.read()).toEqual({ key: 0, path: [0], value: 1 });
  });

  it("is pulled only as fast as it is read", async () => {
    let made = 0;
    const stream = Readable.from(longArray(5000, () => made++)).pipe(assemble());
    await settle();
    expect(made).toBeLessThan(100);
    expect(await stream.toArray()).toHaveLength(5000);
  });
});

it.each([{}, { at: "rows[*]" }, { at: "$" }])(
  "gives no items after a pick that matches nothing, with %j",
  async (options) => {
    const stages = [parser.asStream(), pick.asStream({ filter: "absent" }), assemble(options)];
    expect(await outcome(['{"rows":[1]}'], ...stages)).toEqual({ values: [], error: undefined });
  },
);
