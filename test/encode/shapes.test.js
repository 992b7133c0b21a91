import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decode, encode, s, TokenTable } from "../../dist/index.js";
import { refuses, writes } from "./support.js";

/** Reads with camel keys, and demands the same text back, or `written`. */
function returns(as, text, { written = text, ...options } = {}) {
  writes(decode(text, { as, keys: "camel", ...options }), { as, keys: "snake", ...options }, written);
}

const table = new TokenTable(["open", "extraKey"]);
const url = s.transform(s.string(), (text) => new URL(text), { encode: (value) => value.href });

describe("a value is written as it came", () => {
  it.each([
    [
      "scalars",
      s.tuple([s.string(), s.number(), s.int(), s.boolean(), s.literal(null)]),
      '["\\ud800\\n",-0,3,true,null]',
    ],
    ["bigints", s.array(s.bigint()), "[1,-18446744073709551615]"],
    ["quoted numbers", s.tuple([s.number({ quoted: true }), s.int({ quoted: true })]), '["1.5","-7"]'],
    ["a date", s.date(), '"2024-05-01T09:30:00.000Z"'],
    ["days", s.array(s.date({ wire: "date" })), '["1969-02-28","0050-01-01","+012345-01-01"]'],
    ["epochs", s.tuple([s.date({ wire: "seconds" }), s.date({ wire: "milliseconds" })]), "[1714555800.25,-5]"],
    ["raw text", s.object({ aB: s.raw() }), '{"a_b":{ "cD": 1.50 }}'],
    ["an open enum and a token", s.tuple([s.enum(["a"], { open: true }), s.token(table)]), '["b","open"]'],
    ["a record", s.record(s.object({ aB: s.int() })), '{"onSale":{"a_b":1},"__proto__":{"a_b":2},"x_y":{"a_b":3}}'],
    ["a Map, in order", s.map(s.int()), '{"bB":1,"2":2,"1":3}'],
    ["a wire name", s.object({ line: s.from(["address_line_1", "line"], s.string()) }), '{"address_line_1":"a"}'],
    [
      "missing fields",
      s.object({ a: s.optional(s.int()), b: s.nullish(s.int()), constructor: s.optional(s.int()) }),
      '{"b":null}',
    ],
    [
      "defaults that do not fit",
      s.object({ a: s.optional(s.int(), null), b: s.optional(s.string({ minLength: 1 }), "") }),
      "{}",
    ],
    ["a null default", s.object({ a: s.nullish(s.int(), null) }), '{"a":null}'],
    ["kept keys", s.object({ aB: s.int() }, { unknownKeys: "keep" }), '{"a_b":1,"c_d":{"e_f":2}}'],
    ["templates", { myRows: [{ at: Date }], gone: Date }, '{"my_rows":[null,{"at":null,"x_y":1}]}'],
    ["a transform", s.array(url), '["https://example.com/"]'],
    ["keyed", s.array(s.keyed({ aB: s.int(), c: s.from("C_1", s.string()) })), '[{"a_b":1},{"C_1":"x"}]'],
    [
      "a union",
      s.array(s.union([url, s.int(), s.array(s.int()), s.object({ aB: s.int() })])),
      '["a:b",1,[2],{"a_b":3}]',
    ],
    [
      "choose",
      s.array(s.choose((value) => ("aB" in value ? s.object({ aB: s.bigint() }) : s.record(s.int())))),
      '[{"a_b":1},{"cD":2}]',
    ],
    ["a fallback that was not needed", s.fallback(s.int(), null), "1"],
    [
      "a schema",
      s.check(z.object({ aB: z.iso.datetime().transform((text) => new Date(text)) })),
      '{"a_b":"2024-05-01T09:30:00.000Z"}',
    ],
  ])("%s", (_, as, text) => returns(as, text));

  it("with the decoder's rename, verbatim, tokens and unknownKeys", () => {
    const as = s.object({ mail: s.string(), tags: s.from("tags_1", s.any()), inner: s.object({ aB: s.int() }) });
    const options = { rename: { "e-mail": "mail" }, verbatim: ["tags_1", "inner"], tokens: table, unknownKeys: "keep" };
    returns(as, '{"e-mail":"a","tags_1":{"onSale":1},"inner":{"aB":1},"extra_key":2}', options);
  });

  it("but for what the shape does not tell", () => {
    returns(s.oneOrMany(s.int()), "1", { written: "[1]" });
    returns(s.record(s.int(), { emptyArray: true }), "[]", { written: "{}" });
    returns(s.object({ a: s.optional(s.int(), 5) }), "{}", { written: '{"a":5}' });
  });
});

