// What the guides and the builders both need to know about a plan's nodes.

import { canGenerate } from "../handlers/codegen.js";
import { MembersHandler, TupleHandler } from "../handlers/collections.js";
import { type Blueprint, FieldsHandler } from "../handlers/fields.js";
import { NULL, STRING } from "../handlers/scalars.js";
import { type Branch, type Container, DetourKind, Kind, type Node, Storage, type Wrapper } from "../model/model.js";
import { getOrCreate } from "../objects.js";

/** The kinds that JSON text has, in the order of their actions in a guide and of their cell types. */
export const KINDS = [Kind.String, Kind.Number, Kind.Boolean, Kind.Null, Kind.Object, Kind.Array] as const;

/** How one kind of value is read in the end. */
interface Reading {
  branch: Branch | undefined;
  /** Those around the branch, the innermost first. */
  wrappers: Wrapper[];
  /** What the kernel checks in the place of the innermost wrapper, which is then not listed. */
  range: Wrapper["range"];
}

export function readingOf(node: Node, kind: Kind): Reading {
  const wrappers: Wrapper[] = [];
  for (let branch = node.branches[kind]; ; ) {
    const wrap = branch?.wraps ?? branch?.detour;
    if (wrap?.kind !== DetourKind.Wrap) {
      return { branch, wrappers, range: branch?.shortcut && wrappers[0]?.range ? wrappers.shift()?.range : undefined };
    }
    wrappers.unshift(wrap.wrapper);
    branch = wrap.innerNode.branches[kind];
  }
}

/** Plain data, which one builder serves for all plans. */
export const isPlain = ({ branches, objectContainer: object, arrayContainer: array }: Node): boolean =>
  branches[Kind.String] === STRING &&
  branches[Kind.Null] === NULL &&
  branches[Kind.Other]?.keepsInstances === true &&
  object?.isPlain === true &&
  array?.isPlain === true;

/** A tuple's nodes. */
export function tupleOf({ handler }: Container): Node[] | null {
  return handler instanceof TupleHandler
    ? Array.from({ length: handler.length }, (_, index) => handler.nodeForStep(index))
    : null;
}

export const isList = ({ storage }: Container): boolean => storage === Storage.ShortList;

/** Whether the handler builds a value from its members alone, and so can be given them from the tape. */
export const keepsMembers = ({ handler }: Container): boolean =>
  handler instanceof MembersHandler || handler instanceof FieldsHandler;

/** An object that has its declared fields and no others, each in a cell of its own. */
export interface Slots {
  blueprint: Blueprint;
  nodes: Node[];
}

const knownSlots = new WeakMap<Container, Slots | null>();

export function slotsOf(container: Container): Slots | null {
  return getOrCreate(knownSlots, container, () => {
    if (container.handler.constructor !== FieldsHandler) return null;
    const { blueprint } = container.handler as FieldsHandler;
    if (!canGenerate(blueprint) || (blueprint.unknownKeys !== "drop" && blueprint.unknownKeys !== "reject"))
      return null;
    return {
      blueprint,
      nodes: blueprint.fields.map(({ name, wires, nodeForStep }) => nodeForStep(wires?.[0] ?? name)),
    };
  });
}

const knownPure = new WeakMap<Node, boolean>();

/** Whether building a node's value can neither fail nor run the program's code, so that its turn does not matter. */
export function isPure(node: Node): boolean {
  return getOrCreate(knownPure, node, () => {
    // A cycle ends here.
    knownPure.set(node, false);
    return KINDS.every((kind) => isPureBranch(node.branches[kind]));
  });
}

function isPureBranch(branch: Branch | undefined): boolean {
  const wrap = branch?.wraps ?? branch?.detour;
  if (wrap?.kind === DetourKind.Wrap) return !!(wrap.wrapper.fallback ?? wrap.wrapper.range) && isPure(wrap.innerNode);
  const container = branch?.container;
  if (container === undefined) return branch === undefined || branch.shortcut !== undefined || !!branch.choices;
  if (isList(container)) return isPure(container.item as Node);
  const slots = slotsOf(container);
  if (slots === null || slots.blueprint.create) return false;
  return slots.blueprint.fields.every((field) => !field.fallback) && slots.nodes.every(isPure);
}

/** By slot, whether the field must be built in the document's order. With only one such field there is no order. */
export function orderedSlots({ nodes }: Slots): boolean[] {
  const hasSideEffects = nodes.map((node) => !isPure(node));
  return hasSideEffects.indexOf(true) === hasSideEffects.lastIndexOf(true) ? [] : hasSideEffects;
}
