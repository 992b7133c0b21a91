// Turns zod's checks on a number, a string or an array into bounds.
import { type $ZodCheck, type $ZodChecks, util } from "zod/v4/core";
import { checksOf, type Schema } from "./schemas.js";

/** Inclusive bounds. For a string or an array they apply to the length. */
export interface Bounds {
  min: number;
  max: number;
  isInteger: boolean;
  /** An exclusive bound was made inclusive by moving it inwards by about one ULP. */
  isNarrowed: boolean;
  /** A string must match each of them. */
  patterns: RegExp[];
  /** These bounds express all of the schema's checks. */
  isComplete: boolean;
  /** Some check has a custom error message. */
  hasMessage: boolean;
  /** The integer check has a custom error message. */
  hasIntegerMessage: boolean;
}

type CheckDef = $ZodChecks["_zod"]["def"];

/** The checks of a schema, itself first if it is one, as `z.int()` and `z.email()` are. */
export function allChecksOf(schema: Schema): CheckDef[] {
  const own = schema._zod.traits.has("$ZodCheck") ? [schema as unknown as $ZodCheck] : [];
  return [...own, ...checksOf(schema)].map((check) => check._zod.def as CheckDef);
}

const ulpOf = (end: number): number => Math.abs(end) * Number.EPSILON || Number.MIN_VALUE;

export function boundsOf(schema: Schema): Bounds {
  const { type } = schema._zod.def;
  const checks = allChecksOf(schema);
  const integerChecks = checks.filter((def) => def.check === "number_format" && def.format.includes("int"));
  const bounds: Bounds = {
    min: -Infinity,
    max: Infinity,
    isInteger: integerChecks.length > 0,
    isNarrowed: false,
    patterns: [],
    isComplete: true,
    hasMessage: checks.some((def) => def.error),
    hasIntegerMessage: integerChecks.some((def) => def.error),
  };
  for (const def of checks) {
    const isStated = type === "number" ? addNumberCheck(bounds, def) : addLengthCheck(bounds, def, type === "string");
    bounds.isComplete &&= isStated;
  }
  // The builders throw on unsatisfiable bounds, whereas zod accepts the schema and rejects every value.
  if (!(bounds.min <= bounds.max) || bounds.min === Infinity || bounds.max === -Infinity) {
    return { ...bounds, min: -Infinity, max: Infinity, isComplete: false };
  }
  return bounds;
}

function narrow(bounds: Bounds, min: number, max: number): true {
  bounds.min = Math.max(bounds.min, min);
  bounds.max = Math.min(bounds.max, max);
  return true;
}

function addNumberCheck(bounds: Bounds, def: CheckDef): boolean {
  if (def.when) return false;
  if (def.check === "number_format") {
    if (def.format === "safeint" || def.format === "float64") return true;
    return (
      Object.hasOwn(util.NUMBER_FORMAT_RANGES, def.format) && narrow(bounds, ...util.NUMBER_FORMAT_RANGES[def.format])
    );
  }
  if ((def.check !== "greater_than" && def.check !== "less_than") || typeof def.value !== "number") return false;
  // An upper bound is treated as the lower bound of the negated value.
  const sign = def.check === "greater_than" ? 1 : -1;
  let end = sign * def.value;
  if (bounds.isInteger) end = def.inclusive ? Math.ceil(end) : Math.floor(end) + 1;
  else if (!def.inclusive) {
    end += ulpOf(end);
    bounds.isNarrowed = true;
  }
  return sign > 0 ? narrow(bounds, end + 0, Infinity) : narrow(bounds, -Infinity, 0 - end);
}

function addLengthCheck(bounds: Bounds, def: CheckDef, isString: boolean): boolean {
  const lengths = (min: number, max: number): boolean =>
    [min, max].every((end) => end === Infinity || (Number.isSafeInteger(end) && end >= 0)) && narrow(bounds, min, max);
  if (def.check === "min_length") return lengths(def.minimum, Infinity);
  if (def.check === "max_length") return lengths(0, def.maximum);
  if (def.check === "length_equals") return lengths(def.length, def.length);
  if (!isString || def.check !== "string_format" || def.format !== "regex" || Object.hasOwn(def, "fn") || !def.pattern)
    return false;
  bounds.patterns.push(def.pattern);
  return true;
}

/** An end as an option of a builder. */
export const finite = (end: number): number | undefined => (Number.isFinite(end) ? end : undefined);

const SURROGATE = /[\ud800-\udbff]/;

/** A fast path that accepts only values which zod would return unchanged. All others go to zod. */
export function quickTestOf(type: string, bounds: Bounds): ((value: unknown) => boolean) | null {
  const { min, max, isInteger, patterns, isComplete } = bounds;
  if (!isComplete) return null;
  if (type === "number") {
    const isRightKind = isInteger ? Number.isSafeInteger : Number.isFinite;
    return (value) => isRightKind(value) && (value as number) >= min && (value as number) <= max;
  }
  if (type === "array") return (value) => Array.isArray(value) && value.length >= min && value.length <= max;
  // zod counts code points, and each takes at most two UTF-16 units.
  const isLongEnough = (text: string): boolean =>
    text.length >= 2 * min - 1 || (text.length >= min && !SURROGATE.test(text));
  return (value) =>
    typeof value === "string" &&
    value.length <= max &&
    isLongEnough(value) &&
    patterns.every((pattern) => value.search(pattern) >= 0);
}
