import { runInNewContext } from "node:vm";
import { describe, expect, it, vi } from "vitest";
import {
  deepMerge,
  defaults,
  entry,
  get,
  getOrThrow,
  has,
  KeyError,
  merge,
  normalize,
  pop,
  put,
  putIf,
  putIfLazy,
  remove,
  rename,
  take,
  toPlain,
  update,
  updateAll,
} from "../../src/access/index.js";
import { TokenTable } from "../../src/keys/token-table.js";
import { A, B, C, GREET, LABEL, mapOf, Secret, thrownBy, User } from "./samples.js";

class Bag {}

describe.each([
  ["a plain object", (fields) => Object.freeze(fields)],
  ["an object with no prototype", (fields) => Object.assign(Object.create(null), fields)],
  ["an instance", (fields) => Object.assign(new Bag(), fields)],
  ["a Map", mapOf],
])("on %s", (_, make) => {
  const expectSame = (actual, fields) => {
    expect(actual).toStrictEqual(make(fields));
    expect(Object.getPrototypeOf(actual)).toBe(Object.getPrototypeOf(make({})));
  };

  it("get reads a token or a string, and the token wins", () => {
    for (const key of ["a", A]) {
      expect(get(make({ a: 1 }), key)).toBe(1);
      expect(get(make({ [A]: 2 }), key)).toBe(2);
      expect(get(make({ a: 1, [A]: 2 }), key)).toBe(2);
      expect(get(make({ b: 1 }), key)).toBeUndefined();
      expect(get(make({ b: 1 }), key, "none")).toBe("none");
    }
  });

  it.each([null, false, 0, "", undefined])("a stored %s is a value", (value) => {
    expect(get(make({ a: 1, [A]: value }), "a", "none")).toBe(value);
    expect(getOrThrow(make({ a: value }), A)).toBe(value);
    expect(has(make({ a: value }), A)).toBe(true);
    expectSame(defaults(make({ a: value }), { [A]: 1 }), { a: value });
  });

  it("getOrThrow and update name the missing key", () => {
    for (const call of [getOrThrow, (object, key) => update(object, key, String)]) {
      const error = thrownBy(() => call(make({ a: 1, [B]: 2 }), C));
      expect(error).toBeInstanceOf(KeyError);
      expect(error).toMatchObject({ name: "KeyError", key: C, message: 'There is no key "c". The keys are "a", "b".' });
    }
  });

  it.each(["b", B, "toString", "constructor", "__proto__", "size"])("has does not find %s", (key) => {
    expect(has(make({ a: 1 }), key)).toBe(false);
  });

  it.each([
    [{ a: 1 }, C, { a: 1, c: 3 }],
    [{ [A]: 1 }, C, { [A]: 1, [C]: 3 }],
    [{}, C, { [C]: 3 }],
    [{ [A]: 1, b: 2 }, C, { [A]: 1, b: 2, c: 3 }],
    [{ [A]: 1, [B]: 2, c: 0 }, C, { [A]: 1, [B]: 2, [C]: 3 }],
    [{ a: 1, b: 2, [C]: 0 }, C, { a: 1, b: 2, c: 3 }],
    [{ [A]: 1 }, "c", { [A]: 1, c: 3 }],
    [{ a: 1, [C]: 0 }, "c", { a: 1, [C]: 3 }],
    [{ c: 1, [C]: 0 }, "c", { [C]: 3 }],
  ])("put into %o under %s", (fields, key, expected) => {
    expectSame(put(make(fields), key, 3), expected);
  });

  it("putIf goes by a boolean, a test, or the value", () => {
    const object = make({ a: 1 });
    for (const args of [[null], [undefined], [2, false], [2, (n) => n > 2]]) {
      expect(putIf(object, B, ...args)).toBe(object);
    }
    for (const args of [[0], [false], [null, true], [3, (n) => n > 2]]) {
      expectSame(putIf(object, B, ...args), { a: 1, b: args[0] });
    }
  });

  it("putIfLazy makes the value only when it is wanted", () => {
    const makeValue = vi.fn(() => 2);
    for (const when of [false, () => false]) expectSame(putIfLazy(make({ a: 1 }), B, makeValue, when), { a: 1 });
    expect(makeValue).not.toHaveBeenCalled();
    expectSame(putIfLazy(make({ a: 1 }), B, makeValue, true), { a: 1, b: 2 });
    expect(makeValue).toHaveBeenCalledOnce();
  });

  it("update changes the token's value and drops the shadowed string", () => {
    const tenfold = (n) => n * 10;
    expectSame(update(make({ a: 1, [A]: 2 }), A, tenfold), { [A]: 20 });
    expectSame(update(make({ a: 1, [B]: 2, [C]: 3 }), A, tenfold), { a: 10, [B]: 2, [C]: 3 });
  });

  it("updateAll changes values, and keys through entry", () => {
    const change = (value, key) => (key === "b" ? entry(C, value) : [key, value]);
    expectSame(updateAll(make({ a: 1, [A]: 2, b: 3 }), change), { [A]: [A, 2], [C]: 3 });
    const lookalike = { key: "b", value: 2 };
    expectSame(
      updateAll(make({ a: 1 }), () => lookalike),
      { a: lookalike },
    );
  });

  it("updateAll refuses to give two keys one name", () => {
    const error = thrownBy(() => updateAll(make({ a: 1, b: 2 }), (value, key) => entry(key === "a" ? C : "c", value)));
    expect(error).toMatchObject({ code: "KEY_COLLISION", message: 'The keys "a" and "b" both become "c" at /b.' });
  });

  it("remove and pop drop both the token and the string", () => {
    const object = make({ a: 1, [A]: 2, b: 3 });
    expectSame(remove(object, "a"), { b: 3 });
    expect(remove(object, C)).toBe(object);
    expect(pop(object, A)).toStrictEqual([2, make({ b: 3 })]);
    expect(pop(object, C, "none")).toStrictEqual(["none", object]);
  });

  it("take gives the keys as they were asked for", () => {
    const taken = take(make({ a: 1, [B]: 2, d: 4 }), [A, "b", C, A]);
    expect(taken).toStrictEqual(make === mapOf ? mapOf({ [A]: 1, b: 2 }) : { [A]: 1, b: 2 });
  });

  it.each([
    [{ a: 1 }, A, B, { b: 1 }],
    [{ [A]: 1 }, A, B, { [B]: 1 }],
    [{ [A]: 1 }, "a", B, { [B]: 1 }],
    [{ [A]: 1 }, A, "b", { b: 1 }],
    [{ [A]: 1, [B]: 2 }, A, "b", { [B]: 1 }],
    [{ a: 1, [A]: 2, b: 3 }, A, B, { [B]: 2 }],
    [{ a: 1, [B]: 2 }, A, B, { b: 1 }],
    [{ a: 1 }, A, A, { a: 1 }],
    [{ b: 1 }, A, B, { b: 1 }],
  ])("rename in %o from %s to %s", (fields, from, to, expected) => {
    expectSame(rename(make(fields), from, to), expected);
  });

  it.each([
    [{ a: 1 }, { [B]: 2 }, { a: 1, b: 2 }],
    [{ [A]: 1 }, { a: 2 }, { a: 2 }],
    [{ [A]: 1, [B]: 1 }, { [B]: 2 }, { [A]: 1, [B]: 2 }],
    [{ a: 1, [A]: 2 }, {}, { a: 2 }],
    [{ a: { b: 1 } }, { a: { c: 2 } }, { a: { c: 2 } }],
  ])("merge %o with %o", (base, overrides, expected) => {
    expectSame(merge(make(base), overrides), expected);
    expectSame(merge(make(base), make(overrides)), expected);
  });

  it("deepMerge keeps the kind of the base at each level", () => {
    const merged = deepMerge(make({ a: make({ [A]: 1, [B]: [1, 2] }) }), { [A]: { [B]: [3] } });
    expectSame(merged, { a: make({ [A]: 1, [B]: [3] }) });
  });

  it("defaults stores new keys as put does", () => {
    expectSame(defaults(make({ a: 1 }), { [A]: 0, b: 0, [B]: 2 }), { a: 1, b: 2 });
    expectSame(defaults(make({ [A]: 1 }), { a: 0, [B]: 2, c: 3 }), { [A]: 1, [B]: 2, c: 3 });
  });

  it("normalize changes only mixed keys, and only at the top", () => {
    expectSame(normalize(make({ a: 1, [A]: 2, [B]: { [C]: 3 } })), { a: 2, b: { [C]: 3 } });
    expectSame(normalize(make({ [A]: 1 })), { [A]: 1 });
    expectSame(normalize(make({ a: 1 })), { a: 1 });
  });

  it("toPlain gives the fields", () => {
    expect(toPlain(make({ a: 1, [B]: 2 }))).toStrictEqual({ a: 1, [B]: 2 });
  });

  it("a changed key keeps its place", () => {
    const order = (object) => Object.keys(toPlain(object)).join("");
    const object = make({ a: 1, b: 2, c: 3 });
    expect([put(object, A, 0), rename(object, B, "x"), merge(object, { d: 4, a: 0 })].map(order)).toEqual([
      "abc",
      "axc",
      "abcd",
    ]);
  });
});

