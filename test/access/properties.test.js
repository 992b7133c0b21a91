import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as access from "../../src/access/index.js";
import { table } from "./samples.js";

const { deepMerge, get, getIn, has, indifferent, merge, popIn, put, putIn, remove, toStringKeys } = access;

class Bag {}

const NAMES = ["a", "b", "c", "__proto__", "prototype"];
const KINDS = {
  plain: (fields) => Object.fromEntries(fields),
  instance: (fields) => Object.setPrototypeOf(Object.fromEntries([...fields, ["id", 1]]), Bag.prototype),
  map: (fields) => new Map(fields),
};

const key = fc.constantFrom(...NAMES, ...NAMES.map((name) => table.existing(name)));
const { container, value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, false, 0, 1, "text"),
    fc.array(tie("value"), { maxLength: 2 }),
    tie("container"),
  ),
  container: fc
    .tuple(fc.constantFrom(...Object.values(KINDS)), fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }))
    .map(([make, fields]) => make(fields)),
}));

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20_240_229, numRuns: 300 });
const nameOf = (key) => key.description ?? key;
const isObject = (value) => typeof value === "object" && value !== null;
const fieldsOf = (object) =>
  object instanceof Map ? [...object] : Reflect.ownKeys(object).map((key) => [key, object[key]]);

/** The value as JSON data, by the plainest means: strings first, so that tokens overwrite them. */
function model(value) {
  if (Array.isArray(value)) return value.map(model);
  if (!isObject(value)) return value;
  const fields = fieldsOf(value).sort(([a], [b]) => (typeof a === "symbol") - (typeof b === "symbol"));
  return Object.fromEntries(fields.map(([key, child]) => [nameOf(key), model(child)]));
}

function mergeModels(a, b) {
  if (![a, b].every((side) => isObject(side) && !Array.isArray(side))) return b;
  const merged = Object.entries(b).map(([name, child]) => [name, mergeModels(new Map(fieldsOf(a)).get(name), child)]);
  return Object.fromEntries([...Object.entries(a), ...merged]);
}

const expectModel = (actual, expected) => expect(isDeepStrictEqual(actual, expected)).toBe(true);

it("put leaves one entry for the name, and put and remove leave the other names alone", () => {
  check(container, key, value, (object, key, child) => {
    const others = (result) => fieldsOf(result).filter(([other]) => nameOf(other) !== nameOf(key));
    const result = put(object, key, child);
    expect(get(result, nameOf(key))).toBe(child);
    expect(fieldsOf(result)).toHaveLength(others(object).length + 1);
    expectModel(others(result), others(object));
    expectModel(fieldsOf(remove(result, key)), others(object));
    expect(has(remove(object, key), key)).toBe(false);
  });
});

it("toStringKeys and the view serialise as the model does", () => {
  check(value, (value) => {
    for (const convert of [toStringKeys, indifferent]) {
      expectModel(JSON.parse(JSON.stringify(convert(value))), model(value));
    }
  });
});

it("merging does not depend on the kinds of keys and containers", () => {
  check(container, container, (a, b) => {
    expectModel(model(merge(a, b)), { ...model(a), ...model(b) });
    expectModel(model(deepMerge(a, b)), mergeModels(model(a), model(b)));
  });
});

it("getIn and popIn find what putIn wrote", () => {
  check(container, fc.array(key, { minLength: 1, maxLength: 4 }), (object, steps) => {
    const onTheWay = steps.map((_, length) => getIn(object, steps.slice(0, length)) ?? {});
    fc.pre(onTheWay.every((parent) => isObject(parent) && !Array.isArray(parent)));
    const [old, rest] = popIn(putIn(object, steps, "mark"), steps.map(nameOf));
    expect([old, getIn(rest, steps)]).toEqual(["mark", undefined]);
  });
});

it("no helper changes its arguments or makes a token", () => {
  const dump = (value) =>
    isObject(value) ? [Object.getPrototypeOf(value), fieldsOf(value).map(([key, child]) => [key, dump(child)])] : value;
  check(container, container, key, key, (a, b, from, to) => {
    const before = [dump(a), dump(b), table.stats()];
    for (const call of [merge, deepMerge, access.defaults]) call(a, b);
    for (const call of [toStringKeys, access.normalize, access.toPlain, access.cutDepth]) call(a);
    for (const call of [put, access.putIf, access.pop]) call(a, from, b);
    access.rename(a, from, to);
    access.take(a, [from, to]);
    access.updateAll(a, () => b);
    access.update(put(a, from, 1), from, () => b);
    putIn(a, [from], b);
    popIn(a, [from, to]);
    expectModel([dump(a), dump(b), table.stats()], before);
  });
});
