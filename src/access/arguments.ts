import { describeValue, listValues, quote } from "../errors.js";
import { isPlainObject, tagOf } from "../objects.js";
import { isContainer, isObject } from "./containers.js";

export function refuse(what: string, wanted: string, found: unknown): never {
  const isBuiltIn = isObject(found) && !Array.isArray(found) && !isContainer(found);
  throw new TypeError(`${what} must be ${wanted}, not ${isBuiltIn ? `this ${tagOf(found)}` : describeValue(found)}.`);
}

const CONTAINER = "a plain object, a class instance or a Map";

/** Reading is allowed of more than copying is: a URL's getters, an Error's message. */
export function checkReadable(value: unknown): void {
  if (!isObject(value) || Array.isArray(value)) refuse("The object", CONTAINER, value);
}

export function checkContainer(value: unknown, what = "The object"): void {
  if (!isContainer(value)) refuse(what, CONTAINER, value);
}

export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== "function") refuse(`The argument "${name}"`, "a function", value);
}

export function checkLevels(value: number, what: string): void {
  if (value !== Infinity && !(Number.isInteger(value) && value >= 0)) refuse(what, "a whole number or Infinity", value);
}

export function checkOptionNames(options: unknown, names: readonly string[]): void {
  if (!isPlainObject(options)) refuse("The options", "a plain object", options);
  const misspelt = Object.keys(options).find((name) => !names.includes(name));
  if (misspelt !== undefined) {
    throw new TypeError(`There is no option ${quote(misspelt)}. The options are ${listValues(names)}.`);
  }
}
