// The helpers for one level of one object.

import { DecodeError, describeValue } from "../errors.js";
import { isInstance, isMap, tagOf } from "../objects.js";
import { checkContainer, checkFunction, checkNoExtra, checkReadable, rejectArgument } from "./arguments.js";
import { type Field, fieldsByName, fieldsOf, findKey, keyFinder, keysOf, prefersTokens, read } from "./containers.js";
import { fill, rebuild, replaceNames } from "./copy.js";
import { checkedName, isToken, type Key, KeyError, nameOf } from "./keys.js";
import type { NoAny, Normalized, Plain, Rekeyed, Renamed, Taken, ValueAt, ValueOf, With, Without } from "./types.js";

/** The value of a key, whether it is stored as a token or a string. `fallback` if it is absent. */
export function get<O extends object, K extends Key, Fallback = undefined>(
  object: O,
  key: K,
  fallback?: Fallback,
): ValueAt<O, K, NoInfer<NoAny<Fallback>>>;
export function get(object: object, key: Key, fallback?: unknown): unknown {
  checkReadable(object);
  const found = findKey(object, key);
  return found === undefined ? fallback : read(object, found);
}

/** Like {@link get}, but throws a {@link KeyError} if the key is absent. */
export function getOrThrow<O extends object, K extends Key>(object: O, key: K): ValueAt<O, K>;
export function getOrThrow(object: object, key: Key, ...extra: unknown[]): unknown {
  checkNoExtra("getOrThrow(object, key)", extra);
  checkReadable(object);
  return read(object, requireKey(object, key));
}

function requireKey(object: object, key: Key): Key {
  const found = findKey(object, key);
  if (found === undefined) throw new KeyError(key, keysOf(object));
  return found;
}

/** Whether the key is present, as a token or a string. */
export function has(object: object, key: Key): boolean;
export function has(object: object, key: Key, ...extra: unknown[]): boolean {
  checkNoExtra("has(object, key)", extra);
  checkReadable(object);
  return findKey(object, key) !== undefined;
}

/**
 * A copy with the key set. A token is stored as a token if the object is empty or most of its keys are tokens.
 * A string is stored as a string, unless the object already has the token of that name.
 */
export function put<O extends object, K extends Key, Value>(object: O, key: K, value: Value): With<O, K, Value>;
export function put(object: object, key: Key, value: unknown): object {
  checkContainer(object);
  const name = checkedName(key);
  const stored = typeof key === "string" ? findKey(object, key) : prefersTokens(object) ? key : name;
  return replaceNames(object, [name], [stored ?? name, value]);
}

/** {@link put} if `when` is true or returns true for the value. By default, unless the value is `null` or `undefined`. */
export function putIf<O extends object, K extends Key, Value>(
  object: O,
  key: K,
  value: Value,
  when?: boolean | ((value: Value) => boolean),
): NoAny<O> | With<O, K, Value>;
export function putIf(
  object: object,
  key: Key,
  value: unknown,
  when: boolean | ((value: unknown) => boolean) = value !== null && value !== undefined,
): unknown {
  return putIfLazy(object, key, () => value, typeof when === "function" ? () => when(value) : when);
}

/** {@link put} with the result of `make`, which is called only if `when` is true or returns true. */
export function putIfLazy<O extends object, K extends Key, Value>(
  object: O,
  key: K,
  make: () => Value,
  when: boolean | (() => boolean),
): NoAny<O> | With<O, K, Value>;
export function putIfLazy(object: object, key: Key, make: () => unknown, when: boolean | (() => boolean)): unknown {
  checkContainer(object);
  checkedName(key);
  checkFunction(make, "make");
  if (typeof when !== "boolean" && typeof when !== "function") {
    rejectArgument('The argument "when"', "a boolean or a function", when);
  }
  return (typeof when === "function" ? when() : when) ? put(object, key, make()) : object;
}

/** A copy with `change` applied to the key's value. Throws a {@link KeyError} if the key is absent. */
export function update<O extends object, K extends Key, Value>(
  object: O,
  key: K,
  change: (value: ValueAt<O, K>) => Value,
): With<O, K, Value>;
export function update(object: object, key: Key, change: (value: never) => unknown, ...extra: unknown[]): object {
  checkNoExtra("update(object, key, change)", extra);
  checkContainer(object);
  checkFunction(change, "change");
  const found = requireKey(object, key);
  return replaceNames(object, [nameOf(key)], [found, change(read(object, found) as never)]);
}

/** A new key and value, for {@link updateAll}. */
export interface Entry<Value = unknown> {
  readonly key: Key;
  readonly value: Value;
  readonly [Symbol.toStringTag]: "DecantEntry";
}

