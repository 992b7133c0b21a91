import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createParser, decode, decodeAsync, decodePartial, RekeyStream, reshape, s } from "../../src/index.js";
import { assemble, tokenize } from "../../src/interop/index.js";
import { collect, pipeInto } from "../support/streams.js";
import { byteByByte, inText, thrownBy, utf8 } from "../support/ways.js";

const allow = (...entries) => ({ allow: entries });
const latin1 = (text) => Buffer.from(text, "latin1");

/** For each entry: an input, the value of its `a_b`, and the input with its keys converted. */
const CASES = {
  nan: [utf8('{"a_b":-Infinity,"c":[[NaN]],"z":1}'), -Infinity, '{"aB":-Infinity,"c":[[NaN]],"z":1}'],
  controlCharacters: [
    utf8('{"a_b":"x\n\0y","c":[{"\t":"\r"}],"z":1}'),
    "x\n\0y",
    '{"aB":"x\n\0y","c":[{"\t":"\r"}],"z":1}',
  ],
  badUtf8: [
    latin1('{"a_b":"\xe9t","c":[{"\xff":"\xe2\x82"}],"z":1}'),
    "\ufffdt",
    '{"aB":"\ufffdt","c":[{"\ufffd":"\ufffd"}],"z":1}',
  ],
  surroundingText: [utf8('Sure:\n```json\n{"a_b":2,"z":1}\n```\n{bye'), 2, 'Sure:\n```json\n{"aB":2,"z":1}\n```\n{bye'],
};

describe.each(Object.entries(CASES))("allow: %s", (entry, [bytes, value, rekeyed]) => {
  const options = allow(entry);
  const chunks = byteByByte(bytes);

  inText.gives("is read", bytes, { ...options, at: "a_b" }, value);
  inText.gives("holds in skipped values", bytes, { ...options, as: s.object({ z: s.int() }) }, { z: 1 });

  it("is named by its refusal, and no other entry stands in for it", () => {
    const others = allow(...Object.keys(CASES).filter((other) => other !== entry));
    expect(thrownBy(() => decode(bytes, others)).message).toContain(`Set allow: ["${entry}"]`);
    expect(thrownBy(() => decode(bytes, { at: "z" })).message).toContain(`Set allow: ["${entry}"]`);
  });

  it("holds in SAX", () => {
    const values = [];
    const parser = createParser({ value: (scalar) => values.push(scalar) }, options);
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
    expect([values[0], values.at(-1)]).toEqual([value, 1]);
  });

  it("holds in rekeying", async () => {
    const output = ReadableStream.from(chunks).pipeThrough(new RekeyStream({ ...options, keys: "camel" }));
    expect(Buffer.concat(await collect(output))).toEqual(Buffer.from(rekeyed));
  });

  it("holds in tokenize and assemble", async () => {
    const entries = pipeInto(tokenize(options), chunks).pipe(assemble({ ...options, at: "a_b" }));
    expect(await collect(entries)).toMatchObject([{ value }]);
  });
});

describe("nan", () => {
  const nan = allow("nan");
  inText.gives("reads all three", "[NaN,Infinity,-Infinity,-1]", nan, [NaN, Infinity, -Infinity, -1]);
  inText.gives("reads one alone", "NaN", { ...nan, as: s.number() }, NaN);
  inText.gives("gives the word to s.raw()", "[Infinity]", { ...nan, at: "[]", as: s.raw() }, ["Infinity"]);
  inText.fails("is no integer", "[▸NaN]", { ...nan, as: [s.int()] }, "WRONG_TYPE", "/0");
  inText.fails("is no bigint", "[▸Infinity]", { ...nan, as: [s.bigint()] }, "WRONG_TYPE", "/0");
  inText.fails("is no date", "[▸NaN]", { ...nan, as: [s.date()] }, "WRONG_TYPE", "/0");
  inText.fails("is no epoch", "[▸NaN]", { ...nan, as: [s.date({ wire: "seconds" })] }, "WRONG_TYPE", "/0");
  inText.fails("is within no bound", "[▸NaN]", { ...nan, as: [s.number({ max: 1 })] }, "INVALID", "/0", /at most 1/);
  inText.fails("takes no other word", "[N▸one]", nan, "SYNTAX", "/0");
  inText.fails("takes no -NaN", "[-▸NaN]", nan, "SYNTAX", "/0");
  inText.fails("names its entry for NaN", "[▸NaN]", {}, "SYNTAX", "/0", /allow: \["nan"]/);
  it("holds in reshape", () => expect(reshape(NaN, { ...nan, as: s.number() })).toBeNaN());
});

