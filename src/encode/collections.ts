// Writers of containers whose keys or length are data.
import { isMap, isPlainObject, tagOf } from "../objects.js";
import { copyItems, keyFor, type Members } from "./copiers.js";
import { nest } from "./nesting.js";
import { type Place, refuse, refuseMissing, refuseValue, type Write } from "./place.js";
import { Fit, type Writer } from "./writer.js";

export type WriteForStep = (step: string | number) => Write;

/** An object whose content is its properties, unlike an array, a `Date` or a `Map`. */
export function hasProperties(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || isPlainObject(value) || tagOf(value) === "Object";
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

export function tupleWriter(members: WriteForStep[]): Writer {
  const writeFor = (index: number): Write => members[index](index);
  const fill = (items: unknown[], place: Place): unknown[] =>
    items.length === members.length
      ? copyItems(items, place, writeFor, true, refuseMissing)
      : refuse(`Expected an array of length ${members.length}, found ${items.length}`, undefined, place);
  return container("an array", Array.isArray, fill);
}

export function recordWriter(writeFor: WriteForStep): Writer {
  const fill = (value: Members, place: Place): Members => {
    const copy: Members = {};
    for (const key of Object.keys(value)) copy[keyFor(key, place)] = writeFor(key)(value[key], key, place);
    return copy;
  };
  return container("an object", hasProperties, fill, (value) => (isPlainObject(value) ? Fit.Loose : Fit.Flawed));
}

export function mapWriter(writeFor: WriteForStep): Writer {
  return container<Map<unknown, unknown>>("a Map", isMap, (map, place) => {
    const copy: Members = {};
    for (const [key, held] of map) {
      if (typeof key !== "string") refuseValue("a string as a key of the Map", key ?? null, undefined, place);
      copy[keyFor(key, place, true)] = writeFor(key)(held, key, place);
    }
    return copy;
  });
}
