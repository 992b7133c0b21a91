import { type Context, type Node, OPAQUE, type WrapperOperation } from "../model/model.js";
import type { NumberOptions, StringOptions } from "../shape/options.js";
import { wrapNode } from "./combinators.js";
import { describeFound, identity, kindOfValue } from "./scalars.js";

type Bounds = NumberOptions & StringOptions;
type Bounded = number | string | unknown[];

/** What the first bound that a value misses asks for, as in "at least 3 (min)". */
export function missedBound(bounds: Bounds, value: Bounded, omitted = 0): string | undefined {
  const { min, max, minLength = min, maxLength = max, pattern } = bounds;
  const [size, of, name] =
    typeof value === "number" ? [value, "", ""] : [value.length + omitted, "a length of ", "Length"];
  if (minLength !== undefined && !(size >= minLength)) return `${of}at least ${minLength} (min${name})`;
  if (maxLength !== undefined && !(size <= maxLength)) return `${of}at most ${maxLength} (max${name})`;
  // Unlike `test`, this leaves no state in a global or sticky pattern.
  return pattern && (value as string).search(pattern) < 0 ? `a match for ${pattern} (pattern)` : undefined;
}

/** The node, refusing what misses a bound. Numbers have a check of their own, so that it stays monomorphic. */
export function withBounds(node: Node, bounds: Bounds & { kind: string }): Node {
  const { min, max, minLength = min, maxLength = max, pattern } = bounds;
  if ((minLength ?? maxLength ?? pattern) === undefined) return node;
  const check = (value: Bounded, context: Context, omitted?: number): unknown => {
    const missed = missedBound(bounds, value, omitted);
    if (missed === undefined) return value;
    const problem = `Expected ${missed}, found ${describeFound(kindOfValue(value), value)}`;
    return context.reportIssue({ code: "INVALID", problem });
  };
  const least = minLength ?? -Infinity;
  const most = maxLength ?? Infinity;
  const checkNumber = (value: number, context: Context): unknown =>
    value >= least && value <= most ? value : check(value, context);
  const checkLength = (value: string | unknown[], context: Context, omitted?: number): unknown =>
    value.length >= least && value.length <= most && !omitted && !(pattern && (value as string).search(pattern) < 0)
      ? value
      : check(value, context, omitted);
  const finish = (min ?? max) === undefined ? checkLength : checkNumber;
  const operation: WrapperOperation =
    pattern || node.arrayContainer ? OPAQUE : { kind: "range", min: least, max: most };
  return wrapNode(node, { operation, finish, preview: identity });
}
