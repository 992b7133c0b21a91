// Checks values against their guides and writes them to the tape. It raises no fault: at anything that it cannot
// vouch for it hands the value back, and the loop reads it. Each function returns the end of its value, or 0.
import { Byte, Literal } from "../../scan/bytes.js";
import { Address, Capacity } from "../../scan/memory-map.js";
import { Action, Cell, CellType, Guide, Separator, Word, WordFlag } from "../format.js";
import { A, B, CELL_BYTES, NEXT, setHead } from "./cells.js";
import { byteAt } from "./memory.js";
import { readNumber } from "./numbers.js";
import { beginRun, endRun, handBack, nextValue, noteFound, objectKeys, reach, skipValue, stringBytes } from "./run.js";
import { isDigit, opens } from "./scalars.js";
import { skipSpace, skipSpaceRun } from "./space.js";
import { clearStrings, keepStrings, readString } from "./strings.js";
import { findKey, findValue, learnt, matches, skipKey } from "./words.js";

const TAPE_END = Address.Tape + Capacity.Tape;

/** One object teaches so many keys at most, so that keys which never come again take little room. */
const NEW_KEYS_OF_AN_OBJECT = 8;

/** The next free cell. */
let top = 0;
/** Numbers the objects of all calls, to tell whether a dropped key has come before in this one. */
let objects: u32 = 0;
let runStart = 0;
/** Bytes that were passed in search of a tag, and are read again. */
let lookedAhead = 0;

