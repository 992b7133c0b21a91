// How an envelope's shape reads the containers on the way to the matches.
import { UsageError } from "../errors.js";
import { SKIP } from "../handlers/skipping.js";
import { detourBranch, opaqueWrapper } from "../model/branches.js";
import {
  type Branch,
  type Container,
  type Context,
  type Detour,
  DetourKind,
  type Frame,
  type Node,
  Rule,
} from "../model/model.js";

/** The envelope's node for a step on the way. It has none for a match. */
export function envelopeNodeFor(
  { handler }: Container,
  frame: Frame,
  step: string | number,
  isMatch: boolean,
  context: Context,
): Node {
  if (typeof step === "number") {
    if (!isMatch) return handler.element(frame, context);
    frame.openNotes().omitted++;
    return SKIP;
  }
  const { rule } = frame.currentKey;
  if (isMatch || (rule !== Rule.Keep && rule !== Rule.AwaitToken)) return SKIP;
  // The envelope would take the route's own note of this key for a duplicate.
  const wasNoted = frame.notes?.wires?.delete(step);
  const node = handler.member(frame, context);
  if (wasNoted) frame.notes?.wires?.add(step);
  return node;
}

/** Leads a route through one of the envelope's wrappers, which is told how many items were left out of its array. */
export function throughWrapper(
  detour: Detour,
  route: { readonly omitted: number | undefined },
  decorate: (inner: Node) => Node,
): Branch {
  if (detour.kind !== DetourKind.Wrap || detour.wrapper.operation.kind === "fallback") {
    throw new UsageError(
      'The option "envelope" cannot have s.fallback(), s.tagged(), s.choose() or s.raw() on the path of "at".',
    );
  }
  const { wrapper, innerNode } = detour;
  const finish = (value: unknown, context: Context): unknown => wrapper.finish(value, context, route.omitted);
  return detourBranch({
    kind: DetourKind.Wrap,
    wrapper: opaqueWrapper(finish, wrapper.preview),
    innerNode: decorate(innerNode),
  });
}
