import { describe, expect, it } from "vitest";
import { getAndUpdateIn, getIn, path, popIn, putIn } from "../../src/access/index.js";
import { A, B, C, mapOf, nest, User } from "./samples.js";

describe("getIn", () => {
  it.each([
    [[9, { c: [0, { [A]: 4 }] }], '1.c["1"].a', 4],
    [{ a: mapOf({ [B]: new User() }) }, "$.a.b.label", "user 1"],
    [{ a: [{ [B]: 1, b: 2 }] }, [A, 0, "b"], 1],
    [[1, 2, 3], "[-1]", 3],
    [{ 0: "zero" }, "[0]", "zero"],
    [new Map([[7, "seven"]]), "7", "seven"],
    [{ "a.b": { "*": 1 } }, '["a.b"]["*"]', 1],
    [{ a: null }, "a", null],
    [5, "", 5],
    [{ a: null }, "a.b.c", undefined],
    [undefined, "a", undefined],
    [[1], "[1]", undefined],
    [[1], "[-2]", undefined],
    [[1, 2], "01", undefined],
    [[1], "length", undefined],
    [{ a: "text" }, "a[0]", undefined],
    [new User(), "greet", undefined],
  ])("in %o at %o", (value, text, expected) => {
    expect(getIn(value, text)).toBe(expected);
    expect(getIn(value, path(text))).toBe(expected);
  });

  it("follows several paths at once", () => {
    expect(getIn({ b: [1, 2] }, { x: "b[-1]" })).toStrictEqual({ x: 2 });
    expect(getIn({ b: [1] }, { [A]: path("b[0]"), steps: [C] })).toStrictEqual({ [A]: 1, steps: undefined });
  });
});

describe("putIn", () => {
  it.each([
    [{ [A]: { b: [1, 2] } }, "a.b[-1]", { [A]: { b: [1, 0] } }],
    [{ a: 1, [B]: 1, [C]: 1 }, [A], { a: 0, [B]: 1, [C]: 1 }],
    [{ a: 1, [A]: { b: 1 } }, "a.b", { [A]: { b: 0 } }],
    [mapOf({ [A]: new User() }), "a.b", mapOf({ [A]: Object.assign(new User(), { b: 0 }) })],
    [new Map([[7, 1]]), "[7]", new Map([[7, 0]])],
    [{ a: null }, "a.b[0].c", { a: { b: [{ c: 0 }] } }],
    [{ a: 1 }, [B, C], { a: 1, b: { [C]: 0 } }],
    [[1], "1", [1, 0]],
    [{ a: 1 }, "$", 0],
  ])("in %o at %o", (value, text, expected) => {
    expect(putIn(value, text, 0)).toStrictEqual(expected);
    expect(putIn(value, path(text), 0)).toStrictEqual(expected);
  });

  it("copies only along the path", () => {
    const value = { a: { b: 1 }, c: {} };
    expect(putIn(value, "a.b", 2).c).toBe(value.c);
    expect(value.a.b).toBe(1);
  });

  it.each([
    [{ a: 1 }, "a.b", TypeError, /The value at \/a must be an array, .* not 1/],
    [{ a: new Date(0) }, "a.b", TypeError, /The value at \/a must be .* not this Date/],
    [{ a: [] }, "a.length", TypeError, /The array at \/a takes an index, not "length"/],
    [[1], "[4000000000]", RangeError, /The array at the root has length 1, so the index 4000000000 is out of range/],
    [[1], "[-2]", RangeError, /index -2 is out of range/],
  ])("refuses %o at %s", (value, text, kind, message) => {
    expect(() => putIn(value, text, 0)).toThrow(kind);
    expect(() => putIn(value, text, 0)).toThrow(message);
  });
});

describe("popIn", () => {
  it("removes both forms of a key, or an item", () => {
    expect(popIn({ [A]: { b: 1, [B]: 2, c: 3 } }, "a.b")).toStrictEqual([2, { [A]: { c: 3 } }]);
    expect(popIn({ a: [1, 2, [3]] }, "a[-2]")).toStrictEqual([2, { a: [1, [3]] }]);
    expect(popIn(new Map([[7, 1]]), [7])).toStrictEqual([1, new Map()]);
  });

  it("changes nothing where the path leads nowhere", () => {
    expect(popIn({ a: 1 }, "b.c")).toStrictEqual([undefined, { a: 1 }]);
  });

  it("refuses the root", () => {
    expect(() => popIn({}, "")).toThrow(/the root cannot be removed/);
  });
});

describe("getAndUpdateIn", () => {
  it("gives what the function got, and a copy", () => {
    expect(getAndUpdateIn({ [A]: [1] }, "a[0]", (n) => [`was ${n}`, n + 1])).toStrictEqual(["was 1", { [A]: [2] }]);
    expect(getAndUpdateIn({}, "a", (n) => [n, 1])).toStrictEqual([undefined, { a: 1 }]);
  });

  it("needs a pair", () => {
    expect(() => getAndUpdateIn({}, "a", () => "ab")).toThrow(/must be a pair \[got, next\], not "ab"/);
  });
});

describe("path", () => {
  it.each([
    ["a[*]", /Step 2 of the path is a wildcard/],
    [["*"], /Step 1 of the path is a wildcard/],
    ["a...b", /malformed at character 2/],
    [[1.5], /segment is a string or a whole number/],
    [undefined, /A path is a string or an array/],
  ])("refuses %o, as every helper does", (text, message) => {
    for (const call of [() => path(text), () => getIn({}, text), () => putIn({}, text, 1), () => popIn({}, text)]) {
      expect(call).toThrow(TypeError);
      expect(call).toThrow(message);
    }
  });

  it("may be longer than the call stack is deep", () => {
    const steps = Array(50_000).fill("a");
    expect(popIn(putIn(nest(50_000), steps, 2), steps)[0]).toBe(2);
  });
});

it.each([getIn, popIn])("%o rejects a fallback, which it would not use", (helper) => {
  for (const fallback of [0, null, "none"]) expect(() => helper({}, "a", fallback)).toThrow(/takes no more arguments/);
});
