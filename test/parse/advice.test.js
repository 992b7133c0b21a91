// Each piece of advice is followed here, and must lead to a value.
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { decode, decodeAsync, decodeEach, s, TokenTable } from "../../src/index.js";
import { collect } from "../support/streams.js";
import { everyWay, thrownBy } from "../support/ways.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const sse = { format: "sse" };

async function messageFor(input, options) {
  return (await everyWay(input, options, { textOnly: true })).error.message;
}

/** The options that a message spells out, such as `jsonc: true`, once for each value that it offers. */
function settingsIn(message) {
  return [...message.matchAll(/(?:[Ss]et|with|as in) (\w+): ((?:true|\[?"[\w-]+"]?)(?: or "\w+")?)/g)].flatMap(
    ([, name, values]) => values.split(" or ").map((value) => ({ [name]: JSON.parse(value) })),
  );
}

describe("advice that spells out a setting", () => {
  it.each([
    ["[1,]", {}, [1]],
    ['{"a":1,}', {}, { a: 1 }],
    ["// c\n1", {}, 1],
    ["[1 /* c */]", {}, [1]],
    ["[NaN]", {}, [NaN]],
    ["Infinity", {}, Infinity],
    ["[-Infinity]", {}, [-Infinity]],
    ["1e999", { as: s.number() }, Infinity],
    ['"a\tb"', {}, "a\tb"],
    ["1\n2", {}, [1, 2]],
    ["1 2", { format: "ndjson" }, [1, 2]],
    ["[\n1]", { format: "ndjson" }, [[1]]],
    ["\x1e1\n", {}, [1]],
    ["data: 1\n\n", {}, [1]],
    ["event: a\ndata: 1\n\n", {}, [1]],
    ["id: 1\ndata: 1\n\n", { format: "ndjson" }, [1]],
    [": ping\n\ndata: 1\n\n", {}, [1]],
    ["```json\n[1]\n```", {}, [1]],
    [")]}'\n[1]", {}, [1]],
    ["It is [1]", {}, [1]],
    ["debug [1]", {}, [1]],
    ["[1] Done.", {}, [1]],
    ['[INFO] {"a":1}', {}, { a: 1 }],
    ['[NOTICE] {"a":1}', { format: "ndjson" }, [{ a: 1 }]],
    ["{}", { at: "a[*]" }, []],
    ['{"a":null}', { at: "a.b" }, undefined],
    ['{"a_b":1}', { as: s.object({ aB: s.int() }) }, { aB: 1 }],
    ['{"aB":1}', { as: s.object({ a_b: s.int() }), unknownKeys: "reject" }, { a_b: 1 }],
    [latin1('"\xe9"'), {}, expect.stringMatching(/^[é\ufffd]$/)],
    [latin1('"\xc3\xa9\xff"'), {}, "é\ufffd"],
  ])("leads to a value for %j under %j", async (input, options, value) => {
    const settings = settingsIn(await messageFor(input, options));
    expect(settings).not.toEqual([]);
    for (const setting of settings) expect(decode(input, { ...options, ...setting })).toEqual(value);
  });

  it.each([
    ["data: /messages?x=1\n\n", sse],
    ["data: 1\ndata: 2\n\n", sse],
    ["data: hello\n\n", sse],
    ['data: {"error":"full"}\n\n', { ...sse, at: "a[*]" }],
    ["/usr/bin/env: not found", {}],
    ['{"a":None}', {}],
    ['{"a":Nope}', {}],
    ["[1,INFO]", {}],
    ["Merlot", { allow: ["surroundingText"] }],
    ['{"a":1}', { at: "a[*]" }],
    ['{"a_b":[]}', { at: "aB[*]", keys: "camel" }],
    [gzipSync("1"), {}],
  ])("is not given for %j under %j, where none would help", async (input, options) => {
    const message = await messageFor(input, options);
    expect(settingsIn(message)).toEqual([]);
    expect(message).not.toContain("cut off");
  });
});

