// Checks values against their descriptors and writes them to the tape. It raises no error: it bails out of anything
// that it cannot accept, and the loop reads that. Each function returns the end of its value, or 0 for a bailout.
import { Byte, Literal } from "../../scan/bytes.js";
import { Address, Capacity } from "../../scan/memory-map.js";
import { Action, Cell, CellType, Descriptor, Interned, KeyFlag, Separator } from "../abi.js";
import {
  bailOut,
  beginBatch,
  endBatch,
  nextValue,
  noteFound,
  objectKeys,
  reach,
  skipValue,
  stringBytes,
} from "./batch.js";
import { A, B, CELL_BYTES, NEXT, setHead, TAPE_END } from "./cells.js";
import { metBits, testItem } from "./filter.js";
import { findKey, findValue, internedCount, matches, skipKey } from "./interning.js";
import { byteAt } from "./memory.js";
import { readNumberList, startsNumber } from "./number-lists.js";
import { readNumber } from "./numbers.js";
import { opens, skipDigits } from "./scalars.js";
import { findValueStart, skipSpace } from "./space.js";
import { clearStrings, keepStrings, readString } from "./strings.js";

/** One object may intern this many keys, so that keys which never recur take little room. */
const MAX_NEW_KEYS_PER_OBJECT = 8;

/** The next free cell. */
let top = 0;
/** A serial number for each object read, to tell whether a dropped key has already come in the current one. */
let objects: u32 = 0;
let batchStart = 0;
/** Bytes that were passed in search of a tag, and are read again. */
let lookedAhead = 0;

/**
 * Reads a batch of values with one descriptor, lists them at `Address.Found`, and returns their number.
 * With a filter, a value that does not meet all of `wantedBits` gets an empty cell.
 */
export function readValues(
  start: i32,
  descriptor: i32,
  levels: i32,
  separator: Separator,
  trial: i32,
  filter: i32,
  wantedBits: i32,
): i32 {
  const depthLeft = min(levels, Capacity.KernelDepth);
  beginBatch(start, trial, levels - depthLeft);
  clearStrings();
  top = Address.Tape;
  batchStart = start;
  lookedAhead = 0;
  let position = start;
  let stop = start;
  let count = 0;
  do {
    const cell = top;
    top += CELL_BYTES;
    let end = filter === 0 ? 0 : testItem(position, filter, depthLeft);
    if (filter !== 0 && end === 0) bailOut(position, position);
    else if (filter !== 0 && metBits !== wantedBits) setHead(cell, CellType.Missing, end - 1);
    else if (opens(position)) end = readContainer(position, descriptor, cell, depthLeft);
    else end = readScalar(position, descriptor, cell);
    // A number at the window's end may go on in the next.
    if (end === 0 || (byteAt(end) === 0 && byteAt(position) <= Byte.Nine)) break;
    keepStrings();
    noteFound(count++, position, end, cell >> 2, 0);
    stop = end;
    position = nextValue(end, separator);
    if (separator === Separator.Key && position !== 0) {
      const colonEnd = skipKey(position);
      position = colonEnd === 0 ? 0 : skipSpace(colonEnd);
    }
  } while (position !== 0 && count < Capacity.Values && top < TAPE_END && position - start < Capacity.Slice);
  endBatch(start, stop, lookedAhead);
  return count;
}

/** `depthLeft` is how many more levels may be opened. */
function readContainer(start: i32, descriptor: i32, cell: i32, depthLeft: i32): i32 {
  if (depthLeft === 0) return bailOut(start, start);
  const action: Action =
    byteAt(start) === Byte.OpenBrace ? load<u8>(descriptor, Descriptor.Object) : load<u8>(descriptor, Descriptor.Array);
  if (action === Action.Slots) return readSlots(start, descriptor, cell, depthLeft - 1);
  if (action === Action.KeyLayout) return readKeyLayout(start, descriptor, cell, depthLeft - 1);
  if (action === Action.List) return readArray(start, descriptor, cell, depthLeft - 1);
  if (action === Action.Tagged) return readTagged(start, descriptor, cell, depthLeft);
  const type = byteAt(start) === Byte.OpenBrace ? CellType.Object : CellType.Array;
  return (action === Action.Span ? readSpan(start, type, cell, depthLeft) : 0) || bailOut(start, start);
}

