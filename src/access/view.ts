import { describeValue, listValues } from "../errors.js";
import { convertKey, KEY_STYLES, type KeyConversion } from "../keys/convert.js";
import { findProperty, isInstance, isMap, propertyOf, safeDescriptor } from "../objects.js";
import { checkOptionNames, rejectArgument } from "./arguments.js";
import { isContainer, isEnumerable, keyFinder, keysOf, read } from "./containers.js";
import { type Key, nameOf } from "./keys.js";
import type { View } from "./types.js";

/** Options of {@link indifferent}. */
export interface IndifferentOptions {
  /** Other spellings to try, in order, for a key that is not found: functions of its name, or key styles. */
  keyTransforms?: readonly KeyConversion[] | undefined;
}

// Node prints a proxy's target without asking the proxy.
const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/**
 * A read-only view of a value at every depth, on which a token and its name read the same. Nothing is copied.
 * A Map's entries read as properties.
 */
export function indifferent<T>(value: T, options?: IndifferentOptions): View<T>;
export function indifferent(value: unknown, options: IndifferentOptions = {}): unknown {
  checkOptionNames(options, ["keyTransforms"]);
  const transforms = checkedTransforms(propertyOf(options, "keyTransforms") ?? []);
  const views = new WeakMap<object, object>();
  function viewOf(source: unknown): unknown {
    if (!Array.isArray(source) && !isContainer(source)) return source;
    if (!views.has(source)) {
      // The target is a dummy: proxy invariants forbid returning views for the properties of a frozen target.
      const target = Object.assign(Array.isArray(source) ? [] : {}, { [INSPECT]: () => source });
      views.set(source, new Proxy(target, createHandler(source, transforms, viewOf)));
    }
    return views.get(source);
  }
  return viewOf(value);
}

function checkedTransforms(transforms: readonly KeyConversion[]): KeyConversion[] {
  if (!Array.isArray(transforms)) rejectArgument('The option "keyTransforms"', "an array", transforms);
  return Array.from(transforms, (transform) =>
    typeof transform === "function" || KEY_STYLES.includes(transform)
      ? transform
      : rejectArgument('Each of "keyTransforms"', `a function or one of ${listValues(KEY_STYLES)}`, transform),
  );
}

function rejectChange(_target: object, key?: unknown): never {
  const what = typeof key === "string" || typeof key === "symbol" ? describeValue(nameOf(key)) : "it";
  throw new TypeError(`The view is read-only, so ${what} cannot be changed. Use put or putIn to get a changed copy.`);
}

function createHandler(
  source: object,
  transforms: readonly KeyConversion[],
  viewOf: (child: unknown) => unknown,
): ProxyHandler<object> {
  const isArray = Array.isArray(source);
  const prototype: object | null = isMap(source) ? Object.prototype : Object.getPrototypeOf(source);
  const find = keyFinder(source);

  /** `constructor` is left out, because it leads to a prototype that can be written to. */
  function methodNamed(name: Key): unknown {
    const method: unknown = prototype && name !== "constructor" && findProperty(prototype, name)?.value;
    return typeof method === "function" ? method : undefined;
  }

  /** The stored key that a property reads. Neither a token nor another spelling hides a class's method. */
  function resolve(key: Key): Key | undefined {
    const name = nameOf(key);
    if (typeof name === "symbol") return !isMap(source) && Object.hasOwn(source, name) ? name : undefined;
    if (isInstance(source) && methodNamed(name) && !Object.hasOwn(source, name)) return undefined;
    const found = find(key);
    if (found !== undefined || isArray || methodNamed(name)) return found;
    for (const transform of transforms) {
      const spelling = convertKey(name, transform);
      if (typeof spelling !== "string") rejectArgument("The result of a key transform", "a string", spelling);
      const other = find(spelling);
      if (other !== undefined) return other;
    }
    return undefined;
  }

  return {
    get(_, key) {
      const found = resolve(key);
      return found === undefined ? methodNamed(nameOf(key)) : viewOf(read(source, found));
    },
    has: (_, key) => resolve(key) !== undefined || methodNamed(nameOf(key)) !== undefined,
    ownKeys() {
      if (isArray) return Object.getOwnPropertyNames(source);
      return [...new Set(keysOf(source).map(nameOf))].filter((name) => typeof name === "string");
    },
    getOwnPropertyDescriptor(_, key) {
      // Proxy invariants require `length` to be writable and not configurable, as it is on the target.
      if (isArray && key === "length") return safeDescriptor({ value: source.length, writable: true });
      const found = typeof key === "string" ? find(key) : undefined;
      if (found === undefined || !(isMap(source) || isEnumerable(source, found))) return undefined;
      return safeDescriptor({ value: viewOf(read(source, found)), enumerable: true, configurable: true });
    },
    getPrototypeOf: () => prototype,
    set: rejectChange,
    defineProperty: rejectChange,
    deleteProperty: rejectChange,
    setPrototypeOf: rejectChange,
    preventExtensions: rejectChange,
  };
}
