import { Readable } from "node:stream";
import { createParser } from "eventsource-parser";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeEach, EncodeStream, encode, encodeEach, s } from "../../src/index.js";
import { encodeTransform } from "../../src/node/index.js";
import { collect, drain, settle } from "../support/streams.js";
import { randomShape } from "./random-shapes.js";

const join = (chunks) => Buffer.concat(chunks).toString();
const textOf = async (items, options) => join(await collect(encodeEach(items, options)));

/** Each makes an async iterable of chunks from an iterable of items. */
const WRITERS = {
  encodeEach,
  EncodeStream: (items, options) => ReadableStream.from(items).pipeThrough(new EncodeStream(options)),
  encodeTransform(items, options) {
    const source = Readable.from(items, { highWaterMark: 1 });
    const transform = encodeTransform(options).once("close", () => source.destroy());
    return source.on("error", (error) => transform.destroy(error)).pipe(transform);
  },
};

function cut(text, sizes) {
  const bytes = Buffer.from(text);
  const chunks = [];
  for (let from = 0; from < bytes.length; from += chunks.at(-1).length) {
    chunks.push(bytes.subarray(from, from + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

function eventsIn(text) {
  const events = [];
  const fail = (what) => expect.unreachable(`The text holds ${what}.`);
  createParser({ onEvent: (event) => events.push(event), onError: fail, onRetry: fail, onComment: fail }).feed(text);
  return events;
}

const TRICKY = [
  '"',
  "\\",
  "\n",
  "\r",
  "\n\n",
  "data: ",
  "event: x",
  "[DONE]",
  "\u2028",
  "\ud800",
  "\0",
  "$&",
  ",:]}{[",
];
const strings = fc.string({ unit: fc.constantFrom(...TRICKY, "a", "é", "😀", "__proto__"), maxLength: 4 });
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(strings, fc.integer(), fc.constantFrom(null, true, 1.5e-7)),
    fc.array(tie("json"), { maxLength: 3 }),
    fc.array(fc.tuple(strings, tie("json")), { maxLength: 3 }).map(Object.fromEntries),
  ),
}));
const lists = fc.array(json, { maxLength: 4 });
const indents = fc.constantFrom(undefined, 0, 1, 2, "\t", 12);
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 });

/** A path, and a function that puts a list there among other members. */
const surroundings = fc
  .array(fc.record({ key: fc.option(strings), before: lists, after: lists }), { maxLength: 3 })
  .map((levels) => ({
    at: [...levels.map(({ key, before }) => key ?? before.length), "*"],
    around: (list) =>
      levels.reduceRight((inner, { key, before, after }) => {
        if (key === null) return [...before, inner, ...after];
        const named = (values, prefix) => values.map((value, index) => [prefix + index, value]);
        return Object.fromEntries([...named(before, "b"), [key, inner], ...named(after, "z")]);
      }, list),
  }));