/** @inline */
function readScalar(start: i32, descriptor: i32, cell: i32): i32 {
  const byte = byteAt(start);
  if (byte === Byte.Quote) {
    const action: Action = load<u8>(descriptor, Descriptor.String);
    const end = action === Action.Take ? readString(start, cell) : readRareString(start, descriptor, cell);
    return end - start - 2 > stringBytes ? 0 : end;
  }
  if (byte <= Byte.Nine) {
    const action: Action = load<u8>(descriptor, Descriptor.Number);
    return action < Action.InRange ? readNumber(start, action, cell) : readNumberInRange(start, descriptor, cell);
  }
  const word = load<i32>(start);
  if (word === Literal.Null) {
    setHead(cell, CellType.Null, start);
    return load<u8>(descriptor, Descriptor.Null) ? start + 4 : 0;
  }
  const isTrue = word === Literal.True;
  if (!isTrue && (byte !== Byte.LowerF || load<i32>(start, 1) !== Literal.Alse)) return 0;
  setHead(cell, CellType.False + <i32>isTrue, start);
  return load<u8>(descriptor, Descriptor.Boolean) ? start + 5 - <i32>isTrue : 0;
}

/** @inline */
function isInRange(value: f64, range: i32): bool {
  return value >= load<f64>(range) && value <= load<f64>(range, 8);
}

function readNumberInRange(start: i32, descriptor: i32, cell: i32): i32 {
  const end = readNumber(start, <i32>load<u8>(descriptor, Descriptor.Number) - Action.InRange, cell);
  const isSmall = (load<i32>(cell) & Cell.TypeMask) === CellType.Small;
  return isInRange(isSmall ? <f64>load<i32>(cell, A) : load<f64>(cell, A), descriptor + Descriptor.Numbers) ? end : 0;
}

/** One copy of `readString` for all the rare places. */
function callReadString(quote: i32, cell: i32): i32 {
  return readString(quote, cell);
}

function readRareString(start: i32, descriptor: i32, cell: i32): i32 {
  const action: Action = load<u8>(descriptor, Descriptor.String);
  if (action > Action.InRange) {
    const stop = callReadString(start, cell);
    return isInRange(<f64>(load<i32>(cell, B) - load<i32>(cell, A)), descriptor + Descriptor.Lengths) ? stop : 0;
  }
  if (action === Action.Span) return readSpan(start, CellType.Ascii, cell, 0);
  const end = action === Action.Interned ? skipValue(start, 0) : 0;
  const interned = end === 0 ? 0 : findValue(descriptor, start, end);
  if (interned === 0) return 0;
  setHead(cell, CellType.Interned, start);
  store<i32>(cell, load<i32>(interned, Interned.Id), A);
  return end;
}

function readSpan(start: i32, type: CellType, cell: i32, depthLeft: i32): i32 {
  const end = skipValue(start, depthLeft);
  setHead(cell, type, type === CellType.Ascii ? start : end - 1);
  store<i32>(cell, start, A);
  store<i32>(cell, end, B);
  return end - start > stringBytes ? 0 : end;
}

