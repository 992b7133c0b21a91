import { describeValue, listValues, quote } from "../errors.js";
import { isPlainObject, tagOf } from "../objects.js";
import { isContainer, isObject } from "./containers.js";

export function rejectArgument(what: string, wanted: string, found: unknown): never {
  const isBuiltIn = isObject(found) && !Array.isArray(found) && !isContainer(found);
  throw new TypeError(`${what} must be ${wanted}, not ${isBuiltIn ? `this ${tagOf(found)}` : describeValue(found)}.`);
}

const CONTAINER = "a plain object, a class instance or a Map";

/** Any object can be read, even one that cannot be copied, such as a URL or an Error. */
export function checkReadable(value: unknown): void {
  if (!isObject(value) || Array.isArray(value)) rejectArgument("The object", CONTAINER, value);
}

export function checkContainer(value: unknown, what = "The object"): void {
  if (!isContainer(value)) rejectArgument(what, CONTAINER, value);
}

/**
 * Rejects the extra arguments that a like-named function of another library would use, such as a third object to merge.
 * The key and the collection that `reduce` or `map` passes to its callback are allowed.
 */
export function checkNoExtra(signature: string, extra: readonly unknown[]): void {
  const isFromIteration = extra.length === 2 && !isObject(extra[0]) && isObject(extra[1]);
  const given = isFromIteration ? undefined : extra.find((argument) => argument !== undefined);
  if (given !== undefined)
    throw new TypeError(`${signature} takes no more arguments, but got ${describeValue(given)}.`);
}

export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== "function") rejectArgument(`The argument "${name}"`, "a function", value);
}

export function checkLevels(value: number, what: string): void {
  if (value !== Infinity && !(Number.isInteger(value) && value >= 0))
    rejectArgument(what, "a whole number or Infinity", value);
}

export function checkOptionNames(options: unknown, names: readonly string[]): void {
  if (!isPlainObject(options)) rejectArgument("The options", "a plain object", options);
  const misspelt = Object.keys(options).find((name) => !names.includes(name));
  if (misspelt !== undefined) {
    throw new TypeError(`There is no option ${quote(misspelt)}. The options are ${listValues(names)}.`);
  }
}
