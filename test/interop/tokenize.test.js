import { once } from "node:events";
import { Readable } from "node:stream";
import fc from "fast-check";
import { chain } from "stream-chain";
import { parser } from "stream-json";
import { pick } from "stream-json/filters/pick.js";
import { streamArray } from "stream-json/streamers/stream-array.js";
import { streamValues } from "stream-json/streamers/stream-values.js";
import { stringer } from "stream-json/stringer.js";
import { describe, expect, it } from "vitest";
import { DecodeError } from "../../src/index.js";
import { tokenize } from "../../src/interop/index.js";
import { listShared, readShared, withShared } from "../shared.js";
import { cut, FORMS, outcome, settle, through } from "./support.js";

/** Where one chunk ends and the next starts depends on the input's chunks, in both parsers. */
function joinChunks(tokens) {
  const joined = [];
  for (const token of tokens) {
    if (token.name.endsWith("Chunk") && joined.at(-1).name === token.name) joined.at(-1).value += token.value;
    else joined.push({ ...token });
  }
  return joined;
}

async function expectSameTokens(chunks, options) {
  const theirs = await through(chunks, parser.asStream(options));
  expect(joinChunks(await through(chunks, tokenize(options)))).toStrictEqual(joinChunks(theirs));
}

const MIXED = String.raw`{"a_b": [1.10, -0, 1E+400, 12345678901234567890, true, false, null, "", {}, []],
  "": "é\n\"😀\ud83d\ude00\ud800", "\u006b": {"__proto__": 0, "a": 1, "a": 2}}`;

