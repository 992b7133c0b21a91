import { describeValue, listValues, quote } from "../errors.js";
import { defineProperty } from "../objects.js";

/** A token or a string. A token and the string of its name count as the same key. */
export type Key = string | symbol;

/**
 * The helpers have no table to ask, so any symbol with a description counts as a token. The exceptions are registered
 * symbols and well-known ones, such as `Symbol.iterator`.
 */
export function isToken(value: unknown): value is symbol & { description: string } {
  if (typeof value !== "symbol" || value.description === undefined || Symbol.keyFor(value) !== undefined) return false;
  return !value.description.startsWith("Symbol.") || Reflect.get(Symbol, value.description.slice(7)) !== value;
}

/** A token's name. Any other key is its own name. */
export function nameOf<K>(key: K): K | string {
  return isToken(key) ? key.description : key;
}

/** The name of a key that a caller passed. */
export function checkedName(key: unknown): string {
  const name = nameOf(key);
  if (typeof name !== "string") throw new TypeError(`A key is a token or a string, not ${describeValue(key)}.`);
  return name;
}

/** A required key is absent. */
export class KeyError extends Error {
  /** The key as it was asked for. */
  readonly key: Key;

  constructor(key: Key, present: readonly unknown[] = []) {
    const others = present.length > 0 ? ` The keys are ${listValues(present.map(nameOf))}.` : "";
    super(`There is no key ${quote(checkedName(key))}.${others}`);
    this.key = key;
  }
}
defineProperty(KeyError.prototype, "name", { value: "KeyError", writable: true, configurable: true });
