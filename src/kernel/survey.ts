// What the guides and the builders both need to know about a plan's nodes.

import { canGenerate } from "../handlers/codegen.js";
import { MembersHandler, TupleHandler } from "../handlers/collections.js";
import { type Blueprint, FieldsHandler } from "../handlers/fields.js";
import { NULL, STRING } from "../handlers/scalars.js";
import { type Branch, type Container, Kind, type Node, Storage, type Wrapper } from "../model/model.js";

/** The kinds that JSON text has, in the order of their actions in a guide and of their cell types. */
export const KINDS = [Kind.String, Kind.Number, Kind.Boolean, Kind.Null, Kind.Object, Kind.Array] as const;

/** The branch that reads one kind of value in the end. Those around it go to `wrappers`, the outermost first. */
export function innermost(node: Node, kind: Kind, wrappers: Wrapper[] = []): Branch | undefined {
  for (let branch = node.branches[kind]; ; ) {
    const wrap = branch?.wraps ?? branch?.detour;
    if (wrap?.kind !== "wrap") return branch;
    wrappers.push(wrap.wrapper);
    branch = wrap.inner.branches[kind];
  }
}

/** The range that the kernel checks in the place of the innermost wrapper, which is then taken off the list. */
export function takeRange(branch: Branch, wrappers: Wrapper[]): Wrapper["range"] {
  return branch.shortcut && wrappers.at(-1)?.range ? wrappers.pop()?.range : undefined;
}

/** Plain data, which one builder serves for all plans. */
export const isPlain = ({ branches, object, array }: Node): boolean =>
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
  let slots = knownSlots.get(container);
  if (slots !== undefined) return slots;
  slots = null;
  if (container.handler.constructor === FieldsHandler) {
    const { blueprint } = container.handler as FieldsHandler;
    if (canGenerate(blueprint) && (blueprint.unknownKeys === "drop" || blueprint.unknownKeys === "reject")) {
      slots = {
        blueprint,
        nodes: blueprint.fields.map(({ name, wires, nodeForStep }) => nodeForStep(wires?.[0] ?? name)),
      };
    }
  }
  knownSlots.set(container, slots);
  return slots;
}

const knownQuiet = new WeakMap<Node, boolean>();

/** Whether building a node's value can neither fail nor run the program's code, so that its turn does not matter. */
export function isQuiet(node: Node): boolean {
  let answer = knownQuiet.get(node);
  if (answer !== undefined) return answer;
  // A cycle ends here.
  knownQuiet.set(node, false);
  answer = node.branches.slice(0, Kind.Other).every((branch) => {
    const wrap = branch?.wraps ?? branch?.detour;
    if (wrap?.kind === "wrap") return !!(wrap.wrapper.fallback ?? wrap.wrapper.range) && isQuiet(wrap.inner);
    const container = branch?.container;
    if (container === undefined) return branch === undefined || branch.shortcut !== undefined || !!branch.choices;
    if (isList(container)) return isQuiet(container.item as Node);
    const slots = slotsOf(container);
    return (
      !!slots &&
      !slots.blueprint.create &&
      slots.blueprint.fields.every((field) => !field.fallback) &&
      slots.nodes.every(isQuiet)
    );
  });
  knownQuiet.set(node, answer);
  return answer;
}

/** By slot, whether the field must be built in the document's order. With only one such field there is no order. */
export function orderedSlots({ nodes }: Slots): boolean[] {
  const isNoticed = nodes.map((node) => !isQuiet(node));
  return isNoticed.indexOf(true) === isNoticed.lastIndexOf(true) ? [] : isNoticed;
}