describe("classes", () => {
  class Money {
    minorUnits = 0n;
    constructor(currency = "USD") {
      this.currency = currency;
    }
    toJSON() {
      return "for display";
    }
  }
  class Invoice {
    issuedAt = new Date(0);
    total = new Money("EUR");
    lines = [new Money()];
    byCode = new Map();
    seen = new Set();
    note = undefined;
    get label() {
      return "no field";
    }
  }
  const money = '{"minor_units":18446744073709551615,"currency":"GBP"}';

  it("are written by their fields and typed defaults", () => {
    const text = `{"issued_at":"2024-05-01T00:00:00.000Z","total":${money},"lines":[${money},null],"by_code":{"aB":{"c_d":1}},"seen":[1]}`;
    returns(Invoice, text);
    returns(Invoice, '{"issued_at":"soon","total":5,"lines":{"a_b":1},"by_code":null,"seen":"x"}');
  });

  it("may be copied by a spread, and drop what they do not declare", () => {
    writes({ ...new Money(), secret: 1 }, { as: Money }, '{"minorUnits":0,"currency":"USD"}');
  });

  it("have no way back from what an after hook gave in their place", () => {
    const as = s.struct(Money, {}, { after: ({ currency }) => ({ code: currency }) });
    refuses(
      decode("{}", { as }),
      { as },
      "Expected an instance of Money, found an object at the root. What an after hook",
    );
  });
});

describe("tags", () => {
  class Cat {
    lives = 9;
  }
  class Kitten extends Cat {}
  class Dog {
    petType = "";
  }
  const other = s.object({}, { unknownKeys: "keep" });
  const fish = s.object({ finCount: s.int() });
  const pet = s.tagged("pet_type", { cat: Cat, kitten: Kitten, dog: Dog, fish }, { other });

  it("are written, also where the class lacks them", () => {
    const pets = ['"cat","lives":1', '"kitten","lives":2', '"dog"', '"fish","fin_count":2', '"newt","tail_length":3'];
    returns(s.array(pet), `[${pets.map((members) => `{"pet_type":${members}}`)}]`);
    writes({ ...new Cat() }, { as: s.tagged("t", { cat: Cat, fish }) }, '{"t":"cat","lives":9}');
  });

  it.each([
    ["a number", s.tagged("op", { 1: Cat, 2: fish }), '{"op":1,"lives":3}'],
    ["a number in quotes", s.tagged("op", { 1: Cat, 2: fish }), '{"op":"2","fin_count":3}'],
    ["in a token", s.tagged("t", { open: s.object({ state: s.from("t", s.token(table)) }) }), '{"t":"open"}'],
    ["nested", s.tagged("a", { x: s.tagged("b", { y: Cat, z: fish }), w: Kitten }), '{"a":"x","b":"y","lives":3}'],
    ["in a record", s.tagged("a_b", { x: s.record(s.string()), y: s.any() }), '{"a_b":"x","cD":"e"}'],
    ["in plain data", s.tagged("a_b", { x: s.record(s.string()) }, { other: s.any() }), '{"a_b":"y","c_d":"e"}'],
    ["in a lone item", s.tagged("t", { x: s.oneOrMany(fish), fish }), '{"t":"x","fin_count":1}'],
    ["in raw text", s.tagged("t", { fish }, { other: s.raw() }), '{"t": "newt"}'],
    ["beside a keyed variant", s.tagged("t", { x: s.keyed({ a: s.int() }), fish }), '{"t":"x","a":1}'],
    [
      "dropped by a schema",
      s.tagged("t", { x: z.object({ a: z.int() }), y: z.object({ b: z.int() }) }),
      '{"t":"y","b":1}',
    ],
  ])("%s", (_, as, text) => returns(as, text));

  it("are found behind transforms", () => {
    const labelled = (label) =>
      s.transform(s.object({ n: s.int() }), ({ n }) => ({ label, n }), { encode: ({ n }) => ({ n }) });
    returns(s.array(s.tagged("t", { a: labelled("A"), b: labelled("B") })), '[{"t":"b","n":1},{"t":"a","n":2}]');
  });

  it("are never guessed", () => {
    refuses(
      new Cat(),
      { as: s.tagged("t", { a: Cat, b: Cat }) },
      'The value fits several variants ("a", "b") at the root.',
    );
    refuses([{ finCount: 1 }], { as: [pet] }, 'The tag "pet_type" is missing from the object at /0.');
    refuses({ t: "x" }, { as: s.tagged("t", { fish }) }, 'Expected one of "fish", found the string "x" at /t.');
    refuses(
      new Cat(),
      { as: s.tagged("t", { fish }, { other: Cat }) },
      'The unknown tag "t" was not kept at the root.',
    );
    refuses(null, { as: s.tagged("t", { cat: Cat }) }, "Expected an object, found null at the root.");
    refuses({ pet_type: "fish" }, { as: pet }, "A value is missing at /finCount.");
  });
});

