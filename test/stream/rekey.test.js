import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, RekeyStream } from "../../src/index.js";
import { rekeyTransform } from "../../src/node/index.js";
import { collect, endlessArray, pipeInto, settle } from "../support/streams.js";
import { byteByByte, utf8 } from "../support/ways.js";

const camel = { keys: "camel" };

describe.each(
  Object.entries({
    RekeyStream: (chunks, options) => ReadableStream.from(chunks).pipeThrough(new RekeyStream(options)),
    rekeyTransform: (chunks, options) => pipeInto(rekeyTransform(options), chunks),
  }),
)("%s", (_, stream) => {
  const rekey = async (chunks, options) => Buffer.concat(await collect(stream(chunks, options))).toString();
  const long = "k".repeat(400);

  it.each([
    [
      '{ "a_b" :\t[1.10, 12345678901234567890, "c_d\\u0041"],\r\n"\\u0078":{"e_f":-0}}\n',
      camel,
      { a_b: "aB", e_f: "eF" },
    ],
    ['{"a\\u005fb":1}', camel, { "a\\u005fb": "aB" }],
    [`{"${long}_x":1,"é_é":2}`, camel, { _x: "X", _é: "É" }],
    ['\ufeff{"a_b":1}\r\n\r\n{"a_c":2}', { ...camel, format: "ndjson" }, { a_b: "aB", a_c: "aC" }],
    ['{/*"x_y":*/"a_b":1,}', { ...camel, jsonc: true }, { a_b: "aB" }],
    ['{"a_b":{"c_d":1}}', { ...camel, verbatim: ["a_b"] }, { a_b: "aB" }],
    ['{"a":1}', { rename: { a: '"\n' } }, { a: '\\"\\n' }],
  ])("changes only the keys of %j", async (text, options, changes) => {
    const expected = Object.entries(changes).reduce((so, [from, to]) => so.replace(from, to), text);
    expect(await rekey([text], options)).toBe(expected);
    expect(await rekey(byteByByte(utf8(text)), options)).toBe(expected);
  });

  it("gives what decoding with the same keys gives", async () => {
    const property = fc.asyncProperty(fc.json(), fc.nat(), async (text, at) => {
      const options = { keys: (key) => `<${key}>` };
      const cut = at % text.length;
      expect(JSON.parse(await rekey([text.slice(0, cut), text.slice(cut)], options))).toEqual(decode(text, options));
    });
    await fc.assert(property, { seed: 1 });
  });

  it.each([
    ['{"a_b":1,"aB":2}', "KEY_COLLISION"],
    ['{"a":[1,}', "SYNTAX"],
    ['{"a":', "TRUNCATED"],
  ])("rejects %j", (text, code) => expect(rekey([text], camel)).rejects.toMatchObject({ code }));

  it("passes an endless string on as it comes", async () => {
    function* endless() {
      yield '{"a_b":"';
      for (;;) yield "x".repeat(10_000);
    }
    let bytes = 0;
    for await (const chunk of stream(endless(), { ...camel, limits: { stringBytes: 10 } })) {
      bytes += chunk.length;
      if (bytes > 1e6) break;
    }
    expect(bytes).toBeGreaterThan(1e6);
  });

  it("does not read ahead of a slow consumer", async () => {
    const source = endlessArray();
    for await (const _chunk of stream(source, camel)) {
      await settle();
      break;
    }
    expect(source.pulled).toBeLessThan(8);
  });
});
