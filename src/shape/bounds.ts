// The bounds of numbers, strings and arrays, which decoding and encoding check alike.
import { printable } from "../errors.js";
import { allHandled } from "./options.js";
import type { ResolvedOf } from "./resolved.js";

export type Bounded = ResolvedOf<"string" | "number" | "int" | "array">;

/** Inclusive bounds on a number or a length. One that was not given is infinite. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
  readonly pattern: RegExp | undefined;
  readonly message: string | undefined;
}

/** `undefined` if the shape has none. */
export function boundsOf(shape: Bounded): Bounds | undefined {
  const make = (min?: number, max?: number, pattern?: RegExp): Bounds | undefined =>
    (min ?? max ?? pattern) === undefined
      ? undefined
      : { min: min ?? -Infinity, max: max ?? Infinity, pattern, message: shape.message };
  switch (shape.kind) {
    case "number":
    case "int": {
      const { min, max, quoted: _isNoBound, ...rest } = shape.options;
      allHandled(rest);
      return make(min, max);
    }
    case "string": {
      const { minLength, maxLength, pattern, ...rest } = shape.options;
      allHandled(rest);
      return make(minLength, maxLength, pattern);
    }
    case "array": {
      const { minLength, maxLength, ...rest } = shape.options;
      allHandled(rest);
      return make(minLength, maxLength);
    }
    default:
      return shape satisfies never;
  }
}

/** What a client is told of a missed bound. */
export function describeBounds(
  { min, max, pattern, message }: Bounds,
  value: number | string | unknown[],
  omitted = 0,
): string {
  if (message !== undefined) return message;
  const size = typeof value === "number" ? value : value.length + omitted;
  if (pattern !== undefined && size >= min && size <= max) return "Expected a string of another form.";
  const limit = size < min || max === Infinity ? `at least ${min}` : `at most ${max}`;
  return typeof value === "number" ? `Expected ${limit}.` : `Expected a length of ${limit}.`;
}

/**
 * The problem with a value that misses a bound. It never quotes a string, which may be a password.
 * `omitted` counts the items that were streamed out of an array.
 */
export function missedBound(bounds: Bounds, value: number | string | unknown[], omitted = 0): string | undefined {
  const { min, max, pattern, message } = bounds;
  const isNumber = typeof value === "number";
  const size = isNumber ? value : value.length + omitted;
  const problem = (text: string): string => (message === undefined ? text : printable(message, 160));
  if (!(size >= min && size <= max)) {
    // NaN misses both ends, so it is reported against one that was given.
    const isLow = size < min || max === Infinity;
    const [limit, option] = isLow ? [`at least ${min}`, "min"] : [`at most ${max}`, "max"];
    if (isNumber) return problem(`Expected ${limit} (${option}), found the number ${value}`);
    const found = typeof value === "string" ? "a string" : "an array";
    return problem(`Expected a length of ${limit} (${option}Length), found ${found} of length ${size}`);
  }
  // Unlike `test`, `search` leaves no state in a global or sticky pattern.
  if (pattern === undefined || (value as string).search(pattern) >= 0) return undefined;
  return problem(`Expected a match for ${pattern} (pattern), found a string that does not match`);
}
