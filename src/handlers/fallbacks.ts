// `s.fallback`. It only puts a wrapper on the stack: the context looks for that when an issue is reported.

import { detourBranch, scalarBranch, weak } from "../model/branches.js";
import { type Branch, type Context, DetourKind, Kind, Node, type Wrapper } from "../model/model.js";
import type { Recovery } from "../shape/resolved.js";
import { identity } from "./scalars.js";

/** Takes every kind of value. Its branches for the kinds that `inner` rejects are weak, so other union members win. */
export function fallbackNode(inner: Node, recovery: Recovery): Node {
  const operation = { kind: "fallback", innerNode: inner, recovery } as const;
  const wrapper: Wrapper = { operation, finish: identity, preview: identity };
  const detour = detourBranch({ kind: DetourKind.Wrap, wrapper, innerNode: inner });
  const branches = inner.branches.map((branch, kind): Branch => {
    const isWeak = branch?.isWeak ?? true;
    if (branch?.kind === "detour" || kind === Kind.Object || kind === Kind.Array) return weak(detour, isWeak);
    const readInner = (scalar: unknown, context: Context): unknown => context.readScalar(inner, kind, scalar);
    const read = (scalar: unknown, context: Context): unknown =>
      context.unwrap(context.attempt(wrapper, readInner, scalar));
    return weak(scalarBranch(read, { kind: "wrapped", wrapper, innerNode: inner }), isWeak);
  });
  return new Node(inner.expected, branches);
}
