import { afterEach, describe, expect, it } from "vitest";
import * as access from "../../src/access/index.js";
import { TokenTable } from "../../src/keys/token-table.js";
import { A, GREET, LABEL, mapOf, table, User } from "./samples.js";

const { deepMerge, defaults, entry, getIn, indifferent, merge, put, putIn, rename, toStringKeys, updateAll } = access;

const snapshot = () =>
  [Object, Array, Function, Map, User].flatMap((kind) => [kind, kind.prototype].map(Reflect.ownKeys));
const before = snapshot();
afterEach(() => expect(snapshot()).toEqual(before));

const PROTO = table.existing("__proto__");
const payload = { polluted: true };

describe.each(["__proto__", PROTO])("%s is an ordinary key", (key) => {
  const hostile = () => ({ [key]: payload });

  it.each([
    ["put", () => put({ a: 1 }, key, payload)],
    ["put on an instance", () => put(new User(), key, payload), User],
    ["putIn", () => putIn({ a: 1 }, [key, "polluted"], true)],
    ["rename", () => rename({ a: payload }, A, key)],
    ["update", () => access.update(hostile(), key, () => payload)],
    ["updateAll", () => updateAll({ a: 1 }, () => entry(key, payload))],
    ["remove", () => access.remove({ ...hostile(), a: 1 }, A)],
    ["take", () => access.take(hostile(), ["__proto__"])],
    ["merge", () => merge({ a: 1 }, hostile())],
    ["deepMerge", () => deepMerge({ a: { b: 1 } }, { a: hostile() }).a],
    ["deepMerge into an instance", () => deepMerge(new User(), hostile()), User],
    ["defaults", () => defaults({ a: 1 }, hostile())],
    ["normalize", () => access.normalize({ ...hostile(), a: 1 })],
    ["toStringKeys", () => toStringKeys([mapOf(hostile())])[0]],
    ["toTokenKeys", () => access.toTokenKeys(hostile(), table)],
    ["toTokenKeys, with no such token", () => access.toTokenKeys(hostile(), new TokenTable())],
    ["toPlain", () => access.toPlain(mapOf(hostile()))],
    ["cutDepth", () => access.cutDepth({ [key]: {} }, { placeholder: payload })],
    ["getIn", () => getIn({ a: payload }, { [key]: "a" })],
    ["indifferent", () => JSON.parse(JSON.stringify(indifferent(hostile())))],
  ])("in %s", (_, call, kind = Object) => {
    const result = call();
    expect(Object.getPrototypeOf(result)).toBe(kind.prototype);
    expect(access.get(result, "__proto__")).toStrictEqual(payload);
  });
});

describe.each(["__proto__", "constructor", "constructor.prototype"])("the path %s", (text) => {
  it.each([[{}], [[]], [new User()], [new Map()]])("leads nowhere in %o", (value) => {
    expect(getIn(value, text)).toBeUndefined();
    expect(access.popIn(value, `${text}.toString`)[0]).toBeUndefined();
    expect(text.split(".").reduce((view, key) => view?.[key], indifferent(value))).toBeUndefined();
  });

  it("is written as plain data", () => {
    const written = putIn({}, `${text}.polluted`, true);
    for (const result of [written, deepMerge({}, written), deepMerge(written, written)]) {
      expect(getIn(JSON.parse(JSON.stringify(result)), text)).toStrictEqual(payload);
    }
  });
});

describe.each([
  ["greet", /"greet" would hide a method of User/],
  [GREET, /"greet" would hide a method of User/],
  [LABEL, /"label" would hide an accessor of User/],
  ["constructor", /would hide a method/],
  ["toString", /would hide a method/],
])("data under %s does not hide a member", (key, message) => {
  it.each([
    (user) => put(user, key, 1),
    (user) => put(access.remove(access.remove(user, "a"), "b"), key, 1),
    (user) => putIn([user], [0, key], 1),
    (user) => rename(user, A, key),
    (user) => updateAll(user, (value, old) => entry(old === "a" ? key : old, value)),
    (user) => merge(user, { [key]: 1 }),
    (user) => deepMerge({ user }, { user: { [key]: { prototype: payload } } }),
  ])("%s", (call) => {
    expect(() => call(new User())).toThrow(message);
  });
});

it("defaults and conversions do not hide a member", () => {
  expect(defaults(new User(), { label: "x" }).label).toBe("user 1");
  expect(() => defaults(new User(), { greet: 1 })).toThrow(/would hide a method/);
  for (const convert of [toStringKeys, access.normalize]) {
    expect(() => convert(Object.assign(new User(), { [GREET]: 1 }))).toThrow(/would hide a method/);
  }
});

it("a function in a field is replaced only by a function", () => {
  class Button {
    a = 1;
    onClick = () => "clicked";
  }
  expect(() => merge(new Button(), { onClick: "text" })).toThrow(/would hide a method of Button/);
  expect(put(new Button(), "onClick", () => "other").onClick()).toBe("other");
  expect(updateAll(new Button(), String).onClick()).toBe("clicked");
});

it("no setter runs", () => {
  class Wrapper {
    inner = { a: 1 };
    set a(value) {
      this.inner.a = value;
    }
  }
  const wrapper = new Wrapper();
  expect(() => put(wrapper, A, 2)).toThrow(/would hide an accessor of Wrapper/);
  expect(wrapper.inner.a).toBe(1);
});
