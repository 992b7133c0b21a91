import { type Context, type Node, OPAQUE, type WrapperOperation } from "../model/model.js";
import { type Bounded, boundsOf, describeBounds, missedBound } from "../shape/bounds.js";
import { wrapNode } from "./combinators.js";
import { identity } from "./scalars.js";

/** Adds a bounds check to a node. Numbers and lengths have separate functions, to keep each monomorphic. */
export function withBounds(node: Node, shape: Bounded): Node {
  const bounds = boundsOf(shape);
  if (bounds === undefined) return node;
  const { min, max, pattern } = bounds;
  const check = (value: number | string | unknown[], context: Context, omitted?: number): unknown => {
    const problem = missedBound(bounds, value, omitted);
    if (problem === undefined) return value;
    return context.reportIssue({ code: "INVALID", problem, publicMessage: describeBounds(bounds, value, omitted) });
  };
  const checkNumber = (value: number, context: Context): unknown =>
    value >= min && value <= max ? value : check(value, context);
  const checkLength = (value: string | unknown[], context: Context, omitted?: number): unknown =>
    value.length >= min && value.length <= max && !omitted && !(pattern && (value as string).search(pattern) < 0)
      ? value
      : check(value, context, omitted);
  const finish = shape.kind === "string" || shape.kind === "array" ? checkLength : checkNumber;
  const operation: WrapperOperation = pattern || shape.kind === "array" ? OPAQUE : { kind: "range", min, max };
  return wrapNode(node, { operation, finish, preview: identity });
}
