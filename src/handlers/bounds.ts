// A bound wraps the plain node, so the kernel reads the value as it reads any other.

import type { Context, Node, Wrapper } from "../model/model.js";
import type { NumberOptions, StringOptions } from "../shape/options.js";
import { wrapNode } from "./combinators.js";
import { asItIs, describeFound, kindOfValue } from "./scalars.js";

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

/** The node, refusing what misses a bound. Each kind of value has a check of its own, which stays monomorphic. */
export function withBounds(node: Node, bounds: Bounds & { kind: string }): Node {
  const { kind, min, max, minLength = min, maxLength = max, pattern } = bounds;
  if ((minLength ?? maxLength ?? pattern) === undefined) return node;
  const least = minLength ?? -Infinity;
  const most = maxLength ?? Infinity;
  const refuse = (value: Bounded, context: Context, omitted?: number): unknown => {
    const found = describeFound(kindOfValue(value), value);
    return context.refuse({
      code: "INVALID",
      problem: `Expected ${missedBound(bounds, value, omitted)}, found ${found}`,
    });
  };
  let finish: Wrapper["finish"] = (number: number, context) =>
    number >= least && number <= most ? number : refuse(number, context);
  if (kind === "string") {
    finish = (text: string, context) =>
      text.length >= least && text.length <= most && !(pattern && text.search(pattern) < 0)
        ? text
        : refuse(text, context);
  } else if (kind === "array") {
    finish = (list: unknown[], context, omitted = 0) =>
      list.length + omitted >= least && list.length + omitted <= most ? list : refuse(list, context, omitted);
  }
  return wrapNode(node, { finish, preview: asItIs });
}
