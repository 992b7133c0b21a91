// `s.fallback`. It only puts a wrapper on the stack: the context looks for that when a value is refused.

import { type Branch, type Context, DetourKind, Kind, Node, type Recovery, type Wrapper } from "../model/model.js";
import type { Definition } from "../shape/definition.js";
import { identity } from "./scalars.js";

export const recoveryOf =
  ({ recover, isConstant }: Extract<Definition, { kind: "fallback" }>): Recovery =>
  (makeError) => {
    const error = isConstant ? undefined : makeError();
    return () => recover(error as never);
  };

/** Takes every kind of value. In a union it gives way for the kinds that `inner` does not take. */
export function fallbackNode(inner: Node, recovery: Recovery): Node {
  const wrapper: Wrapper = { finish: identity, preview: identity, fallback: { innerNode: inner, recovery } };
  const wraps = { kind: DetourKind.Wrap, wrapper, innerNode: inner } as const;
  const branches = inner.branches.map((branch, kind): Branch => {
    const isWeak = branch?.isWeak ?? !branch;
    if (branch?.detour || kind === Kind.Object || kind === Kind.Array) return { isWeak, detour: wraps };
    const read = (scalar: unknown, context: Context): unknown => context.readScalar(inner, kind, scalar);
    // A scalar that a shortcut takes cannot be refused, and so costs nothing more.
    return {
      ...branch,
      wraps,
      isWeak,
      readScalar: (scalar, context) => context.unwrap(context.attempt(wrapper, read, scalar)),
    };
  });
  return new Node(inner.expected, branches);
}