describe("against stream-json's parser", () => {
  it.each(FORMS)("gives the very same tokens for one chunk with %j", async (options) => {
    const theirs = await through([MIXED], parser.asStream(options));
    expect(await through([MIXED], tokenize(options))).toStrictEqual(theirs);
  });

  it.each(FORMS)("agrees wherever the input is cut with %j", async (options) => {
    for (const size of [1, 2, 7]) {
      await expectSameTokens(cut(Buffer.from(MIXED), size), options);
      await expectSameTokens(cut(MIXED, size), options);
    }
  });

  it.each(FORMS)("agrees on tokens longer than a window with %j", async (options) => {
    const text = `{"${"k".repeat(60_000)}": ["${"é😀\\n".repeat(30_000)}", ${"7".repeat(4000)}]}`;
    await expectSameTokens(cut(Buffer.from(text), 1001), options);
  });

  it("agrees on generated documents", async () => {
    const cases = [fc.json({ stringUnit: "binary" }), fc.integer({ min: 1, max: 40 }), fc.constantFrom(...FORMS)];
    await fc.assert(
      fc.asyncProperty(...cases, (text, size, options) => expectSameTokens(cut(Buffer.from(text), size), options)),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each(['1 2.5"a"{"b":1}[]\nnull', "", " \n", "7"])("agrees on %j with jsonStreaming", async (text) => {
    await expectSameTokens(cut(text, 1), { jsonStreaming: true });
  });

  withShared("corpus", () => {
    it("agrees on real documents", async () => {
      const files = listShared("corpus").filter((name) => name.endsWith(".json"));
      const small = files.map((name) => readShared("corpus", name)).filter((bytes) => bytes.length < 700_000);
      expect(small.length).toBeGreaterThan(0);
      for (const bytes of small) {
        const run = async (stream) => JSON.stringify(joinChunks(await through([bytes], stream)));
        expect((await run(tokenize())) === (await run(parser.asStream()))).toBe(true);
      }
    });
  });
});

describe("in a stream-json pipeline", () => {
  const PAGE = '{"page_no":1,"all_items":[{"item_id":1,"tag_list":["a_b"]},null,{"item_id":2}]}';
  const ITEMS = [{ itemId: 1, tagList: ["a_b"] }, null, { itemId: 2 }].map((value, key) => ({ key, value }));
  const filter = { filter: "allItems" };

  it("works with .pipe", async () => {
    const tokens = Readable.from(cut(PAGE, 5)).pipe(tokenize({ keys: "camel" }));
    expect(await tokens.pipe(pick.asStream(filter)).pipe(streamArray.asStream()).toArray()).toEqual(ITEMS);
  });

  it("works with pipeline()", async () => {
    const stages = [tokenize({ keys: "camel" }), pick.asStream(filter), streamArray.asStream()];
    expect(await through(cut(Buffer.from(PAGE), 5), ...stages)).toEqual(ITEMS);
  });

  it("works in chain(), first or after a source", async () => {
    const stages = () => [tokenize({ keys: "camel" }), pick(filter), streamArray()];
    expect(await chain([Readable.from(cut(PAGE, 5)), ...stages()]).toArray()).toEqual(ITEMS);
    expect(await through([new TextEncoder().encode(PAGE)], chain(stages()))).toEqual(ITEMS);
  });

  it("passes its error on through chain()", async () => {
    const { error } = await outcome(["[1,}"], chain([tokenize(), streamArray()]));
    expect(error).toMatchObject({ code: "SYNTAX", column: 4 });
  });

  it("keeps every digit under stringer", async () => {
    const text = '{"big_id":12345678901234567890,"unit_price":[1.10,-0,1E+400],"a_note":"a_b\\n"}';
    const output = await through(cut(text, 3), tokenize({ keys: "camel" }), stringer.asStream());
    expect(output.join("")).toBe('{"bigId":12345678901234567890,"unitPrice":[1.10,-0,1E+400],"aNote":"a_b\\n"}');
  });

  it("gives NDJSON to streamValues", async () => {
    const stages = [tokenize({ keys: "camel", format: "ndjson" }), streamValues.asStream()];
    expect((await through(['{"a_b":1}\r\n\n2'], ...stages)).map(({ value }) => value)).toEqual([{ aB: 1 }, 2]);
  });
});

describe("keys and text", () => {
  const rewrite = async (input, options) => (await through([input], tokenize(options), stringer.asStream())).join("");

  it("converts both forms of a key", async () => {
    const tokens = await through(['{"a_b":null}'], tokenize({ keys: "camel" }));
    expect(tokens.filter(({ value }) => value)).toEqual([
      { name: "stringChunk", value: "aB" },
      { name: "keyValue", value: "aB" },
    ]);
  });

  it("applies rename and verbatim", async () => {
    const options = { keys: "camel", rename: { _id: "id" }, verbatim: "raw_data" };
    expect(await rewrite('{"_id":1,"raw_data":{"a_b":2}}', options)).toBe('{"id":1,"rawData":{"a_b":2}}');
  });

  it("applies the policies for collisions and duplicates", async () => {
    const text = '{"a_b":1,"aB":["x"],"c":2}';
    await expect(rewrite(text, { keys: "camel" })).rejects.toMatchObject({ code: "KEY_COLLISION", pointer: "/aB" });
    expect(await rewrite(text, { keys: "camel", keyCollisions: "first" })).toBe('{"aB":1,"c":2}');
    const twice = `{"a":1,"a":"${"x".repeat(100_000)}"}`;
    expect(await rewrite(twice, { duplicateKeys: "first" })).toBe('{"a":1}');
    await expect(rewrite(twice, { duplicateKeys: "reject" })).rejects.toMatchObject({ code: "DUPLICATE_KEY" });
  });

  it("reads a BOM, UTF-16 and comments", async () => {
    expect(await rewrite(Buffer.from('\ufeff["é"]'))).toBe('["é"]');
    expect(await rewrite(Buffer.from('\ufeff["é"]', "utf16le"))).toBe('["é"]');
    expect(await rewrite("[1, /* two */ 2,]", { jsonc: true })).toBe("[1,2]");
  });

  it("streams a string before its end, in whole characters, and with no limit unless it is packed", async () => {
    const stream = tokenize({ packStrings: false, limits: { stringBytes: 2 } });
    stream.write(String.raw`"abc\ud83d`);
    await settle();
    expect([stream.read(), stream.read(), stream.read()]).toEqual([
      { name: "startString" },
      { name: "stringChunk", value: "abc" },
      null,
    ]);
    stream.end(String.raw`\ude00"`);
    expect(await stream.toArray()).toEqual([{ name: "stringChunk", value: "😀" }, { name: "endString" }]);
  });
});

describe("faults", () => {
  it("gives the tokens before a fault, then a placed error", async () => {
    const { values, error } = await outcome(["[true,\n oops]"], tokenize());
    expect(values.map(({ name }) => name)).toEqual(["startArray", "trueValue"]);
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ code: "SYNTAX", line: 2, column: 2, pointer: "/1" });
  });

  it.each([
    ["[1,2", {}, { code: "TRUNCATED" }],
    ["", {}, { code: "TRUNCATED" }],
    ["1 2", {}, { code: "SYNTAX" }],
    ["[[[]]]", { maxDepth: 2 }, { limit: "depth" }],
    ['"abcd"', { maxPackedLength: 3 }, { limit: "stringBytes" }],
    ["[[[]]]", { maxDepth: 2, limits: { depth: 9 } }, { limit: "depth" }],
    ['"abc"', { maxPackedLength: 2, limits: { stringBytes: 9 } }, { limit: "stringBytes" }],
    ["[[[]]]", { maxDepth: 9, limits: { depth: 2 } }, { limit: "depth" }],
  ])("refuses %j with %j", async (text, options, fault) => {
    expect((await outcome([text], tokenize(options))).error).toMatchObject(fault);
  });

  it.each([
    [{ packKey: false }, /Unknown option "packKey"/],
    [{ at: "data" }, /Unknown option "at"/],
    [{ streamValues: "no" }, /"streamValues" must be/],
    [{ limits: 5 }, /object of limits/],
    [null, /object of options/],
  ])("refuses the options %j at once", (options, message) => {
    expect(() => tokenize(options)).toThrow(message);
  });
});

describe("one huge chunk", () => {
  const COUNT = 400_000;
  const huge = Buffer.from(`[${"true,".repeat(COUNT - 1)}true]`);

  it("is worked only as far as it is read", async () => {
    const stream = tokenize();
    expect(stream.write(huge)).toBe(false);
    stream.end();
    await settle();
    expect(stream.readableLength).toBeGreaterThan(0);
    let most = 0;
    let count = 0;
    for await (const _ of stream) {
      most = Math.max(most, stream.readableLength);
      count++;
    }
    expect(count).toBe(COUNT + 2);
    expect(most).toBeLessThan(COUNT / 10);
  });

  it("lets the event loop turn", async () => {
    let count = 0;
    const stream = tokenize().on("data", () => count++);
    await settle();
    stream.end(huge);
    const seen = await new Promise((resolve) => setImmediate(() => resolve(count)));
    await once(stream, "end");
    expect(seen).toBeLessThan(COUNT / 10);
    expect(count).toBe(COUNT + 2);
  });
});

it("rejects jsonStreaming with a format of one document", () => {
  expect(() => tokenize({ jsonStreaming: true, format: "json" })).toThrow(/Leave one out/);
});
