// Factories for branches and wrappers. They set every field, which keeps one hidden class for each kind. The operation
// defaults to opaque.
import {
  type Branch,
  type Container,
  type ContainerBranch,
  type Detour,
  type DetourBranch,
  type Kind,
  OPAQUE,
  type Read,
  type ScalarBranch,
  type ScalarOperation,
  type Wrapper,
} from "./model.js";

const RETAINS_TEXT: ScalarOperation = { kind: "opaque", retainsText: true };

/** For a `read` that keeps no part of its string. */
export const DROPS_TEXT: ScalarOperation = { kind: "opaque", retainsText: false };

export function scalarBranch(read: Read, operation: ScalarOperation = RETAINS_TEXT): ScalarBranch {
  return { kind: "scalar", isWeak: false, read, operation };
}

export const containerBranch = (container: Container): ContainerBranch => ({
  kind: "container",
  isWeak: false,
  container,
});

export const detourBranch = (detour: Detour): DetourBranch => ({ kind: "detour", isWeak: false, detour });

/** Copies a branch with `isWeak` set, so that other members of a union take precedence. */
export const weak = <Some extends Branch>(branch: Some, isWeak = true): Some => ({ ...branch, isWeak });

export function opaqueWrapper(finish: Wrapper["finish"], preview: Wrapper["preview"] = null): Wrapper {
  return { operation: OPAQUE, finish, preview };
}

/** The operation of a scalar branch, after unwrapping the wrappers that `passes` accepts. */
export function innerOperation(
  branch: Branch | undefined,
  kind: Kind,
  passes: (wrapper: Wrapper) => boolean,
): ScalarOperation | undefined {
  if (branch?.kind !== "scalar") return undefined;
  const { operation } = branch;
  if (operation.kind !== "wrapped" || !passes(operation.wrapper)) return operation;
  return innerOperation(operation.innerNode.branches[kind], kind, passes);
}