describe("controlCharacters", () => {
  const controls = allow("controlCharacters");
  inText.fails(
    "leaves a line feed the end of an NDJSON line",
    '"a▸\nb"\n',
    { ...controls, format: "ndjson" },
    "SYNTAX",
    "",
  );
  inText.fails(
    "leaves a separator the end of a record",
    '\x1e"a▸\x1e"b"\n',
    { ...controls, format: "concat" },
    "TRUNCATED",
    "",
  );
  inText.gives(
    "joins a string's data lines",
    'data: {"a\ndata:b":"c\r\n: "\ndata:  d"}\n\n',
    { ...controls, format: "sse" },
    [{ "a\nb": "c\n d" }],
  );
  inText.fails("keeps the limit", '▸"\t\t\t\t"', { ...controls, limits: { stringBytes: 3 } }, "LIMIT", "");

  it("reads a string of many windows", async () => {
    const text = "é line\n\0".repeat(30_000);
    expect(decode(`["${text}"]`, controls)).toEqual([text]);
    expect((await collect(decodePartial(`"${text}"`.match(/.{1,50000}/gs), controls))).at(-1)).toBe(text);
  });
});

describe("badUtf8", () => {
  const replacing = allow("badUtf8");

  it("equals TextDecoder, cut anywhere", async () => {
    const edges = [
      0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc0, 0xc2, 0xe0, 0xe2, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff,
    ];
    const content = fc.array(fc.constantFrom(...edges), { maxLength: 10 });
    await fc.assert(
      fc.asyncProperty(content, content, fc.nat(), async (key, text, place) => {
        const bytes = Uint8Array.of(...utf8('{"'), ...key, ...utf8('":"'), ...text, ...utf8('"}'));
        const cut = place % bytes.length;
        for (const chunks of [[bytes.subarray(0, cut), bytes.subarray(cut)], byteByByte(bytes)]) {
          expect(await decodeAsync(chunks, replacing)).toEqual(JSON.parse(new TextDecoder().decode(bytes)));
        }
      }),
      { seed: 14, numRuns: 1000 },
    );
  });

  it("replaces bad bytes that come among strings", async () => {
    expect(await decodeAsync(['"a', latin1("\xe2\x82"), "\ud800b", latin1('\xff"')], replacing)).toBe(
      "a\ufffd\ud800b\ufffd",
    );
  });

  it("counts totalBytes as they came", () => {
    expect(decode(latin1('"\xff\xff"'), { ...replacing, limits: { totalBytes: 4 } })).toBe("\ufffd\ufffd");
    expect(thrownBy(() => decode(latin1('"\xff\xff"'), { ...replacing, limits: { totalBytes: 3 } })).limit).toBe(
      "totalBytes",
    );
  });
});

describe("surroundingText", () => {
  const around = allow("surroundingText");
  inText.gives("passes a guard against inclusion", ")]}'\n[1]", around, [1]);
  inText.gives("passes words that could be values", 'No, "the" 2 true ones: [1] null', around, [1]);
  inText.gives("passes it on each line", 'start\n12:00 INFO {"a":1} 3ms\n[2]', { ...around, format: "ndjson" }, [
    { a: 1 },
    [2],
  ]);
  inText.gives("passes it between documents", "a [1] b [2] c", { ...around, format: "concat" }, [[1], [2]]);
  inText.gives("passes it in each event", "data: a [1] b\n\ndata: ping\n\n", { ...around, format: "sse" }, [[1]]);
  inText.fails("wants a bracket", "I cannot help.▸", around, "TRUNCATED", "", /Expected "{" or "\["/);
  inText.fails("does not look past a bad document", "See [1,▸a] and [1]", around, "SYNTAX", "/1");
  inText.fails("names its entry for text after the document", "[1]\n▸```", {}, "SYNTAX", "", /surroundingText/);

  it.each(["", "[1]"])("stops endless text after %j", async (head) => {
    function* endless() {
      yield head;
      for (;;) yield "and so on\n".repeat(100);
    }
    const error = await decodeAsync(endless(), { ...around, limits: { valueBytes: 100_000 } }).catch(
      (thrown) => thrown,
    );
    expect(error).toMatchObject({ code: "LIMIT", limit: "valueBytes", offset: head.length + 100_000 });
  });
});

it("refuses a wrong list", () => {
  expect(() => decode("1", { allow: "nan" })).toThrow('"allow" must be a list');
  expect(() => decode("1", allow("NaN"))).toThrow('one of "nan", "controlCharacters"');
});
