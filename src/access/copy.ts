// Every object that a helper returns is built here, by defining properties and never by assigning them.

import { describeValue, printable } from "../errors.js";
import { copyProperties, defineOwn, defineProperty, findProperty, isMap, isPlainObject, tagOf } from "../objects.js";
import { type Field, fieldsOf, isContainer, isEnumerable } from "./containers.js";
import { type Key, nameOf } from "./keys.js";

/** A container with the kind and prototype of `source`, holding `fields`. */
export function rebuild(source: object, fields: readonly Field[]): object {
  if (!isContainer(source)) {
    throw new TypeError(
      `Only a plain object, a class instance or a Map can be copied with changes, not this ${printable(tagOf(source), 40)}.`,
    );
  }
  const prototype: object | null = Object.getPrototypeOf(source);
  if (isMap(source)) {
    const copy = copyProperties(new Map(fields), source);
    return Object.setPrototypeOf(copy, prototype);
  }
  if (!isPlainObject(source)) for (const field of fields) checkNotShadowing(source, field);
  const copy = fill(Object.create(prototype), fields);
  for (const key of Reflect.ownKeys(source)) {
    if (isEnumerable(source, key)) continue;
    const hidden = Object.hasOwn(copy, key) ? { enumerable: false } : Object.getOwnPropertyDescriptor(source, key);
    defineProperty(copy, key, { ...hidden, configurable: true });
  }
  return copy;
}

/** Defines fields on a new object. */
export function fill(target: object, fields: readonly Field[]): object {
  for (const [key, value] of fields) {
    if (typeof key !== "string" && typeof key !== "symbol" && typeof key !== "number") {
      throw new TypeError(`A Map's key cannot become an object's key when it is ${describeValue(key)}.`);
    }
    if (Object.hasOwn(target, key)) {
      throw new TypeError(`Two of a Map's keys would become the one key ${describeValue(String(key))} of an object.`);
    }
    defineOwn(target, key, value);
  }
  return target;
}

/** A copy without the keys that have these `names`. `field` takes the position of the first of them, or goes last. */
export function replaceNames(source: object, names: readonly unknown[], field?: Field): object {
  const isReplaced = (key: unknown): boolean => names.includes(nameOf(key));
  const all = fieldsOf(source);
  const position = all.findIndex(([key]) => isReplaced(key));
  const kept = all.filter(([key]) => !isReplaced(key));
  if (field) kept.splice(position < 0 ? kept.length : position, 0, field);
  const copy = rebuild(source, kept);
  // `rebuild` copies non-enumerable properties, so any with these names must still be deleted.
  if (!isMap(copy)) for (const name of names) if (name !== field?.[0]) Reflect.deleteProperty(copy, name as string);
  return copy;
}

/** Rejects a field that would shadow a method or an accessor. Calling a setter instead could change the original. */
function checkNotShadowing(instance: object, [key, value]: Field): void {
  const isOwn = Object.hasOwn(instance, key as Key);
  const name = nameOf(key) as Key;
  const member = findProperty(instance, isOwn ? (key as Key) : name);
  if (member === undefined || name === "__proto__") return;
  const isMethod = typeof member.value === "function";
  if (isOwn ? isMethod && typeof value !== "function" : isMethod || !("value" in member)) {
    const className = printable(String(Object.getPrototypeOf(instance).constructor?.name || "its class"), 40);
    throw new TypeError(
      `The key ${describeValue(name)} would hide ${isMethod ? "a method" : "an accessor"} of ${className}. ` +
        "Leave that key out, or use toPlain first.",
    );
  }
}
