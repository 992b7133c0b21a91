import { describe, expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { fails, gives } from "../support/ways.js";

describe("an object made from another", () => {
  const id = s.from("ID", s.int());
  const user = s.object({ id, name: s.string(), role: s.optional(s.string(), "guest") });
  const text = '{"age":3,"name":"Ann","ID":1}';

  const extended = s.extend(user, { age: s.int(), name: s.transform(s.string(), (name) => name.length) });
  gives("by extend", text, { as: extended }, { id: 1, name: 3, role: "guest", age: 3 });
  gives("by pick", text, { as: s.pick(user, ["role", "id"]) }, { id: 1, role: "guest" });
  gives("by omit", text, { as: s.omit(user, ["role", "id"]) }, { name: "Ann" });
  gives("by partial", '[{},{"ID":1}]', { as: [s.partial(user)] }, [{}, { id: 1 }]);
  fails("by partial is still checked", '{"name":▸1}', { as: s.partial(user) }, "WRONG_TYPE", "/name");
  const strict = s.object(user.fields, { unknownKeys: "reject" });
  fails("keeps unknownKeys", text, { as: s.partial(s.extend(strict, {})) }, "UNKNOWN_KEY", "/age");

  it("leaves the first as it was, whose fields cannot be changed", () => {
    expect(Object.keys(user.fields)).toEqual(["id", "name", "role"]);
    expect(extended.fields.id).toBe(id);
    expect(() => Object.assign(user.fields, { more: id })).toThrow(TypeError);
  });

  it("treats __proto__ as any name", () => {
    const odd = s.partial(s.extend(user, { ["__proto__"]: s.int() }));
    expect(Object.entries(decode('{"__proto__":1}', { as: odd }))).toEqual([["__proto__", 1]]);
  });
});

it("a builder may be the callback of map", () => {
  expect(decode('["a","b"]', { as: s.tuple([{ minLength: 9 }, "x"].map(s.string)) })).toEqual(["a", "b"]);
  expect(decode("[1,2]", { as: s.tuple(Array.from({ length: 2 }, s.int)) })).toEqual([1, 2]);
  expect(decode("[[1],[2]]", { as: s.tuple(Array.from([s.int(), s.int()], s.array)) })).toEqual([[1], [2]]);
  expect(decode('["a",null]', { as: s.tuple(["a", "b"].map(s.literal).map(s.nullable)) })).toEqual(["a", null]);
  expect(decode('["a"]', { as: s.tuple([["a"]].map(s.enum).map(s.optional)) })).toEqual(["a"]);
});