describe("properties", () => {
  const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 22, numRuns: 300 });

  it("an array in its envelope is what JSON.stringify gives, and decodes to both again", () =>
    check(lists, surroundings, indents, sizes, async (items, { at, around }, indent, cuts) => {
      const text = await textOf(items, { at, envelope: around([]), indent });
      expect(text).toBe(JSON.stringify(around(items), null, indent));
      const read = decodeEach(cut(text, cuts), { at, envelope: true });
      expect(await collect(read)).toEqual(items);
      expect(read.envelope).toEqual(around([]));
    }));

  it("writes back what a decoder is still reading, wherever the input is cut", () =>
    check(lists, surroundings, indents, sizes, async (items, { at, around }, indent, cuts) => {
      const text = JSON.stringify(around(items), null, indent);
      const read = decodeEach(cut(text, cuts), { at, envelope: true });
      expect(await textOf(read, { at, envelope: () => read.envelope, indent })).toBe(text);
    }));

  it("writes back an envelope that has a shape, wherever the input is cut", async () => {
    const meta = s.object({ box: s.array(s.int()), name: s.string() });
    const around = { id: s.int(), meta, tail: s.any() };
    const members = '"meta":{"box":[1,2],"name":"ab"},"tail":[[3],4]';
    for (const [text, at, envelope, more] of [
      [`{"id":1,"rows":[5,6],${members}}`, "rows[*]", s.object(around)],
      [`{"id":1,"rows":[5,6],${members}}`, "rows[*]", s.object({ ...around, rows: s.array(s.int()) })],
      [`{"id":1,"rows":[5,6],${members}}`, "rows[*]", s.object(around), { with: { first: "meta.box[0]" } }],
      [`{"d":{"id":1,"rows":[5,6],${members}},"z":[7,8]}`, "d.rows[*]", s.object({ z: s.any(), d: s.object(around) })],
    ]) {
      for (let end = 1; end < text.length; end++) {
        const read = decodeEach([text.slice(0, end), text.slice(end)], { at, envelope, ...more });
        const values = async function* () {
          for await (const item of read) yield more ? item.value : item;
        };
        expect(JSON.parse(await textOf(values(), { at, envelope: () => read.envelope }))).toEqual(JSON.parse(text));
      }
    }
  });

  it("no string or raw text breaks out of its value, line or event", () => {
    const spaces = fc.constantFrom("", " ", "\n", "\r", "\r\n\r\n", "\t");
    return check(lists, indents, spaces, fc.boolean(), async (values, indent, space, isRaw) => {
      // With spaces of its own, and a lone surrogate that is not escaped.
      const rawOf = (value) =>
        (space + JSON.stringify(value, null, space) + space).replace(/(?<!\\)((?:\\\\)*)\\ud800/g, "$1\ud800");
      const [items, as] = isRaw ? [values.map(rawOf), s.raw()] : [values, undefined];
      const events = eventsIn(await textOf(items, { as, format: "sse", indent }));
      expect(events.map(({ event, id, data }) => [event, id, JSON.parse(data)])).toEqual(
        values.map((value) => [undefined, undefined, value]),
      );
      const lines = (await textOf(items, { as, format: "ndjson" })).split(/\r|\n/);
      expect(lines.pop()).toBe("");
      expect(lines.map((line) => JSON.parse(line))).toEqual(values);
      expect(await textOf(items, { as, indent: indent || 1 })).toBe(JSON.stringify(values, null, indent || 1));
    });
  });

  it("items of any shape decode again, in every format", () => {
    const choices = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });
    const layouts = fc.constantFrom({}, { at: "my_rows[*]" }, { format: "ndjson" }, { format: "sse" });
    return check(choices, layouts, sizes, fc.nat(), async (picks, layout, cuts, seed) => {
      const { shape: as, values } = randomShape((list) => list[picks.next().value % list.length], 2);
      const items = fc.sample(values, { seed, numRuns: 3 });
      const text = await textOf(items, { as, keys: "snake", ...layout });
      expect(await collect(decodeEach(cut(text, cuts), { as, keys: "camel", ...layout }))).toEqual(items);
    });
  });

  it("encode indents as JSON.stringify does, also around what that cannot write", () =>
    check(json, fc.oneof(indents, fc.constantFrom(-1, 2.9, Infinity, " \t".repeat(6))), async (value, indent) => {
      expect(encode(value, { indent })).toBe(JSON.stringify(value, null, indent));
      const wanted = JSON.stringify([value, 7e9], null, indent).replace("7000000000", 2n ** 70n);
      expect(encode([value, 2n ** 70n], { indent })).toBe(wanted);
    }));
});

