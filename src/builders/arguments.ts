// Run-time checks of the builders' arguments, for callers that TypeScript does not check.
import { describeValue } from "../errors.js";
import { isPlainObject } from "../objects.js";
import { isStandardSchema } from "../shape/definition.js";
import type { Fields } from "../shape/types.js";

export function requireArgument<Value>(builder: string, wanted: string, value: Value, isRight: boolean): Value {
  if (isRight) return value;
  throw new TypeError(`s.${builder}() takes ${wanted}, not ${describeValue(value)}.`);
}

export const requireFunction = <Value>(builder: string, value: Value): Value =>
  requireArgument(builder, "a function", value, typeof value === "function");

export const requireString = (builder: string, wanted: string, value: string): string =>
  requireArgument(builder, wanted, value, typeof value === "string");

export const requireFields = (builder: string, value: Fields): Fields => ({
  ...requireArgument(builder, "an object of shapes", value, isPlainObject(value) && !isStandardSchema(value)),
});

export function requireList<Item>(
  builder: string,
  wanted: string,
  value: readonly Item[],
  isRight: (item: Item) => boolean,
) {
  return [
    ...requireArgument(builder, wanted, value, Array.isArray(value) && value.length > 0 && [...value].every(isRight)),
  ];
}

/** The values of a TypeScript enum. For each numeric member it also has the reverse entry, such as `0: "Low"`. */
export function valuesOfEnum(members: Record<string, unknown>): unknown[] {
  const isReverse = (key: string, name: unknown): boolean =>
    typeof name === "string" && typeof members[name] === "number" && String(members[name]) === key;
  return [...new Set(Object.entries(members).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value])))];
}

/** The arguments after a builder's first, without the index and array that `list.map(builder)` passes. */
export function withoutMapArguments(first: unknown, rest: readonly unknown[]): readonly unknown[] {
  const [index, list] = rest;
  const isCallback =
    rest.length === 2 && typeof index === "number" && Array.isArray(list) && Object.is(list[index], first);
  return isCallback ? [] : rest;
}

/** The next index expected from `Array.from(list, builder)`. It persists between calls. */
let nextIndex = 0;

/**
 * Also drops the lone index that `Array.from(list, builder)` passes. An index counts up from 0, which tells it from a
 * mistake such as `s.array(item, 5)`.
 */
export function withoutCallbackArguments(first: unknown, rest: readonly unknown[]): readonly unknown[] {
  const isCounting = rest.length === 1 && (rest[0] === 0 || rest[0] === nextIndex);
  nextIndex = isCounting ? (rest[0] as number) + 1 : 0;
  return isCounting ? [] : withoutMapArguments(first, rest);
}

/** Drops the extra arguments of `map` and `Array.from`, for a builder that takes no number after its first argument. */
export function withoutIndex(first: unknown, rest: readonly unknown[]): readonly unknown[] {
  return rest.length === 1 && Number.isInteger(rest[0]) ? [] : withoutMapArguments(first, rest);
}

/** The arguments of a builder such as `s.string`, or none if it is the callback of `map` or of `Array.from`. */
export function unlessCallback(all: readonly unknown[]): readonly unknown[] {
  const [item, index] = all;
  if (all.length === 2 && typeof index === "number" && (item === undefined || typeof item === "string")) return [];
  return all.length === 3 && withoutMapArguments(item, all.slice(1)).length === 0 ? [] : all;
}
