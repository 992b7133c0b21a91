import { inspect } from "node:util";
import { expect, it } from "vitest";
import { getIn, indifferent, putIn } from "../../src/access/index.js";
import { A, B, C, GREET, LABEL, mapOf, nest, Secret, User } from "./samples.js";

it("reads a token or a string at any depth, also of a frozen value", () => {
  const view = indifferent(Object.freeze({ a: 0, [A]: Object.freeze([{ b: mapOf({ [C]: 3 }) }]) }));
  expect(view.a).toBe(view[A]);
  expect([view.a[0][B].c, view[A][0].b[C], view.c]).toEqual([3, 3, undefined]);
  expect([A in view, "a" in view, B in view]).toEqual([true, true, false]);
});

it("tries each transform in turn on a key that is not found", () => {
  const keyTransforms = [(key) => key.toLowerCase(), "snake"];
  const view = indifferent({ a: { [B]: 1 }, C: 2, c: 3, userid: 4, user_id: 5, full_name: 6 }, { keyTransforms });
  expect([view.A.B, view.C, view.userId, view.fullName, view.other]).toEqual([1, 2, 4, 6, undefined]);
  expect("A" in view).toBe(true);
});

it("lists, spreads, prints and serialises under string keys", () => {
  const source = { a: 0, [A]: [{ [B]: 1 }], c: mapOf({ [C]: 2 }) };
  const view = indifferent(source);
  expect(Reflect.ownKeys({ ...view })).toEqual(["a", "c"]);
  expect(JSON.stringify(view)).toBe('{"a":[{"b":1}],"c":{"c":2}}');
  expect(inspect(view)).toBe(inspect(source));
  expect(String(view)).toBe("[object Object]");
});

it("keeps arrays as arrays", () => {
  const view = indifferent([{ [A]: 1 }, { a: 2 }]);
  expect(Array.isArray(view)).toBe(true);
  expect([view.length, view.at(-1)[A], Object.keys(view)]).toEqual([2, 2, ["0", "1"]]);
  expect(view.map((item) => item.a)).toStrictEqual([1, 2]);
  expect([...view][0].a).toBe(1);
});

it("keeps an instance's class, getters and methods", () => {
  const source = Object.assign(new User(), { [GREET]: "data", tostring: "data" });
  const view = indifferent(source, { keyTransforms: ["lower"] });
  expect(view).toBeInstanceOf(User);
  expect([view[LABEL], view.greet(), view.toString()]).toEqual(["user 1", "hello 1", "[object Object]"]);
  expect(indifferent({ b: new Secret() }).b[A]).toBe(7);
});

it("gives scalars and built-in objects as they are", () => {
  const date = new Date(0);
  expect(indifferent({ [A]: date }).a).toBe(date);
  expect(indifferent(null)).toBe(null);
});

it.each([
  (view) => Object.assign(view, { c: 1 }),
  (view) => Object.assign(view.a[0], { [B]: 2 }),
  (view) => Object.assign(Object.getOwnPropertyDescriptor(view, "a").value, [1]),
  (view) => delete view.a,
  (view) => view.a.push(1),
  (view) => Object.defineProperty(view, "c", { value: 1 }),
  (view) => Object.setPrototypeOf(view, null),
  (view) => Object.freeze(view),
])("refuses %s", (change) => {
  const source = { a: [{ b: 1 }] };
  expect(() => change(indifferent(source))).toThrow(/The view is read-only/);
  expect(source).toStrictEqual({ a: [{ b: 1 }] });
});

it("works with the other helpers", () => {
  expect(JSON.stringify(putIn(indifferent({ [A]: [1, 2] }), "a[0]", 3))).toBe('{"a":[3,2]}');
});

it("takes a cyclic or very deep value, since it walks nothing", () => {
  const source = {};
  source[A] = source;
  const view = indifferent(source);
  expect(view.a.a === view).toBe(true);
  expect(getIn(indifferent(nest(20_000)), Array(20_000).fill(A))).toBe(1);
});

it("names a bad option", () => {
  expect(() => indifferent({}, { transforms: [] })).toThrow(/no option "transforms"/);
  expect(() => indifferent({}, { keyTransforms: "lower" })).toThrow(/must be an array/);
  expect(() => indifferent({}, { keyTransforms: ["upper"] })).toThrow(/a function or one of "camel"/);
  expect(() => indifferent({}, { keyTransforms: [() => 1] }).a).toThrow(/key transform must be a string, not 1/);
});
