// Translates a plan's nodes into readings: what the kernel checks for each kind of value, and what a tape reader then
// does. The descriptors and both tape readers switch on a reading, so they cannot disagree about a node.

import { BOOLEAN, NULL, STRING } from "../handlers/scalars.js";
import {
  type Blueprint,
  type Branch,
  type Container,
  type Detour,
  DetourKind,
  Kind,
  type Node,
  type Read,
  type ScalarBranch,
  type TaggedDetour,
  type Wrapper,
} from "../model/model.js";
import { getOrCreate } from "../objects.js";
import { choiceWrapper, REMEMBER } from "./tape/choices.js";

/** The kinds that JSON text has, in the order of their actions in a descriptor. */
export const KINDS = [Kind.String, Kind.Number, Kind.Boolean, Kind.Null, Kind.Object, Kind.Array] as const;

/** Past this many fields a generated function would be too large to optimise. */
const MAX_SLOTS = 500;

/** An object that has its declared fields and no others, each in a cell of its own. */
export interface Slots {
  readonly blueprint: Blueprint;
  readonly nodes: Node[];
}

export type Operation =
  /** The kernel leaves the value to the loop. */
  | { readonly kind: "bailOut" }
  | { readonly kind: "identity" | "safeInteger" }
  | { readonly kind: "double"; readonly mayBeInfinite: boolean }
  /** A larger number goes to `read`. */
  | { readonly kind: "doubleInSafeRange"; readonly read: Read }
  | { readonly kind: "oneOf"; readonly values: readonly string[] }
  | { readonly kind: "opaque"; readonly read: Read; readonly retainsText: boolean }
  | { readonly kind: "raw" }
  | { readonly kind: "tagged"; readonly detour: TaggedDetour }
  | { readonly kind: "list"; readonly container: Container; readonly item: Node }
  | { readonly kind: "tuple"; readonly container: Container; readonly items: Node[] }
  | { readonly kind: "slots"; readonly container: Container; readonly slots: Slots }
  /** An object whose members go on the tape in their own order. */
  | { readonly kind: "members"; readonly container: Container };

/** How one kind of value is read at one node. */
export interface Reading {
  readonly operation: Operation;
  /** Inclusive bounds on a number or on a string's length, which the kernel checks in place of a wrapper. */
  readonly range: { readonly min: number; readonly max: number } | null;
  /** The wrappers that the tape reader must run, the innermost first. */
  readonly wrappers: readonly Wrapper[];
  /** One of the wrappers runs `s.choose`, or caches a value for it. */
  readonly isChoice: boolean;
}

const BAIL_OUT: Operation = { kind: "bailOut" };

const bare = (operation: Operation): Reading => ({ operation, range: null, wrappers: [], isChoice: false });

const knownReadings = new WeakMap<Node, Reading[]>();

export function readingOf(node: Node, kind: Kind): Reading {
  return getOrCreate(knownReadings, node, () => KINDS.map((one) => readBranch(node.branches[one], one)))[kind];
}

function readBranch(branch: Branch | undefined, kind: Kind): Reading {
  switch (branch?.kind) {
    case undefined:
      return bare(BAIL_OUT);
    case "scalar":
      return readScalar(branch, kind);
    case "container":
      return bare(containerOperation(branch.container));
    case "detour":
      return readDetour(branch.detour, kind);
  }
}

function readScalar({ operation, read }: ScalarBranch, kind: Kind): Reading {
  switch (operation.kind) {
    case "identity":
    case "double":
    case "safeInteger":
    case "oneOf":
      return bare(operation);
    case "doubleInSafeRange":
      return bare({ kind: "doubleInSafeRange", read });
    case "opaque":
      return bare({ kind: "opaque", read, retainsText: operation.retainsText });
    case "wrapped":
      return wrap(readingOf(operation.innerNode, kind), operation.wrapper, kind);
    case "skip":
    case "keepInstance":
      return bare(BAIL_OUT);
  }
}

function readDetour(detour: Detour, kind: Kind): Reading {
  switch (detour.kind) {
    case DetourKind.Wrap:
      return wrap(readingOf(detour.innerNode, kind), detour.wrapper, kind);
    case DetourKind.Tagged:
      return bare({ kind: "tagged", detour });
    case DetourKind.Raw:
      return bare({ kind: "raw" });
    case DetourKind.Remember:
      return { ...wrap(readingOf(detour.innerNode, kind), REMEMBER, kind), isChoice: true };
    case DetourKind.Choose:
      return { ...wrap(readingOf(detour.plain, kind), choiceWrapper(detour), kind), isChoice: true };
    case DetourKind.Match:
    case DetourKind.Filter:
    case DetourKind.Reread:
      return bare(BAIL_OUT);
  }
}

