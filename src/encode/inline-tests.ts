// Tests that a generated copier makes inline, so that the commonest scalars cost it no call.
import { boundsOf } from "../shape/bounds.js";
import { allHandled } from "../shape/options.js";
import type { Resolved } from "../shape/resolved.js";

/** An expression in `x` that is true only for values which are written unchanged. */
export type InlineTest = (typeof INLINE_TESTS)[keyof typeof INLINE_TESTS];

// Zero is left to the writer, which keeps the sign of `-0`.
const INLINE_TESTS = {
  string: 'typeof x==="string"',
  boolean: 'typeof x==="boolean"',
  number: "Number.isFinite(x)&&x!==0",
  int: "Number.isSafeInteger(x)&&x!==0",
} as const;

/** `null` if the shape's writer must see every value, as it must for any kind that is not named here. */
export function inlineTestFor(shape: Resolved): InlineTest | null {
  switch (shape.kind) {
    case "nullable":
    case "optional":
    case "annotated":
      return inlineTestFor(shape.inner);
    case "boolean":
      return INLINE_TESTS.boolean;
    case "string":
      return boundsOf(shape) ? null : INLINE_TESTS.string;
    case "number":
    case "int": {
      const { quoted, min: _min, max: _max, ...rest } = shape.options;
      allHandled(rest);
      return boundsOf(shape) || quoted ? null : INLINE_TESTS[shape.kind];
    }
    default:
      return null;
  }
}
