// Reads the objects whose members are on the tape in their own order: plain objects, records and maps. From the
// fastest way to the most general: a layout's constructor, direct assignment, and the container's handler.
import { pushFrame } from "../../handlers/frames.js";
import { KeyCount } from "../../handlers/hidden-classes.js";
import { indexOfKey, isSparse, makeSparse } from "../../handlers/index-keys.js";
import { MAX_HASHED, reportKeyError } from "../../handlers/key-policy.js";
import { SKIP } from "../../handlers/skipping.js";
import { type Container, Frame, type Node, Storage } from "../../model/model.js";
import { SKIPPED } from "../../model/no-value.js";
import { int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import { FaultAt, kernelContext } from "../context.js";
import type { KeyLayout } from "../key-layouts.js";
import { activePlan, contextAt, copyOf, keyOf, typeOf } from "./cells.js";

/** A layout gets a constructor after this many uses. */
const USES_FOR_A_CONSTRUCTOR = 4;

export function readMembers(cell: number): unknown {
  const layout = activePlan().layouts[int32s[cell + Cell.B]];
  if (typeOf(cell) === CellType.KeyLayout && layout.construct !== null) return layout.construct(int32s[cell + Cell.A]);
  return readWithoutConstructor(cell, layout);
}

function readWithoutConstructor(cell: number, layout: KeyLayout): unknown {
  const plan = activePlan();
  if (typeOf(cell) === CellType.KeyLayout && ++layout.uses >= USES_FOR_A_CONSTRUCTOR) {
    if (layout.uses === USES_FOR_A_CONSTRUCTOR) layout.wantsConstructor = layout.canHaveConstructor;
    if (layout.wantsConstructor) {
      layout.construct = plan.constructorFor(layout);
      if (layout.construct === null) plan.missedKeys += layout.length;
    }
  }
  const keys = layout.isFastPath ? assignableKeys(cell, layout) : null;
  if (keys !== null) return assignMembers(cell, layout, keys);
  return handleMembers(cell, layout.container, (node, member) => plan.readerFor(node)(member));
}

/** The keys of a dictionary, or `null` if its handler must see any of them. */
function assignableKeys(cell: number, layout: KeyLayout): string[] | null {
  const { operation, item } = layout.container;
  if (operation.kind !== "dictionary" || item === null) return null;
  const { convert } = operation;
  const keys: string[] = [];
  let member = int32s[cell + Cell.A];
  for (const { wire, name } of layout.eachStep()) {
    if (wire !== name) return null;
    keys.push(wire);
    member = int32s[member + Cell.Next];
  }
  for (; member !== 0; member = int32s[member + Cell.Size + Cell.Next]) {
    const key = keyOf(member);
    if (key.length > MAX_HASHED || key in Object.prototype || (convert !== null && convert(key) !== key)) return null;
    keys.push(key);
  }
  return keys;
}

function assignMembers(cell: number, layout: KeyLayout, keys: string[]): object {
  const read = activePlan().readerFor(layout.container.item as Node);
  const object: Record<string, unknown> = {};
  let hasSparseElements = false;
  let member = int32s[cell + Cell.A];
  for (let count = 0; count < keys.length; count++, member = int32s[member + Cell.Next]) {
    // A key that is not interned has a cell before its value's.
    if (count >= layout.length) member += Cell.Size;
    const key = keys[count];
    const index = indexOfKey(key);
    if (!hasSparseElements && isSparse(index, count)) {
      hasSparseElements = true;
      makeSparse(object);
    }
    if (index < 0) object[key] = read(member);
    else object[index] = read(member);
  }
  if (keys.length > layout.length) noteOverflow(layout, keys.length, keys[keys.length - 1]);
  return object;
}

/** An object had more keys than its layout. If the same happens twice in a row, a longer layout would have served. */
function noteOverflow(layout: KeyLayout, count: number, lastKey: string): void {
  const fingerprint = count ^ (lastKey.length << 12) ^ (lastKey.charCodeAt(lastKey.length - 1) << 20);
  if (fingerprint === layout.lastOverflow) activePlan().missedKeys += count;
  layout.lastOverflow = fingerprint;
}

/** Calls a handler for each member, as the loop would. `readValue` makes a member's value with the node that it names. */
export function handleMembers(
  cell: number,
  container: Container,
  readValue: (node: Node, member: number) => unknown,
): unknown {
  const context = contextAt(cell, FaultAt.FirstToken);
  const issuesBefore = context.issueCount;
  const layout = activePlan().layouts[int32s[cell + Cell.B]];
  const steps = layout.eachStep();
  const { handler } = container;
  const below = kernelContext.frame ?? new Frame(null, container);
  const frame = pushFrame(below, container);
  // A fault leaves the frame half filled, so it is linked for use again only after its object is made.
  below.child = null;
  kernelContext.frame = frame;
  handler.open(frame, context);
  for (let member = int32s[cell + Cell.A]; member !== 0; member = int32s[member + Cell.Next]) {
    const { count } = frame;
    const wire = count < steps.length ? steps[count].wire : copyOf(member);
    if (count >= steps.length) member += Cell.Size;
    try {
      frame.currentKey = frame.keyTable.find(wire, count);
    } catch (error) {
      reportKeyError(frame, wire, error, contextAt(member, FaultAt.Key));
    }
    const key = frame.currentKey;
    const node = key.fastPathId === frame.fastPathId ? key.node : handler.member(frame, contextAt(member, FaultAt.Key));
    const value = node === SKIP ? SKIPPED : readValue(node, member);
    if (value !== SKIPPED) handler.add(frame, value, context);
    frame.count++;
  }
  kernelContext.frame = below;
  if (frame.count > steps.length) noteOverflow(layout, frame.count, frame.currentKey.wire);
  if (frame.storage === Storage.Members && frame.count >= KeyCount.Min) {
    frame.keyTable.retainHiddenClass(frame.target as object, frame.currentKey, frame.count);
  }
  if (context.issueCount !== issuesBefore) frame.openNotes().isInvalid = true;
  const made = container.complete(frame, contextAt(cell));
  if (context.issueCount === issuesBefore) below.child = frame;
  return made;
}
