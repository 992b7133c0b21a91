// `s.fallback`. It only puts a wrapper on the stack: the context looks for that when a value is refused.

import { type Branch, type Context, Kind, Node, Purpose, type Rescue, type Wrapper } from "../model/model.js";
import type { Definition } from "../shape/definition.js";
import { asItIs } from "./scalars.js";

export const rescueOf =
  ({ recover, isConstant }: Extract<Definition, { kind: "fallback" }>): Rescue =>
  (makeError) => {
    const error = isConstant ? undefined : makeError();
    return () => recover(error as never);
  };

/** Takes every kind of value. In a union it gives way for the kinds that `inner` does not take. */
export function fallbackNode(inner: Node, rescue: Rescue): Node {
  const wrapper: Wrapper = { finish: asItIs, preview: asItIs, fallback: { innerNode: inner, rescue } };
  const wraps = { purpose: Purpose.Wrap, wrapper, innerNode: inner } as const;
  const branches = inner.branches.map((branch, kind): Branch => {
    const yields = branch?.yields ?? !branch;
    if (branch?.detour || kind === Kind.Object || kind === Kind.Array) return { yields, detour: wraps };
    const read = (scalar: unknown, context: Context): unknown => context.readScalar(inner, kind, scalar);
    // A scalar that a shortcut takes cannot be refused, and so costs nothing more.
    return {
      ...branch,
      wraps,
      yields,
      readScalar: (scalar, context) => context.unwrap(context.attempt(wrapper, read, scalar)),
    };
  });
  return new Node(inner.expected, branches);
}