function readArray(start: i32, descriptor: i32, cell: i32, depthLeft: i32): i32 {
  const items = load<i32>(descriptor, Descriptor.Items);
  const length = load<i32>(descriptor, Descriptor.Length);
  let position = skipSpace(start + 1);
  if (length < 0 && startsNumber(position)) {
    const end = readNumberList(position, load<u8>(items, Descriptor.Number), cell, top);
    if (end !== 0) {
      top += CELL_BYTES * load<i32>(cell, B);
      return end;
    }
  }
  let count = 0;
  if (byteAt(position) !== Byte.CloseBracket) {
    let link = cell + A;
    while (true) {
      const item = top;
      if (item >= TAPE_END || position > reach) return bailOut(start, position);
      top = item + CELL_BYTES;
      store<i32>(link, item >> 2);
      link = item + NEXT;
      let itemDescriptor = items;
      if (length >= 0) itemDescriptor = count < length ? load<i32>(items + 4 * count) : Address.NoDescriptor;
      position = findValueStart(position);
      const end = opens(position)
        ? readContainer(position, itemDescriptor, item, depthLeft)
        : readScalar(position, itemDescriptor, item);
      if (end === 0) return bailOut(start, position);
      count++;
      position = skipSpace(end);
      if (byteAt(position) !== Byte.Comma) break;
      position++;
    }
  }
  if (byteAt(position) !== Byte.CloseBracket || count < length) return bailOut(start, position);
  setHead(cell, CellType.Array, position);
  store<i32>(cell, count, B);
  return position + 1;
}

function readSlots(start: i32, descriptor: i32, cell: i32, depthLeft: i32): i32 {
  const fields = top;
  const after = fields + CELL_BYTES * load<i32>(descriptor, Descriptor.Slots);
  if (after >= TAPE_END || start > reach) return bailOut(start, start);
  top = after;
  for (let field = fields; field < after; field += CELL_BYTES) store<i32>(field, CellType.Missing);
  const object = ++objects;
  let link = cell + B;
  let missing = load<i32>(descriptor, Descriptor.Required);
  let position = skipSpace(start + 1);
  if (byteAt(position) !== Byte.CloseBrace) {
    let previous = descriptor;
    for (let keysLeft = objectKeys; ; keysLeft--) {
      let interned = load<i32>(previous, Interned.Next);
      if (!matches(interned, position)) {
        interned = findKey(descriptor, descriptor, previous, position, true);
        if (interned === 0) return bailOut(start, position);
      }
      previous = interned;
      const valueDescriptor = load<i32>(interned, Interned.Descriptor);
      const flags = load<i32>(interned, Interned.Flags);
      let end = findValueStart(position + load<i32>(interned, Interned.Length));
      if (valueDescriptor !== 0) {
        const field = fields + load<i32>(interned, Interned.Slot);
        // A second key for one field is a duplicate or a collision.
        if (load<i32>(field) !== CellType.Missing) return bailOut(start, position);
        missing -= flags & KeyFlag.Required;
        if (flags & KeyFlag.Ordered) {
          store<i32>(link, field >> 2);
          link = field + NEXT;
        }
        end = opens(end)
          ? readContainer(end, valueDescriptor, field, depthLeft)
          : readScalar(end, valueDescriptor, field);
      } else {
        if (flags & KeyFlag.Unique) {
          // A mark from a nested object with the same key causes a needless bailout, which is harmless.
          if (load<u32>(interned, Interned.Mark) - object <= objects - object) return bailOut(start, position);
          store<u32>(interned, object, Interned.Mark);
        }
        end = skipValue(end, depthLeft);
      }
      if (end === 0 || keysLeft === 0) return bailOut(start, position);
      position = skipSpace(end);
      if (byteAt(position) !== Byte.Comma) break;
      position = skipSpace(position + 1);
    }
  }
  if (byteAt(position) !== Byte.CloseBrace || missing !== 0) return bailOut(start, position);
  store<i32>(link, 0);
  setHead(cell, CellType.Object, position);
  store<i32>(cell, fields >> 2, A);
  return position + 1;
}

