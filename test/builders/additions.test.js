// Refinements, descriptions, checked keys, quoted bigints and TypeScript's enums, in every call.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { documentFor } from "../../src/fuzz-kit/index.js";
import { decode, decoder, encode, s } from "../../src/index.js";
import { raise } from "../support/samples.js";
import { fails, gives, thrownBy } from "../support/ways.js";

const snapshotsOf = (text, as) => {
  const parser = decoder({ as, snapshots: "immutable" }).partial();
  return [...text].map((character) => parser.write(character));
};

const range = s.refine(s.object({ from: s.int(), to: s.int() }), ({ from, to }) => from <= to, "It runs backwards");
const even = s.refine(s.int(), (number) => number % 2 === 0, "It is odd");
const sentence = s.refine(s.string(), (text) => text.endsWith("."), "It has no end");

describe("s.refine", () => {
  gives("gives a value that passes", '{"from":1,"to":2}', { as: range }, { from: 1, to: 2 });
  fails("reports its message", '[{"from":2,"to":1▸}]', { as: [range] }, "INVALID", "/0", /^It runs backwards at/);
  fails("tests a string", '[▸"Half"]', { as: [sentence] }, "INVALID", "/0", /^It has no end/);
  fails("tests only what fits its shape", '▸"2"', { as: even }, "WRONG_TYPE", "");
  gives("can be recovered from", "[1,2]", { as: [s.fallback(even, 0)] }, [0, 2]);
  const unasked = s.refine(s.optional(s.int()), () => raise(new Error("Asked")), "Never");
  gives("does not test a missing field", "{}", { as: s.object({ unasked }) }, {});
  fails("blames a test that throws", "▸1", { as: unasked }, "INVALID", "", /A refinement threw \(Asked\)/);
  const tagged = s.tagged("t", { range });
  gives("may be a variant", '{"from":1,"to":1,"t":"range"}', { as: tagged }, { t: "range", from: 1, to: 1 });

  it("is kept by s.extend, and cannot be by s.pick", () => {
    const as = s.extend(s.describe(range, "A range"), { unit: s.string() });
    expect(decode('{"from":1,"to":2,"unit":"m"}', { as })).toEqual({ from: 1, to: 2, unit: "m" });
    expect(() => decode('{"from":3,"to":2,"unit":"m"}', { as })).toThrow("It runs backwards");
    expect(() => s.pick(range, ["to"])).toThrow(/cannot keep a refinement/);
    expect(decode('{"to":2}', { as: s.pick(s.object(range.fields), ["to"]) })).toEqual({ to: 2 });
  });

  it("refuses an async test", () => {
    expect(thrownBy(() => decode("1", { as: s.refine(s.int(), async () => false, "No") }))).toBeInstanceOf(TypeError);
  });

  it("keeps the snapshots of its shape", () => {
    expect(snapshotsOf('{"from":1,"to":2}', range)).toContainEqual({ from: 1 });
    expect(snapshotsOf('["A b."]', [sentence])).toEqual(snapshotsOf('["A b."]', [s.string()]));
    expect(snapshotsOf('["A b."]', [sentence])).toContainEqual(["A "]);
    expect(() => snapshotsOf('["A b"]', [sentence])).toThrow("It has no end");
    expect(snapshotsOf('["A b"]', [s.fallback(sentence, "")]).at(-1)).toEqual([""]);
  });

  it("is tested by encode", () => {
    expect(encode({ from: 1, to: 2 }, { as: range })).toBe('{"from":1,"to":2}');
    expect(() => encode([{ from: 3, to: 2 }], { as: [range] })).toThrow("It runs backwards at /0.");
  });
});

describe("s.describe", () => {
  const as = s.object({ a: s.describe(s.optional(s.int(), 1), "A count"), b: s.describe(s.string(), "A name") });
  gives("changes nothing", '{"b":"x"}', { as }, { a: 1, b: "x" });
  it("keeps snapshots", () => expect(snapshotsOf('{"b":"xy"}', as)).toContainEqual({ b: "x" }));
});

// As the compiler emits `enum Level { Low, High, Named = "Low" }`.
const Level = { 0: "Low", 1: "High", Low: 0, High: 1, Named: "Low" };

describe("s.enum of a TypeScript enum", () => {
  gives("takes its values", '[0,1,"Low"]', { as: [s.enum(Level)] }, [0, 1, "Low"]);
  fails("takes no reverse name", '▸"High"', { as: s.enum(Level) }, "WRONG_TYPE", "");
});

describe("the option key", () => {
  const code = s.string({ pattern: /^[A-Z]{3}$/ });
  const prices = s.record(s.int(), { key: code });
  const byLevel = s.map(s.int(), { key: s.enum(Level) });
  gives("takes keys that fit, as written", '{"EUR":1}', { as: prices, keys: "camel" }, { EUR: 1 });
  fails(
    "reports a key at its member",
    '[{"EUR":1},{"EUR":1,"eur":2}]',
    { as: [prices] },
    "INVALID",
    "/1/eur",
    /pattern/,
  );
  gives("takes an enum's numbers as text", '{"1":5}', { as: byLevel }, new Map([["1", 5]]));
  fails("lists an enum's values", '{"High":5}', { as: byLevel }, "INVALID", "/High", /one of "0", "1"/);
  fails("takes a refinement", '{"a":1}', { as: s.record(s.int(), { key: sentence }) }, "INVALID", "/a", /no end/);
  fails("takes a schema", '{"a":1}', { as: s.record(s.int(), { key: z.uuid() }) }, "INVALID", "/a", /UUID/);

  it("is checked in a long input, where the kernel reads", () => {
    const text = `[${'{"EUR":1,"USD":2},'.repeat(2000)}{"EUR":1,"usd":2}]`;
    const { decode } = decoder({ as: [prices] });
    // Often enough for the bad keys' layout to get a constructor.
    for (let round = 0; round < 12; round++) expect(thrownBy(() => decode(text)).pointer).toBe("/2000/usd");
  });

  it("keeps a bad key out of snapshots", () => expect(() => snapshotsOf('{"eur":', prices)).toThrow(/pattern/));

  it("is checked by encode", () => {
    expect(encode(new Map([["1", 5]]), { as: byLevel })).toBe('{"1":5}');
    expect(() => encode({ eur: 1 }, { as: prices })).toThrow(/pattern/);
  });

  it("must be a shape of strings", () => {
    expect(() => decode("{}", { as: s.record(s.int(), { key: s.date() }) })).toThrow(/must be s.string\(\)/);
  });
});

it("s.bigint({ quoted: true }) is written in quotes, and read either way", () => {
  const as = s.array(s.bigint({ quoted: true }));
  expect(encode(decode('[9007199254740993,"-1"]', { as }), { as })).toBe('["9007199254740993","-1"]');
});

it("the fuzz kit's documents fit them all, and come back from encode", () => {
  const as = s.object({
    range: s.describe(range, "A range"),
    even,
    id: s.bigint({ quoted: true }),
    levels: s.map(s.enum(Level), { key: s.enum(Level) }),
    prices: s.record(s.int(), { key: s.string({ pattern: /^[A-Z]{3}$/ }) }),
    point: s.tuple([s.int(), s.optional(s.int())]),
  });
  const values = fc.sample(documentFor(as), { seed: 5, numRuns: 60 }).map((text) => decode(text, { as }));
  for (const value of values) expect(decode(encode(value, { as }), { as })).toEqual(value);
  expect(values.some(({ levels, prices }) => levels.size > 0 && Object.keys(prices).length > 0)).toBe(true);
  expect(new Set(values.map(({ point }) => point.length))).toEqual(new Set([1, 2]));
});