describe("a value that does not fit is refused at its place", () => {
  const throwing = s.transform(s.int(), String, { encode: () => JSON.parse("{") });
  it.each([
    [s.string(), 1, "Expected a string, found the number 1 at /a/0."],
    [s.int(), 1.5, "Expected a safe integer, found the number 1.5 at /a/0."],
    [s.number({ quoted: true }), NaN, "JSON cannot express NaN at /a/0."],
    [s.int({ min: 2 }), 1, "Expected at least 2 (min), found the number 1 at /a/0."],
    [s.string({ pattern: /^a/g }), "b", "(pattern)"],
    [s.array(s.int(), { maxLength: 1 }), [1, 2], "(maxLength), found an array of length 2 at /a/0."],
    [s.bigint(), 1, "Expected a bigint, found the number 1 at /a/0."],
    [s.date(), "2024-05-01", "Expected a Date, found the string"],
    [
      s.date({ wire: "date" }),
      new Date(3600_000),
      "Expected a day with no time, found 1970-01-01T01:00:00.000Z at /a/0.",
    ],
    [s.enum(["x", "y"]), "z", 'Expected one of "x", "y", found the string "z" at /a/0.'],
    [s.token(table), Symbol("open"), "Expected a token of the shape's table"],
    [s.raw(), '1,"admin":true', "Expected JSON text, found the string"],
    [s.any(), undefined, "A value is missing at /a/0."],
    [s.optional(s.int()), undefined, "A value is missing at /a/0."],
    [s.partial(s.object({ b: s.optional(s.int(), null) })), { b: null }, "found null at /a/0/b."],
    [s.tuple([s.int()]), [], "Expected an array of length 1, found 0 at /a/0."],
    [s.record(s.int()), new Map(), "Expected an object, found a Map at /a/0."],
    [s.map(s.int()), new Map([[1, 1]]), "Expected a string as a key of the Map, found the number 1 at /a/0."],
    [s.object({ b: url }), {}, "A value is missing at /a/0/b."],
    [s.object({}, { unknownKeys: "reject" }), { b: 1 }, 'Unknown key "b" at /a/0.'],
    [s.object({ aB: s.int(), a_b: s.int() }), { aB: 1, a_b: 2 }, 'The keys "aB" and "a_b" both become "a_b" at /a/0.'],
    [{ aB: s.int() }, { aB: 1, a_b: 2 }, 'The keys "aB" and "a_b" both become "a_b" at /a/0.'],
    [s.keyed({ b: s.int() }), { kind: "c" }, 'Expected one of "b", found the string "c" at /a/0/kind.'],
    [s.union([s.int(), s.string()]), true, "Expected a safe integer or a string, found true at /a/0."],
    [s.choose(() => undefined), 1, "The function of s.choose() found no shape for the value at /a/0."],
    [s.transform(s.int(), String), "1", "A transform has no way back at /a/0. Give s.transform() the option encode."],
    [throwing, "1", /^The encode function of a transform threw \(.*\) at \/a\/0\.$/],
    [s.fallback(s.int(), null), null, "found null at /a/0. A fallback stands for a value that was not kept"],
    [z.email(), "x", /^A check refused the value \(.*\) at \/a\/0\./],
    [z.number().transform((cents) => cents / 100), 5, "A check would read the value back as another at /a/0."],
  ])("case %#", (item, value, message) =>
    refuses({ a: [value] }, { as: s.object({ a: s.array(item) }), keys: "snake" }, message),
  );
});

describe("recursion", () => {
  const list = s.object({ next: s.nullable(s.lazy(() => list)) });

  it("goes deeper than the call stack, and still names the place", () => {
    const nested = (last) => Array.from({ length: 30_000 }).reduce((next) => ({ next }), last);
    expect(encode(nested(null), { as: list }) === `${'{"next":'.repeat(30_000)}null${"}".repeat(30_000)}`).toBe(true);
    expect(() => encode(nested(1), { as: list })).toThrow(/^Expected an object, found the number 1 at \/next\/next/);
  });

  it("refuses a cycle only if the shape follows it", () => {
    const ring = { id: 1 };
    ring.next = ring;
    refuses(ring, { as: list }, "JSON cannot express a cycle at /next.");
    const copying = s.transform(s.object({ next: s.lazy(() => copying) }), Object, { encode: (node) => ({ ...node }) });
    refuses(ring, { as: copying }, "JSON cannot express a cycle at /next.");
    writes(ring, { as: s.object({ next: s.object({ id: s.int() }) }) }, '{"next":{"id":1}}');
  });

  it("refuses a shape with no end", () => {
    const lazy = s.lazy(() => lazy);
    const choosing = () => s.choose(() => choosing());
    for (const as of [lazy, choosing()]) refuses(1, { as }, "A shape contains itself with no end.");
  });
});

it.each([
  s.string(),
  s.boolean(),
  s.int(),
  s.number(),
  s.int({ max: 1 }),
  s.number({ quoted: true }),
  s.string({ minLength: 2 }),
])("generated code writes and refuses what the writers do (%#)", (scalar) => {
  const values = ["a", "ab", true, 0, -0, 1, 2, 1.5, 2 ** 53, NaN, Infinity, 1n, null, undefined, {}];
  for (const shape of [scalar, s.nullable(scalar), s.optional(scalar, 2)]) {
    const as = s.object({ a: shape });
    const outcomes = (codegen) =>
      values.map((a) => {
        try {
          return encode({ a }, { as, codegen });
        } catch (error) {
          return error.message;
        }
      });
    // Code is generated only after a few dozen uses.
    for (let round = 0; round < 4; round++) expect(outcomes(true)).toEqual(outcomes(false));
  }
});
