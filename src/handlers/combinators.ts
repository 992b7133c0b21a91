// Nodes made from other nodes.

import { detourBranch, opaqueWrapper, scalarBranch, weak } from "../model/branches.js";
import {
  type Advice,
  type Branch,
  type Context,
  type Detour,
  DetourKind,
  Kind,
  Node,
  type Wrapper,
} from "../model/model.js";
import { INVALID } from "../model/no-value.js";
import { identity, NULL } from "./scalars.js";

const KIND_NAMES = ["a string", "a number", "a boolean", "null", "an object", "an array"];

export function withBranch(node: Node, kind: Kind, branch: Branch, expected: string = node.expected): Node {
  const branches = [...node.branches];
  branches[kind] = branch;
  return new Node(expected, branches, node.advice);
}

export function withAdvice({ expected, branches, advice }: Node, more: Advice): Node {
  return new Node(expected, branches, { ...advice, ...more });
}

export function orNull(node: Node): Node {
  return withBranch(node, Kind.Null, NULL, node.branches[Kind.Null] ? node.expected : `${node.expected} or null`);
}

/** Takes every kind of value by one detour. */
export function detourNode(detour: Detour): Node {
  return new Node("any value", new Array<Branch>(Kind.Other + 1).fill(detourBranch(detour)));
}

/** Passes the node's result through a wrapper. A scalar needs no frame for that. */
export function wrapNode(inner: Node, wrapper: Wrapper): Node {
  const detour = detourBranch({ kind: DetourKind.Wrap, wrapper, innerNode: inner });
  const branches = inner.branches.map((branch): Branch | undefined => {
    if (branch?.kind !== "scalar") return branch && weak(detour, branch.isWeak);
    const readInner = branch.read;
    const read = (scalar: never, context: Context): unknown => {
      const value = readInner(scalar, context);
      return value === INVALID ? value : wrapper.finish(value, context);
    };
    return weak(scalarBranch(read, { kind: "wrapped", wrapper, innerNode: inner }), branch.isWeak);
  });
  return new Node(inner.expected, branches, inner.advice);
}

export function unionNode(members: Node[]): Node {
  const takesAll = (member: Node): boolean => KIND_NAMES.every((_, kind) => member.branches[kind]?.isWeak === false);
  const branches = KIND_NAMES.map((name, kind) => {
    const takers = members.flatMap((member) => member.branches[kind] ?? []);
    const firm = takers.filter((branch) => !branch.isWeak);
    if (new Set(firm).size > 1 || (firm.length > 1 && kind !== Kind.Null)) {
      if (members.some(takesAll)) {
        throw new TypeError(
          "s.union() chooses by the kind of JSON value, and one member may take every kind: another library's schema, " +
            "s.any(), s.raw() or s.choose(). Use that library's own union, or pick the member with s.choose().",
        );
      }
      throw new TypeError(
        `Two members of s.union() take ${name}. Tell objects apart with s.tagged(), and list values with s.enum().`,
      );
    }
    return firm[0] ?? takers[0];
  });
  const others = members.flatMap((member) => member.branches[Kind.Other] ?? []);
  const other = others.find((branch) => !branch.isWeak) ?? others[0];
  const advice = Object.assign({}, ...members.map((member) => member.advice));
  return new Node(members.map((member) => member.expected).join(" or "), [...branches, other], advice);
}

const inArray = (value: unknown): unknown[] => [value];

export const IN_ARRAY: Wrapper = /* @__PURE__ */ opaqueWrapper(inArray, inArray);

/** Wraps a user's function, and reports what it throws as an issue. `thrower` names it in the message. */
export function hook(thrower: string, apply: (value: never) => unknown, isShown = false): Wrapper {
  const finish = (value: unknown, context: Context): unknown => {
    try {
      return apply(value as never);
    } catch (error) {
      return context.reportThrown(thrower, error);
    }
  };
  return opaqueWrapper(finish, isShown ? identity : null);
}
