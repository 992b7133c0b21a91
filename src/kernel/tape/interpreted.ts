// Tape readers made of closures, for where code may not be generated. They do what those of `generated.ts` do.
import { listOf } from "../../handlers/collections.js";
import { RESULT_MAKERS } from "../../handlers/fields.js";
import { makeSparse } from "../../handlers/index-keys.js";
import { type Field, Kind, type Node, type TaggedDetour, type Wrapper } from "../../model/model.js";
import { MISSING } from "../../model/no-value.js";
import { defineOwn } from "../../objects.js";
import { int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import { isPlain, isPure, KINDS, type Operation, orderedSlots, readingOf, type Slots } from "../analysis.js";
import type { KeyLayout, TapeReader } from "../key-layouts.js";
import { contextAt, issueCount, kindOfCell, numberOf, numeralOf, sliceOf, spanOf, typeOf } from "./cells.js";
import { readMembers } from "./members.js";
import { readPlain, readPlainList } from "./plain.js";

/** Gives the reader of another node. It is asked only when a value needs it, since nodes may be cyclic. */
type ReaderFor = (node: Node) => TapeReader;

/** Whether the cells that the kernel writes for a node read just as plain data does. */
function readsAsPlain(node: Node, depth = 0): boolean {
  if (isPlain(node)) return true;
  return KINDS.every((kind) => {
    const { operation, wrappers } = readingOf(node, kind);
    if (wrappers.length > 0) return false;
    // A list may contain itself.
    if (operation.kind === "list") return depth < 4 && readsAsPlain(operation.item, depth + 1);
    return ["bailOut", "identity", "double", "safeInteger", "members"].includes(operation.kind);
  });
}

export function interpretNode(node: Node, readerFor: ReaderFor): TapeReader {
  if (readsAsPlain(node)) return readPlain;
  const byKind = KINDS.map((kind) => {
    const { operation, wrappers } = readingOf(node, kind);
    const read = operationReader(operation, kind, readerFor);
    return wrappers.reduce((inner, wrapper) => wrappedReader(inner, wrapper), read);
  });
  const taken = KINDS.filter((kind) => readingOf(node, kind).operation.kind !== "bailOut");
  return taken.length === 1 ? byKind[taken[0]] : (cell) => byKind[kindOfCell(cell)](cell);
}

function operationReader(operation: Operation, kind: Kind, readerFor: ReaderFor): TapeReader {
  switch (operation.kind) {
    case "bailOut":
    case "identity":
    case "double":
    case "safeInteger":
      return readPlain;
    case "doubleInSafeRange":
      return (cell) =>
        typeOf(cell) === CellType.Numeral ? operation.read(numeralOf(cell) as never, contextAt(cell)) : numberOf(cell);
    case "oneOf":
      return (cell) => operation.values[int32s[cell + Cell.A]];
    case "opaque": {
      const scalarOf =
        kind === Kind.Number ? numeralOf : kind === Kind.String && !operation.retainsText ? sliceOf : readPlain;
      return (cell) => operation.read(scalarOf(cell) as never, contextAt(cell));
    }
    case "raw":
      return spanOf;
    case "tagged":
      return taggedReader(operation.detour, readerFor);
    case "list":
      return readsAsPlain(operation.item) ? readPlainList : listReader(operation.item, readerFor);
    case "tuple":
      return tupleReader(operation.items, readerFor);
    case "slots":
      return slotsReader(operation.slots, readerFor);
    case "members":
      return readMembers;
  }
}

function wrappedReader(inner: TapeReader, wrapper: Wrapper): TapeReader {
  if (wrapper.operation.kind === "fallback") {
    if (isPure(wrapper.operation.innerNode)) return inner;
    return (cell) => {
      const value = contextAt(cell).attempt(wrapper, inner, cell);
      return contextAt(cell).unwrap(value);
    };
  }
  return (cell) => {
    const issuesBefore = issueCount();
    const value = inner(cell);
    return issueCount() === issuesBefore ? wrapper.finish(value, contextAt(cell)) : value;
  };
}

function taggedReader({ variantNodes }: TaggedDetour, readerFor: ReaderFor): TapeReader {
  let variants: TapeReader[] | null = null;
  return (cell) => {
    variants ??= [...variantNodes.values()].map(readerFor);
    return variants[int32s[cell + Cell.B]](int32s[cell + Cell.A]);
  };
}

function listReader(item: Node, readerFor: ReaderFor): TapeReader {
  let readItem: TapeReader | null = null;
  return (cell) => {
    readItem ??= readerFor(item);
    const length = int32s[cell + Cell.B];
    if (length === 0) return listOf();
    const list = Array(length);
    for (let index = 0, next = int32s[cell + Cell.A]; index < length; index++, next = int32s[next + Cell.Next]) {
      list[index] = readItem(next);
    }
    return list;
  };
}

function tupleReader(items: Node[], readerFor: ReaderFor): TapeReader {
  let readers: TapeReader[] | null = null;
  return (cell) => {
    readers ??= items.map(readerFor);
    const tuple = Array(readers.length);
    for (
      let index = 0, next = int32s[cell + Cell.A];
      index < readers.length;
      index++, next = int32s[next + Cell.Next]
    ) {
      tuple[index] = readers[index](next);
    }
    return tuple;
  };
}

/** An object with these keys in fast mode, which `Object.assign` clones with its hidden class. */
function templateOf(names: readonly (string | symbol)[]): Record<PropertyKey, unknown> {
  const template = {};
  for (const name of names) defineOwn(template, name, null);
  return template;
}

function slotsReader(slots: Slots, readerFor: ReaderFor): TapeReader {
  const { fields, create } = slots.blueprint;
  const isSimple =
    !create && !fields.some((field) => field.makeDefault || field.isHidden) && !orderedSlots(slots).includes(true);
  return isSimple ? simpleSlotsReader(slots, readerFor) : generalSlotsReader(slots, readerFor);
}

/** For a plain object whose fields can be read and assigned in their declared order. */
function simpleSlotsReader({ blueprint, nodes }: Slots, readerFor: ReaderFor): TapeReader {
  const names = blueprint.fields.map((field) => field.name);
  const firstOptional = blueprint.fields.findIndex((field) => !field.isRequired);
  // The full template keeps its hidden classes alive, so adding the other keys in order stays in fast mode.
  const templates = [templateOf(firstOptional < 0 ? names : names.slice(0, firstOptional)), templateOf(names)];
  let readers: TapeReader[] | null = null;
  return (cell) => {
    readers ??= nodes.map(readerFor);
    const object = Object.assign({}, templates[0]);
    for (let slot = 0, field = int32s[cell + Cell.A]; slot < names.length; slot++, field += Cell.Size) {
      if (int32s[field] === CellType.Missing) continue;
      const read = readers[slot];
      object[names[slot]] = read === readPlain ? readPlain(field) : read(field);
    }
    return object;
  };
}

function generalSlotsReader(slots: Slots, readerFor: ReaderFor): TapeReader {
  const { blueprint, nodes } = slots;
  const isOrdered = orderedSlots(slots);
  let readers: TapeReader[] | null = null;
  return (cell) => {
    readers ??= nodes.map(readerFor);
    const issuesBefore = issueCount();
    const first = int32s[cell + Cell.A];
    const values = Array(readers.length);
    for (let slot = 0, field = first; slot < readers.length; slot++, field += Cell.Size) {
      values[slot] = isOrdered[slot] || int32s[field] === CellType.Missing ? MISSING : readers[slot](field);
    }
    for (let field = int32s[cell + Cell.B]; field !== 0; field = int32s[field + Cell.Next]) {
      const slot = (field - first) / Cell.Size;
      values[slot] = readers[slot](field);
    }
    if (issueCount() !== issuesBefore) return undefined;
    try {
      return makeResult(blueprint.fields, values, blueprint.create);
    } catch (error) {
      return contextAt(cell).reportThrown(RESULT_MAKERS, error);
    }
  };
}

function makeResult(fields: Field[], values: unknown[], create: (() => object) | undefined): object {
  for (let slot = 0; slot < fields.length; slot++) {
    const { makeDefault } = fields[slot];
    if (makeDefault && values[slot] === MISSING) values[slot] = makeDefault();
  }
  const result = (create?.() ?? {}) as Record<string, unknown>;
  for (let slot = 0; slot < fields.length; slot++) {
    if (values[slot] !== MISSING && !fields[slot].isHidden) result[fields[slot].name] = values[slot];
  }
  return result;
}

/** A constructor for a layout. It takes the cell of the first member. */
export function interpretLayout(layout: KeyLayout, readerFor: ReaderFor): TapeReader {
  const steps = layout.eachStep();
  const readers = steps.map((step) => readerFor(step.node));
  const names = steps.map((step) => step.name);
  const indexes = steps.map((step) => step.index);
  const template = templateOf(layout.propertyOrder().flatMap((step) => (step.index < 0 ? [step.name] : [])));
  const { maxIndex, hasSparseIndexes } = layout;
  return (first) => {
    const object = Object.assign({}, template);
    if (hasSparseIndexes) makeSparse(object);
    else if (maxIndex > 0) object[maxIndex] = null;
    for (let step = 0, member = first; step < names.length; step++, member = int32s[member + Cell.Next]) {
      const read = readers[step];
      const value = read === readPlain ? readPlain(member) : read(member);
      // Two sites, so that each has its own inline cache.
      if (indexes[step] < 0) object[names[step]] = value;
      else object[indexes[step]] = value;
    }
    return object;
  };
}
