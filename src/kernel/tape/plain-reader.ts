// Builds plain data, and the objects whose members must go through their handlers.
import { listOf } from "../../handlers/collections.js";
import { pushFrame } from "../../handlers/frames.js";
import { KeyCount } from "../../handlers/hidden-classes.js";
import { reportKeyError } from "../../handlers/key-policy.js";
import { SKIP } from "../../handlers/skipping.js";
import { Frame, type Node, Storage } from "../../model/model.js";
import { doubles, int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import type { Build } from "../key-layouts.js";
import { at, MIN_SLICE, numeralOf, tape, textOf, typeOf } from "./cells.js";

/** A sequence gets a constructor when it has come so often. */
const USES_FOR_A_CONSTRUCTOR = 4;

export function buildPlain(cell: number): unknown {
  const type = typeOf(cell);
  if (type <= CellType.Wide) return textOf(cell);
  if (type === CellType.Small) return int32s[cell + Cell.A];
  if (type >= CellType.KeyLayout) return buildMembers(cell);
  if (type === CellType.Array) return buildPlainList(cell);
  if (type >= CellType.False) return type === CellType.Null ? null : type === CellType.True;
  if (type === CellType.Double) return doubles[(cell + Cell.A) >> 1];
  return tape.plan.readNumeral(numeralOf(cell) as never, at(cell));
}

function buildPlainList(cell: number): unknown[] {
  const length = int32s[cell + Cell.B];
  if (length === 0) return listOf();
  let item = int32s[cell + Cell.A];
  if (typeOf(item) === CellType.Double) {
    const numbers = buildDoubles(item, length);
    if (numbers !== null) return numbers;
  }
  // Without `new` it stays young, as `listOf` explains.
  const list = Array(length);
  for (let index = 0; index < length; index++, item = int32s[item + Cell.Next]) list[index] = buildPlain(item);
  return list;
}

/** An array that only ever holds numbers keeps them unboxed. Scalar items lie side by side on the tape. */
function buildDoubles(first: number, length: number): number[] | null {
  for (let index = 1; index < length; index++) {
    const type = typeOf(first + Cell.Size * index);
    if (type !== CellType.Double && type !== CellType.Small) return null;
  }
  if (length === 2) return [numberOf(first), numberOf(first + Cell.Size)];
  const numbers = new Array<number>(length);
  for (let index = 0; index < length; index++) numbers[index] = numberOf(first + Cell.Size * index);
  return numbers;
}

const numberOf = (cell: number): number =>
  typeOf(cell) === CellType.Small ? int32s[cell + Cell.A] : doubles[(cell + Cell.A) >> 1];

/** Builds an object whose members are on the tape in their own order. */
export function buildMembers(cell: number): unknown {
  const layout = tape.plan.layouts[int32s[cell + Cell.B]];
  if (typeOf(cell) === CellType.KeyLayout) {
    if (layout.construct !== null) return layout.construct(int32s[cell + Cell.A]);
    if (layout.isFastPath && ++layout.uses >= USES_FOR_A_CONSTRUCTOR) {
      layout.construct = tape.plan.constructorFor(layout);
    }
  }
  return handleMembers(cell);
}

/** Does what the loop would do with each member. */
function handleMembers(cell: number): unknown {
  const { plan, context } = tape;
  const { faults } = context;
  const layout = plan.layouts[int32s[cell + Cell.B]];
  const steps = layout.eachStep();
  const { container } = layout;
  const { handler } = container;
  const below = tape.frame ?? new Frame(null, container);
  const keyBefore = below.child?.currentKey;
  const countBefore = below.child?.count;
  const frame = pushFrame(below, container);
  // A fault leaves the frame half filled, so it is linked for use again only after its object is made.
  below.child = null;
  tape.frame = frame;
  handler.open(frame, context);
  let lastNode: Node = SKIP;
  let build: Build = buildPlain;
  for (let member = int32s[cell + Cell.A]; member !== 0; member = int32s[member + Cell.Next]) {
    const { count } = frame;
    const wire = count < steps.length ? steps[count].wire : textOf(member, MIN_SLICE);
    if (count >= steps.length) member += Cell.Size;
    try {
      frame.currentKey = frame.keyTable.find(wire, count);
    } catch (error) {
      reportKeyError(frame, wire, error, at(-member));
    }
    const node =
      frame.currentKey.fastPathId === frame.fastPathId ? frame.currentKey.node : handler.member(frame, at(-member));
    if (node !== SKIP) {
      if (node !== lastNode) build = plan.builderFor(node);
      lastNode = node;
      handler.add(frame, build(member), context);
    }
    frame.count++;
  }
  tape.frame = below;
  const lacksRoom = layout.isFastPath || frame.count > steps.length;
  if (lacksRoom && frame.currentKey === keyBefore && frame.count === countBefore) plan.missedKeys += frame.count;
  if (frame.storage === Storage.Members && frame.count >= KeyCount.Min) {
    frame.keyTable.retainHiddenClass(frame.target as object, frame.currentKey, frame.count);
  }
  if (context.faults !== faults) frame.openNotes().isInvalid = true;
  const made = container.complete(frame, at(cell));
  if (context.faults === faults) below.child = frame;
  return made;
}
