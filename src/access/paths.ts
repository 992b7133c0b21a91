// The helpers that follow one path. They do not recurse, so a long path or a cyclic value is safe.

import { describeValue, printable, toPointer } from "../errors.js";
import { isMap, isPlainObject, tagOf } from "../objects.js";
import { DEEP, EVERY, parsePath } from "../path/parse.js";
import { checkFunction, checkNoExtra, rejectArgument } from "./arguments.js";
import { fieldsOf, findKey, isContainer, isObject, prefersTokens, read } from "./containers.js";
import { fill, replaceNames } from "./copy.js";
import { isToken, type Key, nameOf } from "./keys.js";
import type { NoAny } from "./types.js";

type Step = Key | number;

/** A path that {@link path} has parsed. */
export interface ParsedPath {
  readonly steps: readonly Step[];
  readonly [Symbol.toStringTag]: "DecantPath";
}

/** A path as text, such as `a.b[-1]["odd.key"]`; as a list of strings, tokens and indexes; or parsed. */
export type AccessPath = string | readonly Step[] | ParsedPath;

/** Parses a path once, for use with many values. A malformed path or a wildcard is a `TypeError`. */
export function path(text: AccessPath): ParsedPath {
  return Object.freeze({ steps: Object.freeze(stepsOf(text)), [Symbol.toStringTag]: "DecantPath" as const });
}

function isParsed(value: unknown): value is ParsedPath {
  return tagOf(value) === "DecantPath";
}

function stepsOf(path: AccessPath): readonly Step[] {
  if (isParsed(path)) return path.steps;
  // `parsePath` takes no tokens, so each is replaced by 0 while the path is checked.
  const listed = Array.isArray(path) ? Array.from<Step>(path) : undefined;
  const segments = parsePath((listed?.map((step) => (isToken(step) ? 0 : step)) ?? path) as string);
  return segments.map((segment, index) => {
    if (segment === DEEP) throw new TypeError('The path has "..", which searches, but it must lead to one value.');
    if (segment !== EVERY) return listed?.[index] ?? segment;
    throw new TypeError(
      `Step ${index + 1} of the path is a wildcard, but this path must lead to one value. ` +
        `For a key named *, write the path as text, with ["*"].`,
    );
  });
}

/** `a.1` and `a[1]` are the same step. */
function toInteger(step: Step): number | undefined {
  const name = nameOf(step);
  if (typeof name === "number") return name;
  return /^(?:0|-?[1-9]\d*)$/.test(name as string) ? Number(name) : undefined;
}

function toKey(step: Step): Key {
  return typeof step === "number" ? String(step) : step;
}

/** The index or stored key that a step selects, if it is present. */
function locate(parent: unknown, step: Step): Step | undefined {
  if (!isObject(parent)) return undefined;
  if (Array.isArray(parent)) {
    const integer = toInteger(step);
    if (integer === undefined) return undefined;
    const index = integer < 0 ? parent.length + integer : integer;
    return index >= 0 && index < parent.length ? index : undefined;
  }
  const found = findKey(parent, toKey(step));
  if (found !== undefined || !isMap(parent)) return found;
  const integer = toInteger(step);
  return parent.has(integer) ? integer : undefined;
}

/** A value along the path, and its index or stored key that the next step selects. */
interface Stop {
  parent: unknown;
  found: Step | undefined;
}

function follow(root: unknown, steps: readonly Step[]): { stops: Stop[]; value: unknown } {
  let value = root;
  const stops = steps.map((step) => {
    const stop = { parent: value, found: locate(value, step) };
    value = stop.found === undefined ? undefined : read(value as object, stop.found);
    return stop;
  });
  return { stops, value };
}

/** The value at a path, or `undefined` where the path leads nowhere. */
export function getIn(value: unknown, path: AccessPath): unknown;
/** The values at several paths, under the names given to them. */
export function getIn<Paths extends Record<keyof Paths, AccessPath>>(
  value: unknown,
  paths: Paths,
): { -readonly [Name in keyof Paths]: unknown };
export function getIn(value: unknown, paths: unknown, ...extra: unknown[]): unknown {
  checkNoExtra("getIn(value, path)", extra);
  const getOne = (path: unknown): unknown => follow(value, stepsOf(path as AccessPath)).value;
  if (!isPlainObject(paths) || isParsed(paths)) return getOne(paths);
  return fill(
    {},
    fieldsOf(paths).map(([name, path]) => [name, getOne(path)]),
  );
}