function readKeyLayout(start: i32, descriptor: i32, cell: i32, depthLeft: i32): i32 {
  const others = load<i32>(descriptor, Descriptor.Others);
  const internedBefore = internedCount;
  let last = load<i32>(descriptor, Descriptor.Root);
  let previous = descriptor;
  let type = CellType.KeyLayout;
  let link = cell + A;
  let position = skipSpace(start + 1);
  if (byteAt(position) !== Byte.CloseBrace) {
    for (let keysLeft = objectKeys; ; keysLeft--) {
      let member = top;
      if (member >= TAPE_END || position > reach || keysLeft === 0) return bailOut(start, position);
      let interned = load<i32>(previous, Interned.Next);
      if (!matches(interned, position)) {
        const isData = startsLikeAnId(position + 1) || internedCount - internedBefore >= MAX_NEW_KEYS_PER_OBJECT;
        interned =
          type === CellType.Members ? 0 : findKey(descriptor, last, previous, position, others === 0 || !isData);
      }
      store<i32>(link, member >> 2);
      let valueDescriptor = others;
      let end: i32;
      if (interned !== 0) {
        previous = last = interned;
        valueDescriptor = load<i32>(interned, Interned.Descriptor);
        end = position + load<i32>(interned, Interned.Length);
      } else {
        end = others === 0 ? 0 : readKey(position, member);
        if (end === 0) return bailOut(start, position);
        type = CellType.Members;
        previous = Address.NoInterned;
        store<i32>(member, (member + CELL_BYTES) >> 2, NEXT);
        member += CELL_BYTES;
      }
      top = member + CELL_BYTES;
      link = member + NEXT;
      end = findValueStart(end);
      if (valueDescriptor === 0) {
        setHead(member, CellType.Missing, end);
        end = skipValue(end, depthLeft);
      } else
        end = opens(end)
          ? readContainer(end, valueDescriptor, member, depthLeft)
          : readScalar(end, valueDescriptor, member);
      if (end === 0) return bailOut(start, position);
      position = skipSpace(end);
      if (byteAt(position) !== Byte.Comma) break;
      position = skipSpace(position + 1);
    }
  }
  if (byteAt(position) !== Byte.CloseBrace) return bailOut(start, position);
  store<i32>(link, 0);
  setHead(cell, type, position);
  store<i32>(cell, load<i32>(last, Interned.Id), B);
  return position + 1;
}

/** @inline Five digits start an id or a timestamp. With fewer, as in a version or a year, the key may well recur. */
function startsLikeAnId(start: i32): bool {
  return skipDigits(start) - start >= 5;
}

function readKey(start: i32, cell: i32): i32 {
  const end = skipKey(start);
  if (end !== 0) callReadString(start, cell);
  return end;
}

function readTagged(start: i32, descriptor: i32, cell: i32, depthLeft: i32): i32 {
  const tag = top < TAPE_END ? findTag(start, descriptor, depthLeft - 1) : 0;
  if (tag === 0) return bailOut(start, start);
  const variant = top;
  top += CELL_BYTES;
  const end = readContainer(start, load<i32>(tag, Interned.Descriptor), variant, depthLeft);
  setHead(cell, CellType.Object, end - 1);
  store<i32>(cell, variant >> 2, A);
  store<i32>(cell, load<i32>(tag, Interned.Id), B);
  return end;
}

/** The interned value of an object's tag, or 0. Of the object's keys, only the tag's has a descriptor. */
function findTag(start: i32, descriptor: i32, depthLeft: i32): i32 {
  let previous = descriptor;
  let position = start;
  do {
    position = skipSpace(position + 1);
    let interned = load<i32>(previous, Interned.Next);
    if (!matches(interned, position)) interned = findKey(descriptor, descriptor, previous, position, true);
    if (interned === 0) break;
    previous = interned;
    const value = skipSpace(position + load<i32>(interned, Interned.Length));
    const end = skipValue(value, depthLeft);
    if (end === 0) break;
    if (load<i32>(interned, Interned.Descriptor) !== 0) {
      lookedAhead += end - start;
      // Late tags inside one another would read a byte once for each level.
      return lookedAhead > 4 * (end - batchStart) + 1024 ? 0 : findValue(-descriptor, value, end);
    }
    position = skipSpace(end);
  } while (byteAt(position) === Byte.Comma);
  lookedAhead += position - start;
  return 0;
}
