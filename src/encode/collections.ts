// Writers of containers whose keys or length are data.
import { isMap, isPlainObject, tagOf } from "../objects.js";
import { copyItems, keyFor, type Members } from "./copiers.js";
import { describeProducer } from "./exotic.js";
import { reject, rejectMissing, rejectValue, type Write, type WriteFrame } from "./frame.js";
import { nest } from "./nesting.js";
import { Fit, type Writer } from "./writer.js";

export type WriteForStep = (step: string | number) => Write;

/** An object whose content is its properties, unlike an array, a `Date` or a `Map`. */
export function hasProperties(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || isPlainObject(value) || tagOf(value) === "Object";
}

/** Throws for a promise, a stream or an iterator, whose content is not in its properties. */
export function rejectProducer(value: Members, frame: WriteFrame): void {
  const producer = describeProducer(value);
  if (producer !== undefined) reject(`Expected an object, found ${producer}`, undefined, frame);
}

/** A writer of the containers that pass a test. */
export function container<Value>(
  expected: string,
  takes: (value: unknown) => boolean,
  fill: (value: Value, frame: WriteFrame) => unknown,
  fit: (value: Value, parent: WriteFrame) => Fit = () => Fit.Exact,
): Writer {
  return {
    expected,
    write: (value, step, parent) =>
      takes(value) ? nest(fill, value as Value, step, parent) : rejectValue(expected, value, step, parent),
    fit: (value, parent) => (takes(value) ? fit(value as Value, parent) : Fit.No),
  };
}

export function arrayWriter(writeFor: WriteForStep, itemsDiffer: boolean): Writer {
  return container<unknown[]>("an array", Array.isArray, (items, frame) =>
    copyItems(items, frame, writeFor, itemsDiffer, rejectMissing),
  );
}

/** The items after the first `minLength` are optional. Those at the end that have no value are left out. */
export function tupleWriter(members: WriteForStep[], minLength: number): Writer {
  const writeFor = (index: number): Write => members[index](index);
  const expected = minLength < members.length ? `${minLength} to ${members.length}` : minLength;
  const fill = (items: unknown[], frame: WriteFrame): unknown[] => {
    if (items.length < minLength || items.length > members.length) {
      reject(`Expected an array of length ${expected}, found ${items.length}`, undefined, frame);
    }
    const copy = Array.from(items, (item, index) =>
      item === undefined && index >= minLength ? undefined : writeFor(index)(item, index, frame),
    );
    while (copy.length > minLength && copy.at(-1) === undefined) copy.pop();
    return copy.includes(undefined) ? rejectMissing(copy.indexOf(undefined), frame) : copy;
  };
  return container("an array", Array.isArray, fill);
}

function checkKey(key: string, keys: Writer | undefined, frame: WriteFrame): void {
  if (keys !== undefined && keys.write(key, key, frame) !== key) reject("A check would change the key", key, frame);
}

export function recordWriter(writeFor: WriteForStep, keys: Writer | undefined): Writer {
  const fill = (value: Members, frame: WriteFrame): Members => {
    rejectProducer(value, frame);
    const copy: Members = {};
    for (const key of Object.keys(value)) {
      checkKey(key, keys, frame);
      copy[keyFor(key, frame)] = writeFor(key)(value[key], key, frame);
    }
    return copy;
  };
  return container("an object", hasProperties, fill, (value) => (isPlainObject(value) ? Fit.Loose : Fit.Flawed));
}

export function mapWriter(writeFor: WriteForStep, keys: Writer | undefined): Writer {
  return container<Map<unknown, unknown>>("a Map", isMap, (map, frame) => {
    const copy: Members = {};
    for (const [key, held] of map) {
      if (typeof key !== "string") rejectValue("a string as a key of the Map", key ?? null, undefined, frame);
      checkKey(key, keys, frame);
      copy[keyFor(key, frame, true)] = writeFor(key)(held, key, frame);
    }
    return copy;
  });
}
