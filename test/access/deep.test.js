import { describe, expect, it } from "vitest";
import { cutDepth, deepMerge, toStringKeys } from "../../src/access/index.js";
import { DecodeError } from "../../src/errors.js";
import { A, B, C, mapOf, nest, Secret, thrownBy, User } from "./samples.js";

describe("toStringKeys", () => {
  it("converts at any depth, and the token wins", () => {
    expect(toStringKeys([{ a: 1, [A]: [[{ [B]: null }]] }])).toStrictEqual([{ a: [[{ b: null }]] }]);
  });

  it("leaves nothing that JSON.stringify would drop", () => {
    const value = { [A]: mapOf({ [B]: C }), b: new Map([[1, [A]]]), c: new Date(0) };
    expect(JSON.stringify(toStringKeys(value))).toBe('{"b":{"1":["a"]},"c":"1970-01-01T00:00:00.000Z","a":{"b":"c"}}');
  });

  it("goes into an instance and keeps its class", () => {
    const user = Object.assign(new User(), { [A]: { [B]: 1 } });
    expect(toStringKeys(user)).toStrictEqual(Object.assign(new User(), { a: { b: 1 } }));
  });

  it.each([1, null, undefined, new Date(0), new Uint8Array(1), Object.assign(new Secret(), { b: [{ c: 1 }] })])(
    "does not copy %o, which has nothing to convert",
    (value) => {
      expect(toStringKeys(value)).toBe(value);
      expect(toStringKeys({ [A]: value }).a).toBe(value);
    },
  );
});

describe("cutDepth", () => {
  const date = new Date(0);

  it.each([
    [{ a: [1], b: [{ x: 2 }] }, undefined, { a: [1], b: [{}] }],
    [[[{ [A]: { b: 1 } }]], {}, [[{ [A]: {} }]]],
    [nest(3), { maxDepth: 2, placeholder: "…" }, { a: { a: "…" } }],
    [nest(3), { maxDepth: Infinity }, nest(3)],
    [{ a: 1 }, { maxDepth: 0, placeholder: null }, null],
    [mapOf({ a: new User(), b: mapOf({}), c: date }), {}, mapOf({ a: {}, b: {}, c: date })],
    ["text", {}, "text"],
  ])("cuts %o with %o", (value, options, expected) => {
    expect(cutDepth(value, options)).toStrictEqual(expected);
  });

  it("does not share the default placeholder", () => {
    const { a, b } = cutDepth({ a: { c: 1 }, b: { c: 1 } });
    expect(a).not.toBe(b);
  });

  it("cuts a shared object by the depth of each place", () => {
    const shared = { c: { a: 1 } };
    expect(cutDepth({ a: shared, b: { a: shared } }, { maxDepth: 3 })).toStrictEqual({
      a: shared,
      b: { a: { c: {} } },
    });
  });

  it("cuts a cycle of objects, and refuses one of arrays alone", () => {
    const object = {};
    object.a = object;
    expect(cutDepth(object, { maxDepth: 2 })).toStrictEqual({ a: { a: {} } });
    const array = [];
    array.push(array);
    expect(() => cutDepth(array)).toThrow("The value is cyclic: it contains itself at /0.");
  });

  it("names a bad option", () => {
    expect(() => cutDepth({}, { depth: 1 })).toThrow(/no option "depth"/);
    expect(() => cutDepth({}, { maxDepth: 1.5 })).toThrow(/"maxDepth" must be a whole number/);
    expect(() => cutDepth({}, 2)).toThrow(/The options must be a plain object/);
  });
});

describe.each([
  ["toStringKeys", toStringKeys],
  ["cutDepth", (value) => cutDepth(value, { maxDepth: Infinity })],
  ["deepMerge", (value) => deepMerge(value, value)],
])("%s", (_, call) => {
  it("says where a cycle closes", () => {
    const value = { [A]: mapOf({}) };
    value[A].set("b", value);
    const error = thrownBy(() => call(value));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ code: "LIMIT", limit: "depth", pointer: "/a/b" });
    expect(error.message).toMatch(/cyclic/);
  });

  it("takes 1,024 levels and no more", () => {
    expect(JSON.stringify(call(nest(1024)))).toBe(JSON.stringify(nest(1024)));
    for (const levels of [1025, 200_000]) expect(() => call(nest(levels))).toThrow(/too deep \(more than 1024 levels/);
  });

  it("counts the depth of a shared part in each place", () => {
    const shared = nest(600);
    expect(() => call({ a: shared, b: nest(600, undefined, shared) })).toThrow(/too deep/);
  });

  it("works on a shared part once", () => {
    let reads = 0;
    const core = {
      get c() {
        if (++reads > 10) throw new Error("The shared part was read again and again.");
        return 1;
      },
    };
    let result = call(nest(200, (inner) => ({ a: inner, [B]: inner }), core));
    for (let level = 0; level < 200; level++) {
      expect(result.a === (result.b ?? result[B])).toBe(true);
      result = result.a;
    }
    expect(result.c).toBe(1);
  });
});
