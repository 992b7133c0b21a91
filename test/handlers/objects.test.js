import { describe, expect, it } from "vitest";
import { decode, reshape, s, TokenTable } from "../../src/index.js";
import { make, Point } from "../support/samples.js";
import { expectSame, fails, gives, inText } from "../support/ways.js";

describe("s.object", () => {
  const fields = { userId: s.int(), name: s.string() };
  const as = s.object(fields);
  const user = { userId: 1, name: "n" };
  const extra = '{"more_data":{"a_b":1},"user_id":1,"name":"n"}';
  const keys = "camel";
  gives("puts fields in declared order", '{"name":"n","userId":1}', { as }, user);
  gives("drops unknown keys", extra, { as, keys }, user);
  gives("keeps them on request", extra, { as, keys, unknownKeys: "keep" }, { ...user, moreData: { aB: 1 } });
  fails("or refuses them", `{▸${extra.slice(1)}`, { as, keys, unknownKeys: "reject" }, "UNKNOWN_KEY", "/more_data");
  const dropping = s.object(fields, { unknownKeys: "drop" });
  gives("has the last word on them", extra, { as: dropping, keys, unknownKeys: "reject" }, user);
  gives("matches a key as written too", '{"userId":1,"name":"n"}', { as, keys: "snake" }, user);
  gives("sees through escapes", '{"user\\u005fid":1,"n\\u0061me":"n"}', { as, keys }, user);
  gives("matches a renamed key", '{"uid":1,"name":"n"}', { as, rename: { uid: "userId" } }, user);
  gives("keeps its names with tokens", extra, { as, keys, tokens: new TokenTable(["name"]) }, user);
  fails("needs every field", '[{"userId":1▸}]', { as: [as] }, "MISSING_FIELD", "/0", /"name"/);
  fails("points with wire names", '{"user_id":▸"1"}', { as, keys }, "WRONG_TYPE", "/user_id");
  fails("refuses null", "▸null", { as }, "WRONG_TYPE", "");
  fails("refuses two keys for a field", '{"user_id":1,▸"userId":2}', { as, keys }, "KEY_COLLISION", "/userId");
  inText.gives("keeps the last of a repeated key", '{"userId":0,"name":"n","userId":1}', { as }, user);
  fails(
    "carries nothing to the next object",
    '[{"userId":1,"name":"n"},{"userId":2▸}]',
    { as: [as] },
    "MISSING_FIELD",
    "/1",
  );

  const odd = ["", 'a"b\\', "*/`\n\u2028", "é😀", "0"];
  const filled = (names, value) => Object.fromEntries(names.map((name) => [name, value]));
  for (const names of [odd, ["__proto__", "constructor", "toString"]]) {
    const text = JSON.stringify(filled(names, 1));
    gives(`takes the names in ${text}`, text, { as: s.object(filled(names, s.int())) }, filled(names, 1));
  }
  fails("inherits no field", "{▸}", { as: s.object({ toString: s.any() }) }, "MISSING_FIELD", "");

  it("gives the same results once a shape is in heavy use", () => {
    const mixed = s.object({
      ...filled(odd, s.optional(s.int())),
      point: s.struct(Point),
      list: s.optional(s.array(s.int()), [1]),
    });
    const rows = Array.from({ length: 2000 }, (_, n) => ({ [odd[n % odd.length]]: n, point: n % 3 ? { y: n } : {} }));
    const expected = rows.map((row) => ({ ...row, point: make(Point, row.point), list: [1] }));
    for (const codegen of [true, false]) expectSame(decode(JSON.stringify(rows), { as: [mixed], codegen }), expected);
  });
});

