import { checkContainer, checkLevels, checkNoExtra } from "./arguments.js";
import { type Field, fieldsByName, fieldsOf, hasVisibleState, keyFinder, keysOf, prefersTokens } from "./containers.js";
import { rebuild } from "./copy.js";
import { isToken, nameOf } from "./keys.js";
import type { DeepMerged, Defaulted, Merged } from "./types.js";
import { type Level, type Visit, walk } from "./walk.js";

/** A copy of `base` with the fields of `overrides` over it. If either has a string key, all keys become strings. */
export function merge<A extends object, B extends object>(base: A, overrides: B): Merged<A, B>;
export function merge(base: object, overrides: object, ...extra: unknown[]): unknown {
  checkNoExtra("merge(base, overrides)", extra);
  return deepMerge(base, overrides, 0);
}

/**
 * {@link merge}, repeated wherever both sides hold an object, down to `depth` levels below the top. Anything else,
 * an array included, is replaced.
 */
export function deepMerge<A extends object, B extends object>(base: A, overrides: B, depth?: number): DeepMerged<A, B>;
export function deepMerge(base: object, overrides: object, depth = Infinity): unknown {
  checkContainer(base, "The base");
  checkContainer(overrides, "The overrides");
  checkLevels(depth, "The depth");
  return walk({ value: base, other: overrides, levels: depth, step: undefined }, mergeLevel);
}

function* mergeLevel(visit: Visit): Level {
  const { value: base, other: overrides, levels } = visit as Visit & { other: object };
  const merged = fieldsByName(base);
  for (const [name, [key, other]] of fieldsByName(overrides)) {
    const [keptKey, value] = merged.get(name) ?? [key];
    const goesDown = levels > 0 && hasVisibleState(value) && hasVisibleState(other);
    merged.set(name, [keptKey, goesDown ? yield { value, other, levels: levels - 1, step: name } : other]);
  }
  const hasStrings = [base, overrides].some((side) => keysOf(side).some((key) => typeof key === "string"));
  return rebuild(
    base,
    [...merged].map(([name, [key, value]]) => [hasStrings ? name : key, value]),
  );
}

/** The object plus the fields of `values` that it lacks. Their keys are stored as `put` would store them. */
export function defaults<O extends object, Values extends object>(object: O, values: Values): Defaulted<O, Values>;
export function defaults(object: object, values: object, ...extra: unknown[]): object {
  checkNoExtra("defaults(object, values)", extra);
  checkContainer(object);
  checkContainer(values, "The defaults");
  const find = keyFinder(object);
  const present = new Set(keysOf(object));
  const keepsTokens = prefersTokens(object);
  const missing = [...fieldsByName(values).values()]
    .filter(([key]) => (typeof key === "string" || isToken(key) ? find(key) === undefined : !present.has(key)))
    .map(([key, value]): Field => [keepsTokens ? key : nameOf(key), value]);
  return missing.length === 0 ? object : rebuild(object, [...fieldsOf(object), ...missing]);
}
