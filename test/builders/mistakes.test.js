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