describe("deepMerge", () => {
  it.each([
    [0, { u: { m: { y: 2 } } }],
    [1, { u: { i: 1, m: { y: 2 } } }],
    [2, { u: { i: 1, m: { x: 1, y: 2 } } }],
    [undefined, { u: { i: 1, m: { x: 1, y: 2 } } }],
  ])("at depth %s", (depth, expected) => {
    expect(deepMerge({ u: { i: 1, m: { x: 1 } } }, { u: { m: { y: 2 } } }, depth)).toStrictEqual(expected);
  });

  it.each([[null], [[1]], [new Date(0)], [new Set([1])], [new Secret()]])("does not merge with %o", (whole) => {
    const fields = { b: 1 };
    expect(deepMerge({ a: fields }, { a: whole }).a).toBe(whole);
    expect(deepMerge({ a: whole }, { a: fields }).a).toBe(fields);
  });
});

describe("instances", () => {
  it("getters are read, and methods are not keys", () => {
    expect(get(new (class extends User {})(), LABEL)).toBe("user 1");
    expect(take(new User(), [LABEL, GREET])).toStrictEqual({ [LABEL]: "user 1" });
    expect(get(new Secret(), A)).toBe(7);
    expect(get(new URL("file:///a"), "pathname")).toBe("/a");
    expect(has(Object.create({ a: 1 }), A)).toBe(false);
  });

  it("a copy's getters and methods see its new fields", () => {
    const copy = put(new User(), A, 5);
    expect([copy.label, copy.greet()]).toEqual(["user 5", "hello 5"]);
  });

  it("toPlain leaves getters out and passes null and undefined through", () => {
    expect([new User(), null, undefined].map((value) => toPlain(value))).toStrictEqual([
      { a: 1, b: 2 },
      null,
      undefined,
    ]);
  });

  it("a hidden property is read, carried over and kept hidden", () => {
    const object = Object.defineProperty({ a: 1 }, "b", { value: 2 });
    expect(get(put(object, C, 3), B)).toBe(2);
    expect(Object.getOwnPropertyDescriptor(put(object, B, 3), "b")).toMatchObject({ value: 3, enumerable: false });
    expect(has(remove(object, B), B)).toBe(false);
  });

  it("a Map keeps its class, its properties and keys of other types", () => {
    class Registry extends Map {
      title = "kept";
    }
    const copy = put(new Registry([[1, "one"]]), A, 2);
    expect(copy).toBeInstanceOf(Registry);
    expect([copy.title, ...copy]).toEqual(["kept", [1, "one"], [A, 2]]);
    expect(updateAll(copy, (value) => `${value}!`).get(1)).toBe("one!");
  });

  it("values from another realm work", () => {
    const [object, map] = runInNewContext("[{ a: 1 }, new Map([['a', 1]])]");
    expect([get(object, A), has(object, "__proto__"), put(map, A, 2).get("a")]).toEqual([1, false, 2]);
  });
});

