import { describe, expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { Point } from "../support/samples.js";
import { fails, gives, inText, thrownBy } from "../support/ways.js";

describe("an open enum", () => {
  const states = { as: [s.enum(["open", 1], { open: true })] };
  gives("takes its values and any string", '["open","new","",1]', states, ["open", "new", "", 1]);
  fails("takes no other number", "[▸2]", states, "WRONG_TYPE", "/0");
});

describe("the variant other", () => {
  const variants = { push: s.object({ size: s.int() }), 7: Point };
  const events = (other) => ({ as: [s.tagged("type", variants, { other })] });
  const withId = events(s.object({ id: s.int() }));
  gives(
    "takes an unknown tag, wherever it comes, and keeps it",
    '[{"type":"fork","id":1},{"id":2,"type":"toString"},{"type":"push","size":3},{"type":8,"id":4},{"type":null,"id":5}]',
    withId,
    [
      { type: "fork", id: 1 },
      { type: "toString", id: 2 },
      { type: "push", size: 3 },
      { type: 8, id: 4 },
      { type: null, id: 5 },
    ],
  );
  gives("may be plain data", '[{"a":[1],"type":"new"}]', events(s.any()), [{ a: [1], type: "new" }]);
  gives("may be raw text", '[{"a":1,"type":"new"}]', events(s.raw()), ['{"a":1,"type":"new"}']);
  gives("may be a class", '[{"type":"new"}]', events(Point), [new Point()]);
  fails("is checked", '[{"type":"fork","id":▸"x"}]', withId, "WRONG_TYPE", "/0/id");
  fails("may check the tag", '[{"type":▸8}]', events(s.object({ type: s.string() })), "WRONG_TYPE", "/0/type");
  fails("does not rescue a known tag", '[{"type":"push","id":1}]', withId, "MISSING_FIELD", "/0");
  fails("needs a tag", '[{"id":1}]', withId, "MISSING_FIELD", "/0", /tag/);
  fails("needs a scalar as the tag", '[{"type":▸[],"id":1}]', withId, "WRONG_TYPE", "/0/type");
  inText.fails(
    "never ends with a known tag",
    '[{"type":"a","id":1,"type":▸"push"}]',
    withId,
    "DUPLICATE_KEY",
    "/0/type",
  );

  const chain = s.tagged("type", {}, { other: s.object({ next: s.optional(s.lazy(() => chain)) }) });
  gives(
    "nests with late tags",
    '{"next":{"next":{"type":"c"},"type":"b"},"type":"a"}',
    { as: chain },
    { type: "a", next: { type: "b", next: { type: "c" } } },
  );
});

describe("s.nullish", () => {
  const rows = (a) => ({ as: [s.object({ a })] });
  const text = '[{},{"a":null},{"a":[1]}]';
  gives("gives its default for both", text, rows(s.nullish([s.int()], [])), [{ a: [] }, { a: [] }, { a: [1] }]);
  gives("leaves each alone with no default", text, rows(s.nullish(s.any())), [{}, { a: null }, { a: [1] }]);
  gives("serves for an item", "[1,null]", { as: [s.nullish(s.any(), 0)] }, [1, 0]);
  gives("keeps s.from", '[{"A":null},{"A":2}]', rows(s.nullish(s.from("A", s.int()), 1)), [{ a: 1 }, { a: 2 }]);
  fails("hides no other fault", '[{"a":▸true}]', rows(s.nullish(s.int(), 0)), "WRONG_TYPE", "/0/a");
  const failing = s.nullish(s.int(), () => JSON.parse("}"));
  fails("reports a default that throws", '[{"a":▸null}]', rows(failing), "INVALID", "/0/a", /default threw/);

  it("copies the default for each result, and is a Standard Schema", () => {
    const shape = s.nullish([s.int()], []);
    const [one, other] = decode("[null,null]", { as: [shape] });
    expect(one).not.toBe(other);
    for (const value of [null, undefined]) expect(shape["~standard"].validate(value)).toEqual({ value: [] });
  });
});

describe("emptyArray", () => {
  const record = s.record(s.int(), { emptyArray: true });
  gives("makes [] an empty record", '[[],[ ],{"a":1}]', { as: [record] }, [{}, {}, { a: 1 }]);
  gives("makes [] an empty Map", "[[]]", { as: [s.map(s.int(), { emptyArray: true })] }, [new Map()]);
  fails("takes no other array", "[[1]]", { as: [record] }, "WRONG_TYPE", "/0", /an object or \[\]/);
  gives("gives way in a union", "[[]]", { as: [s.union([record, s.array(s.int())])] }, [[]]);
});

describe("a refusal names what would have taken the value", () => {
  const messageOf = (a, text) => thrownBy(() => decode(`{"a":${text}}`, { as: s.object({ a }) })).message;
  it.each([
    [s.number(), '"1.5"', "{ quoted: true }"],
    [s.nullable(s.int({ min: 0 })), '"1"', "{ quoted: true }"],
    [s.union([s.int(), s.boolean()]), '"1"', "{ quoted: true }"],
    [s.optional(s.string(), ""), "null", "s.nullish"],
    [s.date(), "1714555800", 'wire: "seconds"'],
    [s.date(), '"1714555800000"', '"milliseconds"'],
    [s.tagged("type", { one: Point }), '{"type":"two"}', "{ other: shape }"],
    [s.enum(["one"]), '"two"', "{ open: true }"],
    [s.record(s.int()), "[]", "{ emptyArray: true }"],
    [s.optional(s.map(s.int())), "[]", "{ emptyArray: true }"],
  ])("%#", (shape, text, advice) => expect(messageOf(shape, text)).toContain(advice));

  it("for a class's default too", () => {
    expect(() => decode('{"x":null}', { as: s.struct(Point, { x: s.int() }) })).toThrow("s.nullish");
  });

  it.each([
    [s.number(), '"one"'],
    [s.string(), "null"],
    [s.literal("one"), '"two"'],
    [s.enum(["one", 1]), "2"],
    [s.object({}), "[]"],
  ])("and nothing that would not: %#", (shape, text) => expect(messageOf(shape, text)).toMatch(/column \d+\.$/));
});