/** Reads a run of values with one guide, lists them at `Address.Found`, and returns their number. */
export function readValues(start: i32, guide: i32, levels: i32, separator: Separator, trial: i32): i32 {
  const room = min(levels, Capacity.KernelDepth);
  beginRun(start, trial, levels - room);
  clearStrings();
  top = Address.Tape;
  runStart = start;
  lookedAhead = 0;
  let position = start;
  let stop = start;
  let count = 0;
  do {
    const cell = top;
    top += CELL_BYTES;
    const end = opens(position) ? readContainer(position, guide, cell, room) : readScalar(position, guide, cell);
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
  endRun(start, stop, lookedAhead);
  return count;
}

/** @inline After a colon or a comma there is mostly no space, or one. */
function findValueStart(position: i32): i32 {
  const byte = byteAt(position);
  if (byte > Byte.Space) return position;
  return byte === Byte.Space && byteAt(position + 1) > Byte.Space ? position + 1 : skipSpaceRun(position);
}

/** `room` is how many more levels may be opened. */
function readContainer(start: i32, guide: i32, cell: i32, room: i32): i32 {
  if (room === 0) return handBack(start, start);
  const action: Action =
    byteAt(start) === Byte.OpenBrace ? load<u8>(guide, Guide.Object) : load<u8>(guide, Guide.Array);
  if (action === Action.Slots) return readSlots(start, guide, cell, room - 1);
  if (action === Action.Sequence) return readSequence(start, guide, cell, room - 1);
  if (action === Action.List) return readArray(start, guide, cell, room - 1);
  if (action === Action.Tagged) return readTagged(start, guide, cell, room);
  const type = byteAt(start) === Byte.OpenBrace ? CellType.Object : CellType.Array;
  return (action === Action.Span ? readSpan(start, type, cell, room) : 0) || handBack(start, start);
}

/** @inline */
function readScalar(start: i32, guide: i32, cell: i32): i32 {
  const byte = byteAt(start);
  if (byte === Byte.Quote) {
    const action: Action = load<u8>(guide, Guide.String);
    const end = action === Action.Take ? readString(start, cell) : readRareString(start, guide, cell);
    return end - start - 2 > stringBytes ? 0 : end;
  }
  if (byte <= Byte.Nine) {
    const action: Action = load<u8>(guide, Guide.Number);
    return action < Action.InRange ? readNumber(start, action, cell) : readNumberInRange(start, guide, cell);
  }
  const word = load<i32>(start);
  if (word === Literal.Null) {
    setHead(cell, CellType.Null, start);
    return load<u8>(guide, Guide.Null) ? start + 4 : 0;
  }
  const isTrue = word === Literal.True;
  if (!isTrue && (byte !== Byte.LowerF || load<i32>(start, 1) !== Literal.Alse)) return 0;
  setHead(cell, CellType.False + <i32>isTrue, start);
  return load<u8>(guide, Guide.Boolean) ? start + 5 - <i32>isTrue : 0;
}

/** @inline */
function isInRange(value: f64, range: i32): bool {
  return value >= load<f64>(range) && value <= load<f64>(range, 8);
}

function readNumberInRange(start: i32, guide: i32, cell: i32): i32 {
  const end = readNumber(start, <i32>load<u8>(guide, Guide.Number) - Action.InRange, cell);
  const isSmall = (load<i32>(cell) & Cell.TypeMask) === CellType.Small;
  return isInRange(isSmall ? <f64>load<i32>(cell, A) : load<f64>(cell, A), guide + Guide.Numbers) ? end : 0;
}

/** One copy of `readString` for all the rare places. */
function callReadString(quote: i32, cell: i32): i32 {
  return readString(quote, cell);
}

function readRareString(start: i32, guide: i32, cell: i32): i32 {
  const action: Action = load<u8>(guide, Guide.String);
  if (action > Action.InRange) {
    const stop = callReadString(start, cell);
    return isInRange(<f64>(load<i32>(cell, B) - load<i32>(cell, A)), guide + Guide.Lengths) ? stop : 0;
  }
  if (action === Action.Span) return readSpan(start, CellType.Ascii, cell, 0);
  const end = action === Action.Word ? skipValue(start, 0) : 0;
  const word = end === 0 ? 0 : findValue(guide, start, end);
  if (word === 0) return 0;
  setHead(cell, CellType.Word, start);
  store<i32>(cell, load<i32>(word, Word.Id), A);
  return end;
}

function readSpan(start: i32, type: CellType, cell: i32, room: i32): i32 {
  const end = skipValue(start, room);
  setHead(cell, type, type === CellType.Ascii ? start : end - 1);
  store<i32>(cell, start, A);
  store<i32>(cell, end, B);
  return end - start > stringBytes ? 0 : end;
}

function readArray(start: i32, guide: i32, cell: i32, room: i32): i32 {
  const items = load<i32>(guide, Guide.Items);
  const length = load<i32>(guide, Guide.Length);
  let position = skipSpace(start + 1);
  let count = 0;
  if (byteAt(position) !== Byte.CloseBracket) {
    let link = cell + A;
    while (true) {
      const item = top;
      if (item >= TAPE_END || position > reach) return handBack(start, position);
      top = item + CELL_BYTES;
      store<i32>(link, item >> 2);
      link = item + NEXT;
      let itemGuide = items;
      if (length >= 0) itemGuide = count < length ? load<i32>(items + 4 * count) : Address.NoGuide;
      position = findValueStart(position);
      const end = opens(position)
        ? readContainer(position, itemGuide, item, room)
        : readScalar(position, itemGuide, item);
      if (end === 0) return handBack(start, position);
      count++;
      position = skipSpace(end);
      if (byteAt(position) !== Byte.Comma) break;
      position++;
    }
  }
  if (byteAt(position) !== Byte.CloseBracket || count < length) return handBack(start, position);
  setHead(cell, CellType.Array, position);
  store<i32>(cell, count, B);
  return position + 1;
}

function readSlots(start: i32, guide: i32, cell: i32, room: i32): i32 {
  const fields = top;
  const after = fields + CELL_BYTES * load<i32>(guide, Guide.Slots);
  if (after >= TAPE_END || start > reach) return handBack(start, start);
  top = after;
  for (let field = fields; field < after; field += CELL_BYTES) store<i32>(field, CellType.Missing);
  const object = ++objects;
  let link = cell + B;
  let missing = load<i32>(guide, Guide.Required);
  let position = skipSpace(start + 1);
  if (byteAt(position) !== Byte.CloseBrace) {
    let previous = guide;
    for (let keysLeft = objectKeys; ; keysLeft--) {
      let word = load<i32>(previous, Word.Next);
      if (!matches(word, position)) {
        word = findKey(guide, guide, previous, position, true);
        if (word === 0) return handBack(start, position);
      }
      previous = word;
      const valueGuide = load<i32>(word, Word.Guide);
      const flags = load<i32>(word, Word.Flags);
      let end = findValueStart(position + load<i32>(word, Word.Length));
      if (valueGuide !== 0) {
        const field = fields + load<i32>(word, Word.Slot);
        // A second key for one field is a duplicate or a collision.
        if (load<i32>(field) !== CellType.Missing) return handBack(start, position);
        missing -= flags & WordFlag.Required;
        if (flags & WordFlag.Ordered) {
          store<i32>(link, field >> 2);
          link = field + NEXT;
        }
        end = opens(end) ? readContainer(end, valueGuide, field, room) : readScalar(end, valueGuide, field);
      } else {
        if (flags & WordFlag.Unique) {
          // An object inside this one may have had the key too, which only costs time.
          if (load<u32>(word, Word.Mark) - object <= objects - object) return handBack(start, position);
          store<u32>(word, object, Word.Mark);
        }
        end = skipValue(end, room);
      }
      if (end === 0 || keysLeft === 0) return handBack(start, position);
      position = skipSpace(end);
      if (byteAt(position) !== Byte.Comma) break;
      position = skipSpace(position + 1);
    }
  }
  if (byteAt(position) !== Byte.CloseBrace || missing !== 0) return handBack(start, position);
  store<i32>(link, 0);
  setHead(cell, CellType.Object, position);
  store<i32>(cell, fields >> 2, A);
  return position + 1;
}

function readSequence(start: i32, guide: i32, cell: i32, room: i32): i32 {
  const others = load<i32>(guide, Guide.Others);
  const learntBefore = learnt;
  let last = load<i32>(guide, Guide.Root);
  let previous = guide;
  let type = CellType.Sequence;
  let link = cell + A;
  let position = skipSpace(start + 1);
  if (byteAt(position) !== Byte.CloseBrace) {
    for (let keysLeft = objectKeys; ; keysLeft--) {
      let member = top;
      if (member >= TAPE_END || position > reach || keysLeft === 0) return handBack(start, position);
      let word = load<i32>(previous, Word.Next);
      if (!matches(word, position)) {
        const isData = isDigit(byteAt(position + 1)) || learnt - learntBefore >= NEW_KEYS_OF_AN_OBJECT;
        word = type === CellType.Members ? 0 : findKey(guide, last, previous, position, others === 0 || !isData);
      }
      store<i32>(link, member >> 2);
      let valueGuide = others;
      let end: i32;
      if (word !== 0) {
        previous = last = word;
        valueGuide = load<i32>(word, Word.Guide);
        end = position + load<i32>(word, Word.Length);
      } else {
        end = others === 0 ? 0 : readKey(position, member);
        if (end === 0) return handBack(start, position);
        type = CellType.Members;
        previous = Address.NoWord;
        store<i32>(member, (member + CELL_BYTES) >> 2, NEXT);
        member += CELL_BYTES;
      }
      top = member + CELL_BYTES;
      link = member + NEXT;
      end = findValueStart(end);
      if (valueGuide === 0) {
        setHead(member, CellType.Missing, end);
        end = skipValue(end, room);
      } else end = opens(end) ? readContainer(end, valueGuide, member, room) : readScalar(end, valueGuide, member);
      if (end === 0) return handBack(start, position);
      position = skipSpace(end);
      if (byteAt(position) !== Byte.Comma) break;
      position = skipSpace(position + 1);
    }
  }
  if (byteAt(position) !== Byte.CloseBrace) return handBack(start, position);
  store<i32>(link, 0);
  setHead(cell, type, position);
  store<i32>(cell, load<i32>(last, Word.Id), B);
  return position + 1;
}

function readKey(start: i32, cell: i32): i32 {
  const end = skipKey(start);
  if (end !== 0) callReadString(start, cell);
  return end;
}

function readTagged(start: i32, guide: i32, cell: i32, room: i32): i32 {
  const tag = top < TAPE_END ? findTag(start, guide, room - 1) : 0;
  if (tag === 0) return handBack(start, start);
  const variant = top;
  top += CELL_BYTES;
  const end = readContainer(start, load<i32>(tag, Word.Guide), variant, room);
  setHead(cell, CellType.Object, end - 1);
  store<i32>(cell, variant >> 2, A);
  store<i32>(cell, load<i32>(tag, Word.Id), B);
  return end;
}

/** The word of an object's tag, or 0. Only the tag's key has a guide. */
function findTag(start: i32, guide: i32, room: i32): i32 {
  let previous = guide;
  let position = start;
  do {
    position = skipSpace(position + 1);
    let word = load<i32>(previous, Word.Next);
    if (!matches(word, position)) word = findKey(guide, guide, previous, position, true);
    if (word === 0) break;
    previous = word;
    const value = skipSpace(position + load<i32>(word, Word.Length));
    const end = skipValue(value, room);
    if (end === 0) break;
    if (load<i32>(word, Word.Guide) !== 0) {
      lookedAhead += end - start;
      // Late tags inside one another would read a byte once for each level.
      return lookedAhead > 4 * (end - runStart) + 1024 ? 0 : findValue(-guide, value, end);
    }
    position = skipSpace(end);
  } while (byteAt(position) === Byte.Comma);
  lookedAhead += position - start;
  return 0;
}