describe("symbols", () => {
  it("tokens of two tables with one name are the same key", () => {
    const other = new TokenTable(["a"]).tokens.a;
    expect(get({ [A]: 1 }, other)).toBe(1);
    expect([other, A, "a"].map((key) => get({ [A]: 1, [other]: 2 }, key))).toEqual([2, 1, 1]);
    expect(take({ [A]: 1, [other]: 2 }, ["a"])).toStrictEqual({ a: 1 });
    expect(merge({ [A]: 1 }, { [other]: 2 })).toStrictEqual({ [A]: 2 });
  });

  it.each([Symbol.for("a"), Symbol.iterator, Symbol()])("%s is no token, and stays as it is", (symbol) => {
    expect(has({ [symbol]: 1 }, symbol.description ?? "")).toBe(false);
    const object = { [symbol]: 1, [B]: 2, c: 3 };
    expect(normalize(object)[symbol]).toBe(1);
    expect(updateAll(object, () => 0)[symbol]).toBe(1);
    expect(defaults(object, { [symbol]: 0 })).toBe(object);
    expect(() => get(object, symbol)).toThrow(/A key is a token or a string, not Symbol/);
  });
});

it.each([
  [() => get(null, A), /must be a plain object, a class instance or a Map, not null/],
  [() => has([], A), /not an array/],
  [() => put(new Date(0), A, 1), /not this Date/],
  [() => put({}, 1, 1), /A key is a token or a string, not 1/],
  [() => putIf({}, A, 1, "yes"), /"when" must be a boolean or a function, not "yes"/],
  [() => putIfLazy({}, A, 1, false), /"make" must be a function/],
  [() => update({ a: 1 }, A), /"change" must be a function/],
  [() => entry(null, 1), /A key is a token or a string/],
  [() => take({}, "ab"), /The keys must be a list/],
  [() => merge({}, undefined), /The overrides must be/],
  [() => deepMerge({}, {}, -1), /The depth must be a whole number or Infinity, not -1/],
  [() => merge({}, {}, { a: 1 }), /merge\(base, overrides\) takes no more arguments, but got an object/],
  [() => merge({}, {}, {}, {}), /takes no more arguments/],
  [() => defaults({}, {}, { a: 1 }), /takes no more arguments/],
  [() => remove({ a: 1, b: 2 }, "a", "b"), /takes no more arguments, but got "b"/],
  [() => has({}, "a", "b"), /takes no more arguments/],
  [() => take({}, ["a"], ["b"]), /takes no more arguments/],
  [() => getOrThrow({ a: 1 }, "a", "Missing"), /takes no more arguments/],
  [() => update({ a: 1 }, "a", String, 0), /takes no more arguments/],
  [() => toPlain(new Map([[{}, 1]])), /cannot become an object's key when it is an object/],
  [() => merge({ 1: "a" }, new Map([[1, "b"]])), /would become the one key "1"/],
])("a misuse is a TypeError: %s", (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});

it("a helper can be the callback of reduce", () => {
  expect([{ a: 1 }, { b: 2 }, { c: 3 }].reduce(merge)).toEqual({ a: 1, b: 2, c: 3 });
  expect(["a", "b"].reduce(remove, { a: 1, b: 2, c: 3 })).toEqual({ c: 3 });
});
