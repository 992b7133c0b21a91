// Strings, numbers and enums. A builder takes over wherever it agrees with zod on every input.

import { createShape } from "../builders/create.js";
import * as s from "../builders/s.js";
import { identity } from "../handlers/scalars.js";
import { isJsonScalar, propertyOf } from "../objects.js";
import type { Shape } from "../shape/types.js";
import { type Bounds, boundsOf, finite, quickTestOf } from "./bounds.js";
import { type Details, delegateShape, keywordsOf, withRules } from "./delegates.js";
import { stepOf } from "./run.js";
import { samplesOf } from "./samples.js";
import { checksOf, classOf, type Schema } from "./schemas.js";

/** A shape that reads a scalar with `inner`, and runs the whole schema on it unless it is plainly within bounds. */
function checked(schema: Schema, inner: Shape, bounds: Bounds, range: Required<Details>["range"]): Shape {
  return delegateShape(schema, inner, stepOf(schema), {
    accepts: quickTestOf(schema._zod.def.type, bounds),
    range: bounds.isComplete ? range : null,
    preview: identity,
    keywords: (target) => keywordsOf(schema, target),
    samples: () => samplesOf(schema, () => inner),
  });
}

export function stringShape(schema: Schema): Shape {
  const bounds = boundsOf(schema);
  const { min, max, patterns, isComplete, hasMessage } = bounds;
  const isLengthPlain = min <= 1 && max === Infinity;
  if (isComplete && isLengthPlain && !hasMessage && patterns.length <= 1) {
    return s.string({ minLength: min === 1 ? 1 : undefined, pattern: patterns.at(0) });
  }
  // The kernel counts UTF-16 units and zod counts code points, so the kernel can check only a maximum, or a minimum of
  // 1.
  return checked(schema, s.string(), bounds, min <= 1 && patterns.length === 0 ? { min, max } : null);
}

/** zod sees the nearest double, so to it `1.00000000000000000001` is an integer. */
const integer = (min?: number, max?: number): Shape => withRules(s.int({ min, max }), { rounds: true });

export function numberShape(schema: Schema): Shape {
  const bounds = boundsOf(schema);
  const { min, max, isInteger, isComplete, isNarrowed, hasMessage, hasIntegerMessage } = bounds;
  if (isComplete && !isNarrowed && !hasMessage) {
    return isInteger ? integer(finite(min), finite(max)) : withRules(s.number({ min: finite(min), max: finite(max) }));
  }
  // A check that is not understood may change the value before zod asks whether it is an integer.
  const readsInteger = isInteger && isComplete && !hasIntegerMessage;
  return checked(
    schema,
    readsInteger ? integer() : s.number(),
    bounds,
    isInteger === readsInteger ? { min, max } : null,
  );
}

/** The values of some enums and literals, if `s.enum` gives just what zod does. For 0, zod keeps the sign of `-0`. */
export function valuesOf(schemas: Schema[]): (string | number | boolean | null)[] | undefined {
  const values = schemas.flatMap((schema) => [...(propertyOf(schema._zod, "values") ?? [])]);
  return values.length > 0 && values.every(isJsonScalar) && !values.includes(0) ? [...new Set(values)] : undefined;
}

/** Marked as a literal so that its errors do not suggest `open`, which a zod user cannot set. */
export const enumShape = (values: (string | number | boolean | null)[]): Shape =>
  createShape({ kind: "enum", values, options: { open: undefined }, isLiteral: true });

/**
 * For a scalar that is delegated because it has a custom message: a fast path that accepts valid values without zod.
 */
export function quickTestOfScalar(schema: Schema): ((value: unknown) => boolean) | null {
  const name = classOf(schema);
  if (name === "String" || name === "Number" || name === "NumberFormat") {
    return quickTestOf(schema._zod.def.type, boundsOf(schema));
  }
  if (checksOf(schema).length > 0) return null;
  if (name === "Boolean") return (value) => typeof value === "boolean";
  return name === "Enum" || name === "Literal"
    ? (value) => propertyOf(schema._zod, "values")?.has(value as string) === true
    : null;
}
