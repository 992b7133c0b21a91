// Writers of containers whose keys or length are data.
import { isMap, isPlainObject, tagOf } from "../objects.js";
import { copyItems, keyFor, type Members } from "./copiers.js";
import { describeProducer } from "./exotic.js";
import { nest } from "./nesting.js";
import { type Place, refuse, refuseMissing, refuseValue, type Write } from "./place.js";
import { Fit, type Writer } from "./writer.js";

export type WriteForStep = (step: string | number) => Write;

/** An object whose content is its properties, unlike an array, a `Date` or a `Map`. */
export function hasProperties(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || isPlainObject(value) || tagOf(value) === "Object";
}

export function refuseProducer(value: Members, place: Place): void {
  const producer = describeProducer(value);
  if (producer !== undefined) refuse(`Expected an object, found ${producer}`, undefined, place);
}

/** A writer of the containers that pass a test. */
export function container<Value>(
  expected: string,
  takes: (value: unknown) => boolean,
  fill: (value: Value, place: Place) => unknown,
  fit: (value: Value, parent: Place) => Fit = () => Fit.Exact,
): Writer {
  return {
    expected,
    write: (value, step, parent) =>
      takes(value) ? nest(fill, value as Value, step, parent) : refuseValue(expected, value, step, parent),
    fit: (value, parent) => (takes(value) ? fit(value as Value, parent) : Fit.No),
  };
}

export function arrayWriter(writeFor: WriteForStep, itemsDiffer: boolean): Writer {
  return container<unknown[]>("an array", Array.isArray, (items, place) =>
    copyItems(items, place, writeFor, itemsDiffer, refuseMissing),
  );
}

/** The items after the first `minLength` are optional. Those at the end that have no value are left out. */
export function tupleWriter(members: WriteForStep[], minLength: number): Writer {
  const writeFor = (index: number): Write => members[index](index);
  const expected = minLength < members.length ? `${minLength} to ${members.length}` : minLength;
  const fill = (items: unknown[], place: Place): unknown[] => {
    if (items.length < minLength || items.length > members.length) {
      refuse(`Expected an array of length ${expected}, found ${items.length}`, undefined, place);
    }
    const copy = Array.from(items, (item, index) =>
      item === undefined && index >= minLength ? undefined : writeFor(index)(item, index, place),
    );
    while (copy.length > minLength && copy.at(-1) === undefined) copy.pop();
    return copy.includes(undefined) ? refuseMissing(copy.indexOf(undefined), place) : copy;
  };
  return container("an array", Array.isArray, fill);
}

function checkKey(key: string, keys: Writer | undefined, place: Place): void {
  if (keys !== undefined && keys.write(key, key, place) !== key) refuse("A check would change the key", key, place);
}

export function recordWriter(writeFor: WriteForStep, keys: Writer | undefined): Writer {
  const fill = (value: Members, place: Place): Members => {
    refuseProducer(value, place);
    const copy: Members = {};
    for (const key of Object.keys(value)) {
      checkKey(key, keys, place);
      copy[keyFor(key, place)] = writeFor(key)(value[key], key, place);
    }
    return copy;
  };
  return container("an object", hasProperties, fill, (value) => (isPlainObject(value) ? Fit.Loose : Fit.Flawed));
}

export function mapWriter(writeFor: WriteForStep, keys: Writer | undefined): Writer {
  return container<Map<unknown, unknown>>("a Map", isMap, (map, place) => {
    const copy: Members = {};
    for (const [key, held] of map) {
      if (typeof key !== "string") refuseValue("a string as a key of the Map", key ?? null, undefined, place);
      checkKey(key, keys, place);
      copy[keyFor(key, place, true)] = writeFor(key)(held, key, place);
    }
    return copy;
  });
}