function wrap(inner: Reading, wrapper: Wrapper, kind: Kind): Reading {
  const { operation, range, wrappers } = inner;
  if (operation.kind === "bailOut") return inner;
  const isMeasured =
    operation.kind === "double" ||
    operation.kind === "safeInteger" ||
    (operation.kind === "identity" && kind === Kind.String);
  if (wrapper.operation.kind === "range" && isMeasured && range === null && wrappers.length === 0) {
    return { ...inner, range: wrapper.operation };
  }
  return { ...inner, wrappers: [...wrappers, wrapper] };
}

const knownOperations = new WeakMap<Container, Operation>();

function containerOperation(container: Container): Operation {
  return getOrCreate(knownOperations, container, (): Operation => {
    const { operation } = container;
    switch (operation.kind) {
      case "opaque":
        return BAIL_OUT;
      case "list":
        return { kind: "list", container, item: container.item as Node };
      case "tuple":
        return {
          kind: "tuple",
          container,
          items: Array.from({ length: operation.length }, (_, index) => operation.nodeForStep(index)),
        };
      case "members":
      case "dictionary":
        return { kind: "members", container };
      case "fields": {
        const { blueprint } = operation;
        if (!fitsSlots(blueprint)) return { kind: "members", container };
        const nodes = blueprint.fields.map(({ name, wires, nodeForStep }) => nodeForStep(wires?.[0] ?? name));
        return { kind: "slots", container, slots: { blueprint, nodes } };
      }
    }
  });
}

/** Whether the object keeps no undeclared key, and its fields can simply be assigned. */
function fitsSlots({ fields, unknownKeys }: Blueprint): boolean {
  return (
    (unknownKeys === "drop" || unknownKeys === "reject") &&
    fields.length <= MAX_SLOTS &&
    !fields.some((field) => field.name in Object.prototype)
  );
}

/** Plain data, which one tape reader serves for all plans. */
export const isPlain = ({ branches, objectContainer, arrayContainer }: Node): boolean =>
  objectContainer?.isPlain === true &&
  arrayContainer?.isPlain === true &&
  branches[Kind.String] === STRING &&
  branches[Kind.Boolean] === BOOLEAN &&
  branches[Kind.Null] === NULL &&
  branches[Kind.Number] === arrayContainer.item?.branches[Kind.Number];

const knownPure = new WeakMap<Node, boolean>();

/** Whether making a node's value can neither fail nor run the program's code, so that it may be made out of order. */
export function isPure(node: Node): boolean {
  return getOrCreate(knownPure, node, () => {
    // A cycle ends here.
    knownPure.set(node, false);
    return KINDS.every((kind) => {
      const { operation, wrappers } = readingOf(node, kind);
      return wrappers.every((wrapper) => wrapper.operation.kind === "fallback") && isPureOperation(operation);
    });
  });
}

function isPureOperation(operation: Operation): boolean {
  switch (operation.kind) {
    case "bailOut":
    case "identity":
    case "double":
    case "safeInteger":
    case "doubleInSafeRange":
    case "oneOf":
    case "raw":
      return true;
    case "opaque":
    case "members":
    case "tagged":
      return false;
    case "list":
      return isPure(operation.item);
    case "tuple":
      return operation.items.every(isPure);
    case "slots": {
      const { blueprint, nodes } = operation.slots;
      return !blueprint.create && blueprint.fields.every((field) => !field.makeDefault) && nodes.every(isPure);
    }
  }
}

/** By slot, whether the field must be made in the document's order. With only one such field there is no order. */
export function orderedSlots({ nodes }: Slots): boolean[] {
  const hasSideEffects = nodes.map((node) => !isPure(node));
  const needsOrder = hasSideEffects.indexOf(true) !== hasSideEffects.lastIndexOf(true);
  return hasSideEffects.map((has) => has && needsOrder);
}

/** The nodes that read a container's values, or `null` if only its handler knows them. */
function childrenOf(operation: Operation): Iterable<Node> | null {
  switch (operation.kind) {
    case "bailOut":
    case "identity":
    case "double":
    case "safeInteger":
    case "doubleInSafeRange":
    case "oneOf":
    case "opaque":
    case "raw":
      return [];
    case "tagged":
      return operation.detour.variantNodes.values();
    case "list":
      return [operation.item];
    case "tuple":
      return operation.items;
    case "slots":
      return operation.slots.nodes;
    case "members":
      return operation.container.item && [operation.container.item];
  }
}

/** A node, and all those below it that are known before any input is read. */
export function reachableFrom(node: Node): Set<Node> {
  const reached = new Set([node]);
  for (const one of reached) {
    for (const kind of KINDS) for (const child of childrenOf(readingOf(one, kind).operation) ?? []) reached.add(child);
  }
  return reached;
}

const knownChoices = new WeakMap<Node, boolean>();

/** Whether there may be an `s.choose` at a node or anywhere below it. */
export function mayChoose(node: Node): boolean {
  const isInDoubt = ({ isChoice, operation }: Reading): boolean => isChoice || childrenOf(operation) === null;
  return getOrCreate(knownChoices, node, () =>
    [...reachableFrom(node)].some((one) => KINDS.some((kind) => isInDoubt(readingOf(one, kind)))),
  );
}
