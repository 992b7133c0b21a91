// No argument of a builder is accepted and then ignored.
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decode, encode, s } from "../../src/index.js";
import { fails, gives, thrownBy } from "../support/ways.js";

const throwsTypeError = (make, message) =>
  expect(thrownBy(make)).toMatchObject({ name: "TypeError", message: expect.stringMatching(message) });

describe("an argument that has no meaning", () => {
  it.each([
    [() => s.int(1, 10), /s.int\(\) takes an object of options \(quoted, min, max\)/],
    [() => s.number(0), /an object of options/],
    [() => s.string(1, 10), /an object of options/],
    [() => s.string(/a/), /given a RegExp/],
    [() => s.string("Must be text"), /an object of options/],
    [() => s.date("seconds"), /an object of options \(wire\)/],
    [() => s.array(s.int(), 1), /an object of options \(minLength, maxLength\)/],
    [() => s.array(s.int(), 1, 10), /an object of options/],
    [() => s.array(s.int(), s.string()), /s.tuple\(\) or s.union\(\)/],
    [() => s.int({ min: 1 }, { max: 2 }), /no further argument/],
    [() => s.int({}, "No bound to miss"), /no further argument/],
    [() => s.bigint({ x: 1 }), /Unknown option "x". Use quoted\./],
    [() => s.boolean({ quoted: true }), /s.boolean\(\) has no options/],
    [() => s.literal(1, 2), /no further argument/],
    [() => s.literal("a", "b"), /no further argument/],
    [() => s.tuple([s.int()], s.string()), /no further argument/],
    [() => s.optional(s.int(), 1, 2), /no further argument/],
    [() => s.nullable(s.int(), "default"), /no further argument/],
    [() => s.record(s.string(), s.number()), /write s.record\(value, \{ key \}\)/],
    [() => s.map(z.string(), z.number()), /write s.map\(value, \{ key \}\)/],
    [() => s.refine(s.int(), () => true), /a message/],
  ])("is a TypeError: %s", throwsTypeError);

  const as = s.int({ max: 10 }, "Too big");
  gives("does not undo the bounds before it", "10", { as }, 10);
  fails("is used, if it is a message after bounds", "▸11", { as }, "INVALID", "", /^Too big at/);

  it("may be an index, where the builder is a callback", () => {
    const [a, b] = [s.int(), s.int()].map(s.optional);
    const [c, d] = [s.int(), s.int()].map(s.nullish);
    expect(decode("{}", { as: s.object({ a, b, c, d }) })).toEqual({});
    const names = Array.from(Array.from(new Set(["a", "b"]), s.literal), s.nullable);
    expect(decode('["a",null]', { as: s.tuple(names) })).toEqual(["a", null]);
  });
});

describe("s.from", () => {
  const renamed = s.from("Wire", s.int());

  it.each([
    ["union", () => s.union([renamed, s.string()])],
    ["array", () => s.array(s.nullable(renamed))],
    ["tuple", () => s.tuple([renamed])],
    ["record", () => s.record(renamed)],
    ["map", () => s.map(s.check(renamed))],
    ["oneOrMany", () => s.oneOrMany(renamed)],
    ["tagged", () => s.tagged("t", { a: s.from("Wire", s.object({})) })],
    ["array", () => decode("[]", { as: s.array(s.lazy(() => renamed)) })],
    ["array", () => decode("[]", { as: [renamed] })],
  ])("is a TypeError inside s.%s", (builder, make) => throwsTypeError(make, `Put it around s.${builder}`));

  it.each([
    s.check(renamed),
    s.refine(renamed, () => true, "Never"),
    s.describe(renamed, "A number"),
    s.fallback(renamed, 0),
    s.lazy(() => s.optional(renamed)),
  ])("names its field from inside a wrapper (%#)", (a) => {
    const as = s.object({ a });
    expect(decode('{"a":1,"Wire":2}', { as })).toEqual({ a: 2 });
    expect(encode({ a: 2 }, { as })).toBe('{"Wire":2}');
  });
});

describe("s.optional", () => {
  const inUnion = (member) => ({ as: s.object({ a: s.union([s.boolean(), member]) }) });
  gives("lets a union's field be missing", "{}", inUnion(s.optional(s.int())), {});
  gives("gives a union's field its default", "{}", inUnion(s.optional(s.int(), 5)), { a: 5 });
  gives(
    "gives s.oneOrMany its default",
    "{}",
    { as: s.object({ a: s.oneOrMany(s.optional(s.int(), 5)) }) },
    { a: [5] },
  );

  const point = s.tuple([s.int(), s.optional(s.int(), 0), s.optional(s.string())]);
  gives("lets a tuple end early", '[[1],[1,2],[1,2,"c"]]', { as: [point] }, [
    [1, 0],
    [1, 2],
    [1, 2, "c"],
  ]);
  fails("leaves a tuple's other items required", "[▸]", { as: point }, "WRONG_TYPE", "", /length 1 to 3, found 0/);

  it("leaves a tuple's missing end out of the text", () => expect(encode([1, 2], { as: point })).toBe("[1,2]"));

  it("is a TypeError before a tuple's required item", () => {
    throwsTypeError(() => s.tuple([s.optional(s.int()), s.int()]), /a required one follows/);
    throwsTypeError(() => decode("[1,2]", { as: s.tuple([s.lazy(() => s.optional(s.int())), s.int()]) }), /Item 0/);
  });
});

describe("a union with a member that takes every kind", () => {
  it.each([z.email(), v.string(), s.any()])("says so (%#)", (member) => {
    throwsTypeError(() => decode("1", { as: s.union([member, s.int()]) }), /library's own union.*s\.choose/);
  });

  const email = z.email();
  const text = '["a@example.com",1]';
  gives("works as that library's union", text, { as: [z.union([email, z.int()])] }, JSON.parse(text));
  const chosen = s.choose((value) => (typeof value === "string" ? email : s.int()));
  gives("works with s.choose", text, { as: [chosen] }, JSON.parse(text));
});
