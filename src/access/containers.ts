// Reads plain objects, class instances and Maps alike.

import { findProperty, isInstance, isMap, isPlainObject } from "../objects.js";
import { checkedName, isToken, type Key, nameOf } from "./keys.js";

/** A key as it is stored, with its value. A Map's key may be anything. */
export type Field = [key: unknown, value: unknown];

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isContainer(value: unknown): value is object {
  return isPlainObject(value) || isMap(value) || isInstance(value);
}

/** Whether a deep helper descends into a value. An instance with no fields has only private state, so it is a leaf. */
export function hasVisibleState(value: unknown): value is object {
  return isPlainObject(value) || isMap(value) || (isInstance(value) && keysOf(value).length > 0);
}

export function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

export function keysOf(container: object): unknown[] {
  if (isMap(container)) return [...container.keys()];
  return [...Object.keys(container), ...symbolsOf(container)];
}

function symbolsOf(object: object): symbol[] {
  return Object.getOwnPropertySymbols(object).filter((key) => isEnumerable(object, key));
}

export function read(container: object, key: unknown): unknown {
  return isMap(container) ? container.get(key) : Reflect.get(container, key as PropertyKey);
}

/** Every field, even a string key that a token of the same name shadows. */
export function fieldsOf(container: object): Field[] {
  return isMap(container) ? [...container] : keysOf(container).map((key) => [key, Reflect.get(container, key as Key)]);
}

/** One field for each name. A token shadows the string of its name. */
export function fieldsByName(container: object): Map<unknown, Field> {
  const byName = new Map<unknown, Field>();
  for (const field of fieldsOf(container)) {
    const name = nameOf(field[0]);
    if (!isToken(byName.get(name)?.[0])) byName.set(name, field);
  }
  return byName;
}

function tokensOf(container: object): (symbol & { description: string })[] {
  if (!isContainer(container)) return [];
  return (isMap(container) ? keysOf(container) : symbolsOf(container)).filter(isToken);
}

function holdsString(container: object, name: string): boolean {
  if (isMap(container)) return container.has(name);
  if (Object.hasOwn(container, name)) return true;
  // A class's getter counts, but not `__proto__`, the getter of `Object.prototype`.
  const inherited = findProperty(container, name);
  return inherited?.get !== undefined && Object.getPrototypeOf(inherited.holder) !== null;
}

function holdsToken(container: object, token: symbol): boolean {
  return isMap(container) ? container.has(token) : isEnumerable(container, token);
}

function findStoredKey(container: object, key: Key, tokenNamed: (name: string) => symbol | undefined): Key | undefined {
  const name = checkedName(key);
  if (typeof key === "symbol" && holdsToken(container, key)) return key;
  return tokenNamed(name) ?? (holdsString(container, name) ? name : undefined);
}

/** The stored key with this key's name, if there is one. A token shadows a string. */
export function findKey(container: object, key: Key): Key | undefined {
  return findStoredKey(container, key, (name) => tokensOf(container).find((token) => token.description === name));
}

/** {@link findKey} for many keys: the tokens are listed once. */
export function keyFinder(container: object): (key: Key) => Key | undefined {
  // Reversed, so that the first token wins if two tables have the same name.
  const tokens = new Map(
    tokensOf(container)
      .reverse()
      .map((token) => [token.description, token]),
  );
  return (key) => findStoredKey(container, key, (name) => tokens.get(name));
}

/** Whether a token that is put into this container stays a token. */
export function prefersTokens(container: object): boolean {
  const keys = keysOf(container);
  const tokens = keys.filter(isToken).length;
  const strings = keys.filter((key) => typeof key === "string").length;
  return strings === 0 || tokens > strings;
}