/** A copy with `next` at the path. A missing or `null` parent is created: an array for `[0]`, else an object. */
export function putIn<T>(value: T, path: AccessPath, next: unknown): NoAny<T> {
  return getAndUpdateIn(value, path, () => [undefined, next])[1];
}

/**
 * Calls `change` with the value at the path, or `undefined`. It returns `[got, next]`, and the result is `got` and a
 * copy with `next` at the path.
 */
export function getAndUpdateIn<T, Got>(
  value: T,
  path: AccessPath,
  change: (value: unknown) => readonly [got: Got, next: unknown],
): [got: NoAny<Got>, copy: NoAny<T>] {
  checkFunction(change, "change");
  const steps = stepsOf(path);
  const { stops, value: old } = follow(value, steps);
  const pair = change(old);
  if (!Array.isArray(pair) || pair.length !== 2) rejectArgument('The result of "change"', "a pair [got, next]", pair);
  return [pair[0] as NoAny<Got>, copyAlong(stops, steps, pair[1]) as NoAny<T>];
}

/** The value at the path, and a copy without it. The later items of an array move up. */
export function popIn<T>(value: T, path: AccessPath): [old: unknown, rest: NoAny<T>];
export function popIn<T>(value: T, path: AccessPath, ...extra: unknown[]): [old: unknown, rest: NoAny<T>] {
  checkNoExtra("popIn(value, path)", extra);
  const steps = stepsOf(path);
  const { stops, value: old } = follow(value, steps);
  const last = stops.pop();
  if (last === undefined) throw new TypeError("The path is empty, and the root cannot be removed from itself.");
  const { parent, found } = last;
  if (found === undefined) return [undefined, value as NoAny<T>];
  checkCopyable(parent, steps, stops.length);
  const rest = Array.isArray(parent)
    ? parent.slice(0, found as number).concat(parent.slice((found as number) + 1))
    : replaceNames(parent, [nameOf(found)]);
  return [old, copyAlong(stops, steps, rest) as NoAny<T>];
}

function copyAlong(stops: readonly Stop[], steps: readonly Step[], leaf: unknown): unknown {
  return stops.reduceRight((child, stop, depth): object => {
    const step = steps[depth];
    const parent = stop.parent ?? (typeof step === "number" ? [] : {});
    checkCopyable(parent, steps, depth);
    if (Array.isArray(parent)) {
      const copy = parent.slice();
      copy[(stop.found as number | undefined) ?? appendIndex(parent, steps, depth)] = child;
      return copy;
    }
    const key = stop.found ?? (isToken(step) && prefersTokens(parent) ? step : nameOf(toKey(step)));
    return replaceNames(parent, [nameOf(key)], [key, child]);
  }, leaf);
}

function checkCopyable(parent: unknown, steps: readonly Step[], depth: number): asserts parent is object {
  if (Array.isArray(parent) || isContainer(parent)) return;
  rejectArgument(
    `The value at ${describePrefix(steps, depth)}`,
    "an array, a plain object, a class instance or a Map",
    parent,
  );
}

/** An array grows by one item at most, so that an index from outside cannot leave holes or exhaust memory. */
function appendIndex(array: readonly unknown[], steps: readonly Step[], depth: number): number {
  const index = toInteger(steps[depth]);
  if (index === array.length) return index;
  const where = `The array at ${describePrefix(steps, depth)}`;
  if (index === undefined) throw new TypeError(`${where} takes an index, not ${describeValue(nameOf(steps[depth]))}.`);
  throw new RangeError(`${where} has length ${array.length}, so the index ${index} is out of range.`);
}

function describePrefix(steps: readonly Step[], depth: number): string {
  return printable(toPointer(steps.slice(0, depth).map((step) => String(nameOf(step)))), 120) || "the root";
}
