import { describeValue, listValues, quote } from "../errors.js";

/** A token or a string. A token and the string of its name are twins: either finds the other's value. */
export type Key = string | symbol;

/**
 * The helpers are given no table, so any symbol that a table could have made counts: one with a description that
 * is neither registered nor one of the language's own, such as `Symbol.iterator`.
 */
export function isToken(value: unknown): value is symbol & { description: string } {
  if (typeof value !== "symbol" || value.description === undefined || Symbol.keyFor(value) !== undefined) return false;
  return !value.description.startsWith("Symbol.") || Reflect.get(Symbol, value.description.slice(7)) !== value;
}

/** What twins have in common: a token's name, or any other key itself. */
export function nameOf<K>(key: K): K | string {
  return isToken(key) ? key.description : key;
}

/** The name of a key that a caller passed. */
export function checkedName(key: unknown): string {
  const name = nameOf(key);
  if (typeof name !== "string") throw new TypeError(`A key is a token or a string, not ${describeValue(key)}.`);
  return name;
}

/** A key had to be present, and neither twin was. */
export class KeyError extends Error {
  /** The key as it was asked for. */
  readonly key: Key;

  constructor(key: Key, present: readonly unknown[] = []) {
    const others = present.length > 0 ? ` The keys are ${listValues(present.map(nameOf))}.` : "";
    super(`There is no key ${quote(checkedName(key))}.${others}`);
    this.key = key;
  }
}
Object.defineProperty(KeyError.prototype, "name", { value: "KeyError", writable: true, configurable: true });
