// Reads plain data from the tape. One set of functions serves every plan.
import { listOf } from "../../handlers/collections.js";
import { doubles, int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import { activePlan, contextAt, numberOf, numeralOf, textOf, typeOf } from "./cells.js";
import { readMembers } from "./members.js";

/** A shorter list gains nothing from a loop of its own. */
const MIN_INTEGER_LIST = 8;

export function readPlain(cell: number): unknown {
  const type = typeOf(cell);
  if (type <= CellType.Wide) return textOf(cell);
  if (type === CellType.Small) return int32s[cell + Cell.A];
  if (type >= CellType.KeyLayout) return readMembers(cell);
  if (type === CellType.Array) return readPlainList(cell);
  if (type >= CellType.False) return type === CellType.Null ? null : type === CellType.True;
  if (type === CellType.Double) return doubles[(cell + Cell.A) >> 1];
  return activePlan().readNumeral(numeralOf(cell) as never, contextAt(cell));
}

export function readPlainList(cell: number): unknown[] {
  const length = int32s[cell + Cell.B];
  if (length === 0) return listOf();
  let item = int32s[cell + Cell.A];
  if (typeOf(item) === CellType.Double) {
    const numbers = readDoubles(item, length);
    if (numbers !== null) return numbers;
  } else if (length >= MIN_INTEGER_LIST && typeOf(item) === CellType.Small) {
    const integers = readIntegers(item, length);
    if (integers !== null) return integers;
  }
  // Without `new` it avoids pretenuring, as `listOf` does.
  const list = Array(length);
  for (let index = 0; index < length; index++, item = int32s[item + Cell.Next]) list[index] = readPlain(item);
  return list;
}

/** An array that only ever holds numbers keeps them unboxed. Scalar items lie side by side on the tape. */
function readDoubles(first: number, length: number): number[] | null {
  for (let index = 1; index < length; index++) {
    const type = typeOf(first + Cell.Size * index);
    if (type !== CellType.Double && type !== CellType.Small) return null;
  }
  if (length === 2) return [numberOf(first), numberOf(first + Cell.Size)];
  const numbers = new Array<number>(length);
  for (let index = 0; index < length; index++) numbers[index] = numberOf(first + Cell.Size * index);
  return numbers;
}

function readIntegers(first: number, length: number): number[] | null {
  const integers = new Array<number>(length);
  for (let index = 0, item = first; index < length; index++, item += Cell.Size) {
    if (typeOf(item) !== CellType.Small) return null;
    integers[index] = int32s[item + Cell.A];
  }
  return integers;
}
