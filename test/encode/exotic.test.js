// Plain data that is more than objects, arrays and scalars.
import { PassThrough, Readable, Writable } from "node:stream";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, decodeEach, encode, s } from "../../dist/index.js";
import { refuses, writes } from "./support.js";

const hasRawJson = JSON.rawJSON !== undefined;

class Point {
  #hidden = 1;
  get computed() {
    return this.#hidden;
  }
}
class Rows extends Array {
  *[Symbol.iterator]() {
    yield "not an item";
  }
}
class LocalDate extends Date {
  toISOString() {
    return "local";
  }
}
class Tagged {
  own = 1;
  get [Symbol.toStringTag]() {
    return "Number";
  }
}
class Celsius extends Number {
  get [Symbol.toStringTag]() {
    return "Celsius";
  }
}

// Left out: the values that the manual lists as written differently, or refused.
const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
const strings = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ud800", "\udfff\ud800", "\u2028", "\0"));
const primitives = fc.oneof(numbers, strings, fc.boolean(), fc.constant(null));
const keys = fc.oneof(
  strings,
  fc.constantFrom("__proto__", "constructor", "toJSON", "then", "rawJSON", "length", "valueOf", "0", "10", "-1", "a"),
);
const rawTexts = fc.oneof(primitives.map(JSON.stringify), fc.constantFrom("1.10", "-0", "1E400", '"\\u0061"'));

const leaves = fc.oneof(
  primitives,
  primitives.map((value) => (value === null ? undefined : Object(value))),
  fc.date({ noInvalidDate: true }),
  hasRawJson ? rawTexts.map(JSON.rawJSON) : primitives,
  fc.constantFrom(
    new LocalDate(0),
    new URL("a:b"),
    Buffer.from("ab"),
    new Tagged(),
    new Celsius(21.5),
    Object.assign(Object(1), { valueOf: () => 2 }),
    Object.assign(Object("a"), { toString: () => "b" }),
    Object.assign(Object(true), { valueOf: () => false }),
    Object.create(Number.prototype),
    Object.assign(new Error("hidden"), { code: "E" }),
    ...runInNewContext("[new Date(0), Object(1), Object('a'), Object(false), { a: [1] }]"),
  ),
);

const define = (target, entries, describe) =>
  entries.reduce(
    (made, [key, value]) => Object.defineProperty(made, key, { configurable: true, ...describe(value) }),
    target,
  );
const shown = (value) => ({ value, enumerable: true, writable: true });

const OBJECTS = [
  (entries) => Object.fromEntries(entries),
  (entries) => define(Object.create(null), entries, shown),
  (entries) => define(new Point(), entries, shown),
  (entries) => define({}, entries, (value) => ({ get: () => value, enumerable: true })),
  (entries) => define({ a: 1 }, entries, (value) => ({ value, enumerable: false })),
  (entries) => Object.create(Object.fromEntries(entries)),
  (entries) => new Proxy(Object.fromEntries(entries), {}),
  (entries) => Object.freeze({ ...Object.fromEntries(entries), method() {}, [Symbol("key")]: 1 }),
];

const ARRAYS = [
  (items) => items,
  (items) => Rows.from(items),
  (items) => new Proxy(items, {}),
  (items) => Object.assign([...items], { extra: 1, length: items.length + 2 }),
];

const WITH_TO_JSON = [
  (value) => ({ toJSON: () => value }),
  (value) => ({ toJSON: (key) => [key, value] }),
  (value) => Object.assign(() => {}, { toJSON: () => value }),
  (value) => Object.assign([1], { toJSON: () => value }),
  (value) => Object.assign(new Map([[1, 2]]), { toJSON: () => value }),
  (value) => Object.assign(Promise.resolve(), { toJSON: () => value }),
  (value) => ({
    value,
    toJSON() {
      return this;
    },
  }),
];

/** `JSON.stringify` calls no second `toJSON`, and so writes the properties of what the first one gives. */
const isPlainResult = (value) => typeof value?.toJSON !== "function";

const makesNoPromise = ([key, value]) => key !== "then" || typeof value !== "function";

const madeBy = (makers, parts) => fc.tuple(fc.constantFrom(...makers), parts).map(([make, part]) => make(part));

const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    leaves,
    madeBy(OBJECTS, fc.array(fc.tuple(keys, tie("value")).filter(makesNoPromise), { maxLength: 4 })),
    madeBy(ARRAYS, fc.array(tie("value"), { maxLength: 4 })),
    madeBy(WITH_TO_JSON, tie("value").filter(isPlainResult)),
  ),
}));