describe("s.optional and s.nullable", () => {
  const field = (shape) => ({ as: s.object({ v: shape }) });
  gives("a missing optional field is absent", "{}", field(s.optional(s.int())), {});
  gives("a present one is read", '{"v":0}', field(s.optional(s.int(), 5)), { v: 0 });
  fails("null is not missing", '{"v":▸null}', field(s.optional(s.int(), 5)), "WRONG_TYPE", "/v");
  fails("missing is not null", "{▸}", field(s.nullable(s.int())), "MISSING_FIELD", "");
  const takeAnyKind = [s.raw(), s.choose(() => s.int()), s.check(s.int())].map(s.nullable);
  gives("null never reaches the shape inside", "[null,null,null]", { as: s.tuple(takeAnyKind) }, [null, null, null]);
  fails("nullable names both", '{"v":▸""}', field(s.nullable(s.int())), "WRONG_TYPE", "/v", /an integer or null/);
  gives("null is not defaulted", '{"v":null}', field(s.optional(s.nullable(s.int()), 5)), { v: null });
  gives("the two nest either way", "{}", field(s.nullable(s.optional(s.int(), 5))), { v: 5 });
  for (const v of [0, "", false, null])
    gives(`${JSON.stringify(v)} is a default`, "{}", field(s.optional(s.any(), v)), { v });
  gives("a function makes the default", "{}", field(s.optional(Point, () => new Point())), { v: new Point() });

  it("never shares a default, at any depth", () => {
    const fallback = { tags: [], since: new Date(0), seen: new Map([["k", []]]) };
    const [one, other] = decode("[{},{}]", { as: [s.object({ v: s.optional(s.any(), fallback) })] });
    one.v.tags.push(1);
    one.v.since.setTime(1);
    one.v.seen.get("k").push(1);
    expect(other.v).toEqual({ tags: [], since: new Date(0), seen: new Map([["k", []]]) });
    expect(fallback).toEqual(other.v);
  });

  it("takes undefined as missing in reshape", () => {
    expect(reshape({ v: undefined }, field(s.optional(s.int(), 5)))).toEqual({ v: 5 });
  });
});

describe("s.from", () => {
  const as = s.object({ id: s.from(["ID", "user_id"], s.int()) });
  gives("takes any of its names", '[{"ID":1},{"user_id":2}]', { as: [as], keys: "camel" }, [{ id: 1 }, { id: 2 }]);
  fails("takes no other", '{"id":1,"userId":1▸}', { as, keys: "snake" }, "MISSING_FIELD", "", /"ID", "user_id"/);
  fails("refuses two at once", '{"ID":1,▸"user_id":2}', { as }, "KEY_COLLISION", "/user_id");
  gives("keeps the first on request", '{"ID":1,"user_id":2}', { as, keyCollisions: "first" }, { id: 1 });
  gives("is not hidden by a kept key", '{"ID":1,"id":2}', { as, unknownKeys: "keep" }, { id: 1 });
  const swapped = s.object({ a: s.from("b", s.int()), b: s.from("a", s.int()) });
  gives("can swap names", '{"a":1,"b":2}', { as: swapped }, { a: 2, b: 1 });
  const nested = s.object({ a: s.optional(s.from("A", s.int())), b: s.from("B", s.optional(s.int(), 2)) });
  gives("nests with optional either way", '[{"A":1},{"B":3}]', { as: [nested] }, [{ a: 1, b: 2 }, { b: 3 }]);
});

describe("the template { key: template }", () => {
  const as = { at: Point, all: [Point] };
  const point = make(Point, { x: 1 });
  gives("keeps its other keys", '{"next_page":2,"at":{"x":1}}', { as, keys: "camel" }, { at: point, nextPage: 2 });
  gives("drops them on request", '{"other":2}', { as, unknownKeys: "drop" }, {});
  gives("takes null anywhere", '[null,{"at":null,"all":[null]}]', { as: [as] }, [null, { at: null, all: [null] }]);
  fails("needs a key that has a builder", "{▸}", { as: { n: s.int() } }, "MISSING_FIELD", "");
  fails("gives a builder no null", '{"n":▸null}', { as: { n: s.int() } }, "WRONG_TYPE", "/n");
  fails("still needs the right container", '{"all":▸{}}', { as }, "WRONG_TYPE", "/all");
  fails("is required inside s.object", "{▸}", { as: s.object(as) }, "MISSING_FIELD", "");
});