describe.each(Object.entries(WRITERS))("%s", (_name, write) => {
  it("writes each format", async () => {
    const wanted = {
      json: '[{"a_b":1},"é"]',
      ndjson: '{"a_b":1}\n"é"\n',
      sse: 'data: {"a_b":1}\n\ndata: "é"\n\n',
    };
    for (const [format, text] of Object.entries(wanted)) {
      expect(join(await collect(write([{ aB: 1 }, "é"], { keys: "snake", format })))).toBe(text);
      expect(join(await collect(write([], { format })))).toBe(format === "json" ? "[]" : "");
    }
  });

  it("puts items that come together in few chunks, and lets other tasks run", async () => {
    const items = Array.from({ length: 2000 }, (_, id) => ({ id, text: "é".repeat(id) }));
    let hasRun = false;
    setImmediate(() => {
      hasRun = true;
    });
    const chunks = await collect(write(items));
    expect(join(chunks) === JSON.stringify(items)).toBe(true);
    expect(chunks.length).toBeLessThan(100);
    expect(hasRun).toBe(true);
  });

  it("gives each item while the source waits for it to be read", async () => {
    let resume;
    async function* items() {
      for (const item of [1, 2, 3]) {
        const read = new Promise((resolve) => (resume = resolve));
        yield item;
        await read;
      }
    }
    const texts = [];
    for await (const chunk of write(items())) {
      texts.push(join([chunk]));
      resume();
    }
    expect(texts).toEqual(["[1", ",2", ",3", "]"]);
  });

  it.each([
    ["fast", undefined],
    ["slow", () => new Promise((resolve) => setImmediate(resolve))],
  ])("takes no more from a %s source than is read, and releases it on a break", async (_speed, wait) => {
    let taken = 0;
    let isReleased = false;
    async function* endless() {
      try {
        for (; taken < 1000; taken++) yield (await wait?.()) ?? "x".repeat(10_000);
      } finally {
        isReleased = true;
      }
    }
    for await (const _ of write(endless())) {
      await settle();
      await settle();
      expect(taken).toBeLessThan(50);
      break;
    }
    await settle();
    expect(isReleased).toBe(true);
  });

  it("names the place of an item that does not fit, and leaves the array open", async () => {
    const { values, error } = await drain(write([{ id: 1 }, { id: "2" }], { as: { id: s.int() }, at: "a.rows[*]" }));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toBe('Expected a safe integer, found the string "2" at /a/rows/1/id.');
    expect(['{"a":{"rows":[{"id":1}', ...(write === WRITERS.encodeTransform ? [""] : [])]).toContain(join(values));
  });

  it("fails if the envelope function throws, whatever it throws", async () => {
    const envelope = () => {
      throw undefined;
    };
    expect(await drain(write([1], { at: "a[*]", envelope }))).toHaveProperty("error");
  });
});

describe("items", () => {
  it("may be any iterable or stream", async () => {
    const web = ReadableStream.from([1, 2]);
    web[Symbol.asyncIterator] = undefined;
    const sources = [new Set([1, 2]), Uint8Array.of(1, 2), Float64Array.of(1, 2), Readable.from([1, 2]), web];
    for (const items of sources) expect(await textOf(items)).toBe("[1,2]");
    expect(await textOf([undefined, null, Buffer.from("a")])).toBe('[null,null,{"type":"Buffer","data":[97]}]');
  });

  it("may be one object that the source reuses", async () => {
    function* reused(item = { list: [0] }) {
      while (item.list[0]++ < 2) yield item;
    }
    expect(await textOf(reused())).toBe('[{"list":[1]},{"list":[2]}]');
  });

  it("may be larger than a chunk", async () => {
    const items = ["a", "😀".repeat(200_000), "b"];
    expect((await textOf(items)) === JSON.stringify(items)).toBe(true);
  });

  it("are released when the source itself aborts, or nothing was ever read", async () => {
    const controller = new AbortController();
    let isReleased = false;
    function* items() {
      try {
        controller.abort(new Error("Enough."));
        yield 1;
      } finally {
        isReleased = true;
      }
    }
    await expect(textOf(items(), { signal: controller.signal })).rejects.toThrow("Enough.");
    expect(isReleased).toBe(true);
    const stream = Readable.from([1]);
    await encodeEach(stream).return();
    expect(stream.destroyed).toBe(true);
  });

  it.each([
    ["[1]", 'not "[1]"'],
    [{ a: 1 }, "not an object"],
    [undefined, "not undefined"],
    [Promise.resolve([]), "await it first"],
    [function* () {}, "call it first"],
  ])("must be iterable (%#)", (items, message) => expect(() => encodeEach(items)).toThrow(message));

  it("are verbatim by paths from the document's root", async () => {
    const items = [{ myMap: { aB: 1 } }, { myMap: { aB: 2 } }];
    const options = { keys: "snake", at: "rows[*]", envelope: { myMap: { aB: 0 } } };
    for (const verbatim of ["rows.myMap", "rows[1].my_map", "myMap", "..myMap", "rows"]) {
      const wanted = encode({ ...options.envelope, rows: items }, { keys: "snake", verbatim });
      expect(await textOf(items, { ...options, verbatim })).toBe(wanted);
    }
    expect(await textOf(items.slice(1), { keys: "snake", format: "ndjson", verbatim: "myMap" })).toBe(
      '{"my_map":{"aB":2}}\n',
    );
  });
});