describe("other advice", () => {
  const variant = s.object({});
  const collision = '{"a_b":1,"aB":2}';
  const camel = { keys: "camel" };
  const named = (name) => s.object({ [name]: s.int() });

  it.each([
    ["{ quoted: true }", '"1"', { as: s.int() }, { as: s.int({ quoted: true }) }],
    ["s.bigint()", "9007199254740993", { as: s.int() }, { as: s.bigint() }],
    ["{ open: true }", '"7"', { as: s.enum(["a", "b"]) }, { as: s.enum(["a", "b"], { open: true }) }],
    ["{ emptyArray: true }", "[]", { as: s.record(s.int()) }, { as: s.record(s.int(), { emptyArray: true }) }],
    [
      "{ other: shape }",
      '{"t":"b"}',
      { as: s.tagged("t", { a: variant }) },
      { as: s.tagged("t", { a: variant }, { other: variant }) },
    ],
    [
      "s.nullish()",
      '{"a":null}',
      { as: s.object({ a: s.optional(s.int(), 1) }) },
      { as: s.object({ a: s.nullish(s.int(), 1) }) },
    ],
    ['s.date({ wire: "seconds" })', "1714545000", { as: s.date() }, { as: s.date({ wire: "seconds" }) }],
    ['or "milliseconds"', '"1714545000000"', { as: s.date() }, { as: s.date({ wire: "milliseconds" }) }],
    ["s.transform()", '"01/05/2024"', { as: s.date() }, { as: s.transform(s.string(), (text) => text.split("/")) }],
    ["s.from()", '{"userid":1}', { as: named("userId") }, { as: s.object({ userId: s.from("userid", s.int()) }) }],
    ['unknownKeys to "keep"', '{"a":1}', { as: variant, unknownKeys: "reject" }, { unknownKeys: "keep" }],
    ["Use rename", collision, camel, { rename: { a_b: "other" } }],
    ["or verbatim", collision, camel, { verbatim: "$" }],
    ['keyCollisions to "first"', collision, camel, { keyCollisions: "first" }],
    ['write "a_b"', '{"a_b":1}', { ...camel, at: "aB" }, { at: "a_b" }],
    ['write "a_b"', '[{"a_b":1}]', { ...camel, at: "[*].aB" }, { at: "[*].a_b" }],
    ['the option "events"', "event: url\ndata: /a\n\ndata: 1\n\n", sse, { events: ["message"] }],
    ['the option "encoding"', latin1('"\x81 "'), { encoding: "shift_jis" }, { encoding: "windows-1252" }],
  ])("%s helps with %j", (advice, input, options, change) => {
    expect(thrownBy(() => decode(input, options)).message).toContain(advice);
    expect(decode(input, { ...options, ...change })).toBeDefined();
  });

  it.each([
    ["A comma may be missing", "[1 2]", "[1,2]", {}],
    ["double quotes, not single", "['a']", '["a"]', {}],
    ["must be straight", "[“a”]", '["a"]', {}],
    ["true, false and null", "[None]", "[null]", {}],
    ["A backslash is written \\\\", '"C:\\dir"', '"C:\\\\dir"', {}],
    ["no leading zero", "01", "1", {}],
    ["Text must be in double quotes", "[tall]", '["tall"]', {}],
    ["the blank line between two events", "data: 1\ndata: 2\n\n", "data: 1\n\ndata: 2\n\n", sse],
    ["Put <think> before", "[1]</think>[2]", "<think>[1]</think>[2]", { allow: ["surroundingText"] }],
    ["The start of the JSON may be missing", '"a":[1]}', '{"a":[1]}', { allow: ["surroundingText"] }],
    ["Decompress it", gzipSync("1"), gunzipSync(gzipSync("1")), {}],
  ])("%s corrects %j", (advice, input, corrected, options) => {
    expect(thrownBy(() => decode(input, options)).message).toContain(advice);
    expect(decode(corrected, options)).toBeDefined();
  });

  it.each(["depth", "keyBytes", "numberBytes", "stringBytes", "objectKeys", "valueBytes", "totalBytes", "newTokens"])(
    "raising limits.%s helps",
    (limit) => {
      const read = (size) =>
        decode('{"ab":[10],"c":"de"}', { limits: { [limit]: size }, tokens: new TokenTable(), unknownKeys: "intern" });
      expect(thrownBy(() => read(1)).message).toContain(`Raise it with limits: { ${limit}: ... }`);
      expect(read(100)).toBeDefined();
    },
  );

  it("a larger token table, or keeping unknown keys, helps with a full one", () => {
    const read = (limit, unknownKeys) =>
      decode('{"a":1,"b":2}', { tokens: new TokenTable([], { limit }), unknownKeys });
    expect(thrownBy(() => read(1, "intern")).message).toContain('a higher limit, or unknownKeys: "keep"');
    expect([read(2, "intern"), read(1, "keep")].map((value) => Reflect.ownKeys(value).length)).toEqual([2, 2]);
  });

  it("naming the array, or the format, helps a stream that finds an object", async () => {
    const read = (options) => collect(decodeEach('{"items":[1]}', options));
    await expect(read()).rejects.toThrow('as in "items[*]", or set format: "ndjson"');
    expect([await read({ at: "items[*]" }), await read({ format: "ndjson" })]).toEqual([[1], [{ items: [1] }]]);
  });

  it("the format that a content type suggests helps", async () => {
    const reply = () => new Response("x: 1\ndata: 1\n\n", { headers: { "content-type": "text/event-stream" } });
    await expect(decodeAsync(reply())).rejects.toThrow('set format: "sse"');
    expect(await decodeAsync(reply(), sse)).toEqual([1]);
  });
});