/** Return this from the function of {@link updateAll} to change the key as well as the value. */
export function entry<Value>(key: Key, value: Value): Entry<NoAny<Value>>;
export function entry(key: Key, value: unknown): Entry {
  checkedName(key);
  return { key, value, [Symbol.toStringTag]: "DecantEntry" };
}

function isEntry(value: unknown): value is Entry {
  return tagOf(value) === "DecantEntry";
}

/** A copy with each value replaced by what `change` returns: a value or an {@link entry}. */
export function updateAll<O extends object, Result>(
  object: O,
  change: (value: ValueOf<O>, key: O extends ReadonlyMap<infer K, unknown> ? NoAny<K> : Key) => Result,
): Rekeyed<O, NoAny<Result extends Entry<infer Value> ? Value : Result>>;
export function updateAll(object: object, change: (value: never, key: never) => unknown): object {
  checkContainer(object);
  checkFunction(change, "change");
  const origins = new Map<unknown, unknown>();
  const fields = [...fieldsByName(object)].map(([oldName, [key, value]]): Field => {
    const isData = typeof oldName !== "symbol" && !(typeof value === "function" && isInstance(object));
    const result = isData ? change(value as never, key as never) : value;
    const field: Field = isEntry(result) ? [result.key, result.value] : [key, result];
    const name = nameOf(field[0]);
    if (origins.has(name)) {
      const [first, second, both] = [origins.get(name), oldName, name].map(describeValue);
      const problem = `The keys ${first} and ${second} both become ${both}`;
      throw new DecodeError({ code: "KEY_COLLISION", problem }, [String(oldName)]);
    }
    origins.set(name, oldName);
    return field;
  });
  return rebuild(object, fields);
}

/** The object without the key, in either form. */
export function remove<O extends object, K extends Key>(object: O, key: K): Without<O, K>;
export function remove(object: object, key: Key, ...extra: unknown[]): object {
  checkNoExtra("remove(object, key)", extra);
  checkContainer(object);
  return has(object, key) ? replaceNames(object, [nameOf(key)]) : object;
}

/** The results of {@link get} and {@link remove}, as a pair. */
export function pop<O extends object, K extends Key, Fallback = undefined>(
  object: O,
  key: K,
  fallback?: Fallback,
): [value: ValueAt<O, K, NoInfer<NoAny<Fallback>>>, rest: Without<O, K>];
export function pop(object: object, key: Key, fallback?: unknown): [unknown, unknown] {
  return [get(object, key, fallback), remove(object, key)];
}

/** The values that are present, under the keys as given: a Map from a Map, and otherwise a plain object. */
export function take<O extends object, const K extends Key>(object: O, keys: Iterable<K> & object): Taken<O, K>;
export function take(object: object, keys: Iterable<Key>, ...extra: unknown[]): object {
  checkNoExtra("take(object, keys)", extra);
  checkReadable(object);
  if (typeof keys === "string" || typeof keys?.[Symbol.iterator] !== "function")
    rejectArgument("The keys", "a list", keys);
  const find = keyFinder(object);
  const fields: Field[] = [];
  for (const key of new Set(keys)) {
    const found = find(key);
    if (found !== undefined) fields.push([key, read(object, found)]);
  }
  return isMap(object) ? new Map(fields) : fill({}, fields);
}

/**
 * The object with the value of `from` moved to `to`, at the same position, replacing what `to` held. The new key is
 * a token if the old one was, and `to` is a token or the object has a token of that name.
 */
export function rename<O extends object, From extends Key, To extends Key>(
  object: O,
  from: From,
  to: To,
): Renamed<O, From, To>;
export function rename(object: object, from: Key, to: Key): object {
  checkContainer(object);
  const name = checkedName(to);
  const found = findKey(object, from);
  if (found === undefined) return object;
  const token = typeof to === "symbol" ? to : findKey(object, to);
  const field: Field = [typeof found === "symbol" ? (token ?? name) : name, read(object, found)];
  return replaceNames(object, [nameOf(from), name], field);
}

/** The object with only string keys if it has both kinds, and otherwise as it is. One level only. */
export function normalize<O extends object>(object: O): Normalized<O>;
export function normalize(object: object): object {
  checkContainer(object);
  const keys = keysOf(object);
  if (!keys.some(isToken) || !keys.some((key) => typeof key === "string")) return object;
  return rebuild(
    object,
    [...fieldsByName(object)].map(([name, [, value]]) => [name, value]),
  );
}

/** The fields of an instance or a Map as a plain object, one level only. `null` and `undefined` pass through. */
export function toPlain<T extends object | null | undefined>(instance: T): Plain<T>;
export function toPlain(instance: object | null | undefined): unknown {
  if (instance === null || instance === undefined) return instance;
  checkContainer(instance, "The instance");
  return fill({}, fieldsOf(instance));
}
