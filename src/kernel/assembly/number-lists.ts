// The fast path for an array of numbers alone, such as coordinates or a series.
import { Byte } from "../../scan/bytes.js";
import { Action, Cell, CellType } from "../abi.js";
import { numberBytes, reach } from "./batch.js";
import { A, B, CELL_BYTES, NEXT, setHead, TAPE_END } from "./cells.js";
import { byteAt } from "./memory.js";
import { joinDigits, readNumber } from "./numbers.js";
import { findValueStart, skipSpace } from "./space.js";

/** A list that has this many integers is likely to go on for a whole block. */
const MIN_ITEMS_FOR_BLOCKS = 4;

/** So many digits fit one 64-bit load. */
const MAX_BLOCK_DIGITS = 8;

/** @inline */
export function startsNumber(position: i32): bool {
  return <u32>(byteAt(position) - Byte.Minus) <= <u32>(Byte.Nine - Byte.Minus);
}

/**
 * Reads an array from its first item into the cells from `firstCell` on, and returns its end.
 * It gives 0 for an array that holds anything else, and the caller then starts again on the general path.
 */
export function readNumberList(first: i32, action: Action, cell: i32, firstCell: i32): i32 {
  if (action >= Action.InRange) return 0;
  const blocksFrom = numberBytes < MAX_BLOCK_DIGITS ? TAPE_END : firstCell + MIN_ITEMS_FOR_BLOCKS * CELL_BYTES;
  let item = firstCell;
  let position = first;
  while (true) {
    if (item >= TAPE_END || position > reach) return 0;
    position = readNumber(position, action, item);
    if (position === 0) return 0;
    const isSmall = (load<i32>(item) & Cell.TypeMask) === CellType.Small;
    item = linkToNext(item);
    if (byteAt(position) !== Byte.Comma) break;
    position++;
    if (isSmall && item >= blocksFrom) {
      // Takes the unsigned integers in the next 32 bytes. Their commas are found at once, so no branch depends on a length.
      const block = position;
      for (let commas = commasAmongDigits(block); commas !== 0; commas &= commas - 1) {
        const digits = block + ctz(commas) - position;
        const hasLeadingZero = <i32>(byteAt(position) === Byte.Zero) & <i32>(digits > 1);
        if (<u32>(digits - 1) >= <u32>MAX_BLOCK_DIGITS || hasLeadingZero) break;
        setHead(item, CellType.Small, position);
        store<i32>(item, <i32>joinDigits(load<u64>(position) << (<u64>(64 - 8 * digits))), A);
        item = linkToNext(item);
        position += digits + 1;
      }
    }
    position = findValueStart(position);
  }
  position = skipSpace(position);
  if (byteAt(position) !== Byte.CloseBracket) return 0;
  setHead(cell, CellType.Array, position);
  store<i32>(cell, firstCell >> 2, A);
  store<i32>(cell, (item - firstCell) / CELL_BYTES, B);
  return position + 1;
}

/** @inline */
function linkToNext(item: i32): i32 {
  store<i32>(item, (item + CELL_BYTES) >> 2, NEXT);
  return item + CELL_BYTES;
}

/** @inline A bit for each comma in 32 bytes that has only digits and commas before it. */
function commasAmongDigits(start: i32): i32 {
  const low = v128.load(start);
  const high = v128.load(start, 16);
  const commas = commasIn(low) | (commasIn(high) << 16);
  const others = ~(commas | digitsIn(low) | (digitsIn(high) << 16));
  return commas & ((others & -others) - 1);
}

/** @inline */
function commasIn(block: v128): i32 {
  return i8x16.bitmask(i8x16.eq(block, i8x16.splat(<i8>Byte.Comma)));
}

/** @inline */
function digitsIn(block: v128): i32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(block, i8x16.splat(<i8>Byte.Zero)), i8x16.splat(10)));
}