it(`exotic values are written as JSON.stringify writes them${hasRawJson ? "" : " (this Node has no rawJSON)"}`, () => {
  const property = fc.property(values, fc.constantFrom(0, 2), fc.boolean(), (value, indent, codegen) => {
    expect(encode(value, { indent, codegen })).toBe(JSON.stringify(value, null, indent) ?? "null");
  });
  fc.assert(property, { seed: 19, numRuns: 4000 * Number(process.env.RUNS ?? 1) });
});

describe.skipIf(!hasRawJson)("JSON.rawJSON", () => {
  it("is written as its text, so numbers make an exact round trip", () => {
    writes({ p: JSON.rawJSON("1.10") }, {}, '{"p":1.10}');
    const text = '{"unit_price":1.10,"ids":[12345678901234567890,-0.0,1E+400]}';
    writes(decode(text, { numbers: JSON.rawJSON, keys: "camel" }), { keys: "snake" }, text);
    writes({ p: JSON.rawJSON("1.10") }, { as: s.record(s.any()) }, '{"p":1.10}');
  });
});

it("an object that only looks like raw JSON is an object", () => {
  writes(Object.assign(Object.create(null), { rawJSON: "]" }), {}, '{"rawJSON":"]"}');
});

it("toJSON on BigInt.prototype counts", () => {
  try {
    BigInt.prototype.toJSON = function () {
      return `${this}`;
    };
    writes([1n, Object(2n ** 64n)], {}, '["1","18446744073709551616"]');
    // A shape decides for itself.
    writes([1n], { as: [s.bigint()] }, "[1]");
    BigInt.prototype.toJSON = function () {
      return this;
    };
    writes([1n], {}, "[1]");
  } finally {
    delete BigInt.prototype.toJSON;
  }
});

it.each([
  ["an async iterable", decodeEach("[1]")],
  ["an async iterable", decodeEach("[1]").batches()],
  ["an AsyncGenerator", (async function* () {})()],
  ["a ReadableStream", new ReadableStream()],
  ["a WritableStream", new WritableStream()],
  ["a TransformStream", new TransformStream()],
  ["a stream", Readable.from([])],
  ["a stream", new Writable()],
  ["a stream", new PassThrough()],
  ["a Response", new Response("1")],
  ["a Request", new Request("http://127.0.0.1/")],
  ["a Blob", new Blob(["1"])],
  ["an ArrayBuffer", new ArrayBuffer(1)],
  ["a DataView", new DataView(new ArrayBuffer(1))],
  ["a WeakMap", runInNewContext("new WeakMap()")],
  ["a WeakSet", new WeakSet()],
  ["a WeakRef", new WeakRef({})],
  ["an Error", new RangeError("lost")],
  ["an Error", new DOMException("lost")],
  ["an Intl.Locale", new Intl.Locale("en")],
  ["a Symbol", Object(Symbol("a"))],
  ["a nameless symbol", Symbol()],
])("%s is refused (%#)", (what, value) => {
  const message = `JSON cannot express ${what} at /rows.`;
  refuses({ rows: value }, {}, message);
  refuses({ rows: { toJSON: () => value } }, {}, message);
  refuses({ rows: value }, { as: s.object({ rows: s.any() }) }, message);
});

it.each([
  ["an async iterable", decodeEach("[1]")],
  ["a stream", Readable.from([])],
  // biome-ignore lint/suspicious/noThenProperty: a query builder is such an object
  ["a Promise", { then() {} }],
  ["an iterable", { *[Symbol.iterator]() {} }],
])("%s is refused by a shape that would take an empty object", (what, rows) => {
  const fields = { a: s.optional(s.int()) };
  for (const shape of [s.record(s.any()), s.object(fields), fields]) {
    refuses({ rows }, { as: { rows: shape } }, `Expected an object, found ${what} at /rows.`);
  }
});

it("a page that is also an async iterable is written by its fields", () => {
  const page = { a: 1, async *[Symbol.asyncIterator]() {} };
  writes(page, { as: s.object({ a: s.optional(s.int()) }) }, '{"a":1}');
});

it("a deep value under another library's schema is not taken for a cycle", () => {
  const schema = {
    "~standard": { version: 1, vendor: "test", validate: (value) => ({ value: structuredClone(value) }) },
  };
  const text = `${"[".repeat(40)}${"]".repeat(40)}`;
  writes(JSON.parse(text), { as: schema }, text);
});