describe("the envelope", () => {
  const inTurn =
    (...values) =>
    () =>
      values.shift();

  it.each([
    ["a.b[*]", undefined, '{"a":{"b":[1]}}'],
    ["a[0].b[*]", { z: 2n ** 64n, a: null }, '{"z":18446744073709551616,"a":[{"b":[1]}]}'],
    ["rows[*]", { rows: [7, 8], nextPage: 2 }, '{"rows":[1],"next_page":2}'],
    ["line_1[*]", { line1: [], z: new Date(0) }, '{"line_1":[1],"z":"1970-01-01T00:00:00.000Z"}'],
    ["rows[*]", inTurn({ a: 1, count: undefined }, { count: 1, a: 1 }), '{"a":1,"rows":[1],"count":1}'],
    ["rows[*]", inTurn({ rows: [], count: 0, z: 1 }, { count: 1 }), '{"rows":[1],"count":1,"z":1}'],
    ["rows[*]", inTurn(undefined, { count: 1 }), '{"rows":[1],"count":1}'],
  ])("stands around %s (%#)", async (at, envelope, text) => {
    expect(await textOf([1], { at, envelope, keys: "snake" })).toBe(text);
  });

  it.each([
    ["rows[*]", inTurn({ count: 0 }, { count: 1 }), "The envelope changed at /count after that was written."],
    ["[1][*]", inTurn([0], [1]), "The envelope changed at /0 after"],
    ["rows[*]", () => undefined, "keeps one only with envelope: true"],
    ["rows[*]", async () => ({}), "JSON cannot express a Promise at the root."],
    ["rows[*]", { rows: 5 }, "to have an array or nothing at /rows."],
    ["a.b[*]", { a: [] }, "to have an object at /a."],
    ["a[2][*]", { a: [1] }, "to have an array of length 2 or more at /a."],
    ["[*]", { a: 1 }, "to have an array or nothing at the root."],
  ])("is refused at %s (%#)", async (at, envelope, message) => {
    const { values, error } = await drain(encodeEach([1], { at, envelope }));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(message);
    expect(() => JSON.parse(join(values))).toThrow(SyntaxError);
  });
});

it.each([
  [{ format: "concat" }, 'must be one of "json", "ndjson", "sse"'],
  [{ format: "ndjson", indent: 2 }, "each item is one line"],
  [{ format: "sse", at: "a[*]" }, 'needs format: "json"'],
  [{ indent: "\n" }, "a string of spaces and tabs"],
  [{ indent: '","' }, "a string of spaces and tabs"],
  [{ indent: true }, "a string of spaces and tabs"],
  [{ at: "rows" }, "must end with [*]"],
  [{ at: "a[*].b[*]" }, "no other wildcard"],
  [{ at: "..a[*]" }, "no other wildcard"],
  [{ envelope: {} }, 'needs "at"'],
  [{ at: "a[*]", envelope: true }, "an object, or a function"],
  [{ signal: 1 }, "an AbortSignal"],
  [{ onError() {} }, 'Unknown option "onError"'],
])("refuses the options %j before it takes an item", (options, message) => {
  const makers = [() => encodeEach([], options), () => new EncodeStream(options), () => encodeTransform(options)];
  for (const make of makers) expect(make).toThrow(message);
});
