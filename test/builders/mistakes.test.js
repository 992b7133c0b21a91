import { describe, expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { Point } from "../support/samples.js";
import { thrownBy } from "../support/ways.js";

describe("a mistake in a shape is a TypeError, before any input is read", () => {
  const itself = s.lazy(() => itself);
  it.each([
    [() => s.literal({}), /s\.literal\(\) takes a JSON scalar/],
    [() => s.enum([]), /s\.enum\(\) takes a list/],
    [() => s.enum([Number.NaN]), /s\.enum\(\) takes a list/],
    [() => s.token(["a"]), /takes a TokenTable/],
    [() => s.tuple(s.int()), /s\.tuple\(\) takes a list/],
    [() => s.union([]), /s\.union\(\) takes a list/],
    [() => s.object(s.int()), /an object of shapes/],
    [() => s.object({}, { unknownkeys: "keep" }), /"unknownkeys"/],
    [() => s.object({}, { unknownKeys: "strip" }), /"strip"/],
    [() => s.object({}, { unknownKeys: "intern" }), /needs a TokenTable/],
    [() => s.object({ a: s.from("x", s.int()), b: s.from("x", s.int()) }), /Two fields come from "x"/],
    [() => s.object({ a: s.array(undefined) }), /Expected a shape.*not undefined/],
    [() => s.object({ a: s.string }), /Call the builder/],
    [() => s.object({ a: "string" }), /Expected a shape/],
    [() => s.struct(new Point()), /takes a class/],
    [() => s.struct(Point, {}, { after: 1 }), /"after" must be a function/],
    [() => s.struct(Point, {}, { create: () => {} }), /must return an instance/],
    [() => s.optional(Point, new Point()), /would be shared/],
    [() => s.from([], s.int()), /a name or a list/],
    [() => s.tagged({ a: Point }), /the name of a field/],
    [() => s.tagged("kind", { a: s.string() }), /tagged/],
    [() => s.keyed([Point]), /an object of shapes/],
    [() => s.lazy(s.int()), /takes a function/],
    [() => s.transform(s.int()), /takes a function/],
    [() => s.choose(), /takes a function/],
    [() => s.check((value) => value), /takes a Standard Schema/],
    [() => s.string({ min: 1 }), /Unknown option "min"\. Use minLength, maxLength, pattern/],
    [() => s.boolean({ quoted: true }), /Unknown option "quoted"/],
    [() => s.oneOrMany(Point, { minLength: 1 }), /Unknown option "minLength"/],
    [() => s.optional(s.int(), 0, { nullish: true }), /Unknown option "nullish"/],
    [() => s.keyed({ a: Point }, { other: Point }), /Unknown option "other"/],
    [() => s.tagged("kind", {}, { others: Point }), /Unknown option "others"/],
    [() => s.tagged("kind", {}, { other: s.int() }), /"other" of s\.tagged/],
    [() => s.date("seconds"), /an object of options/],
    [() => s.date({ wire: "minutes" }), /"wire" must be one of/],
    [() => s.enum(["a"], { open: "yes" }), /"open" must be/],
    [() => s.string({ pattern: "a+" }), /"pattern" must be a RegExp/],
    [() => s.string({ minLength: -1 }), /"minLength" must be/],
    [() => s.array(Point, { maxLength: 1.5 }), /"maxLength" must be/],
    [() => s.number({ min: Number.NaN }), /"min" must be/],
    [() => s.number({ min: Infinity }), /"min" must be/],
    [() => s.number({ max: "1" }), /"max" must be/],
    [() => s.number({ min: 2, max: 1 }), /from 2 to 1/],
    [() => s.int({ min: 0.2, max: 0.8 }), /from 0\.2 to 0\.8/],
    [() => s.array(Point, { minLength: 2, maxLength: 1 }), /from 2 to 1/],
    [() => s.transform(s.int(), String, { encode: 1 }), /"encode" must be a function/],
    [() => s.extend(s.struct(Point), {}), /a shape from s\.object/],
    [() => s.partial({ a: s.int() }), /a shape from s\.object/],
    [() => s.extend(s.object({}), s.object({})), /an object of shapes/],
    [() => s.pick(s.object({ a: Point }), ["toString"]), /not "toString"/],
    [() => s.omit(s.object({ a: Point }), "a"), /a list/],
    [() => itself, /contains itself/],
    [() => [Point, Point], /s\.tuple\(\)/],
    [() => class Empty {}, /Empty has no visible fields/],
    [() => ({ when: URLSearchParams }), /URLSearchParams has no visible fields/],
  ])("%s", (makeShape, message) => {
    const error = thrownBy(() => decode("not JSON", { as: makeShape() }));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(message);
  });
});
