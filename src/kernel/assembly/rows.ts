// Turns lines of valid, compact JSON into rows of CSV or TSV. It is the fast path of cli/table/table-writer.ts, and
// takes only objects whose keys it has been given. Each function returns the end of what it read, or 0 to bail out.
import { Byte } from "../../scan/bytes.js";
import { Register } from "../../scan/memory-map.js";
import { RowKey } from "../abi.js";
import { readSpecial, skipString } from "./characters.js";
import { byteAt, copyBytes, setRegister } from "./memory.js";
import { opens } from "./scalars.js";

const APOSTROPHE = 0x27;
const EQUALS = 0x3d;
const AT_SIGN = 0x40;

/** Free space that a cell needs beyond twice its text: quotes, a delimiter, a line end, and a block written past it. */
const CELL_SLACK = 32;

let delimiter = 0;
let guardsFormulas = false;
/** The address of each column's start and end in the current line. A start of 0 is an empty cell. */
let cells = 0;
let cellsEnd = 0;
let out = 0;
let outEnd = 0;

export function configureRows(separator: i32, guards: bool, cellAddress: i32, columns: i32): void {
  delimiter = separator;
  guardsFormulas = guards;
  cells = cellAddress;
  cellsEnd = cellAddress + 8 * columns;
}

/** Returns the end of the output. The registers get the start of the first line that is left, and the number of rows. */
export function writeRows(from: i32, to: i32, keys: i32, output: i32, outputEnd: i32): i32 {
  let position = from;
  let written = output;
  let rows = 0;
  out = output;
  outEnd = outputEnd;
  while (position < to) {
    for (let cell = cells; cell < cellsEnd; cell += 8) store<i32>(cell, 0);
    const end = findCells(position, keys);
    if (end === 0 || !writeCells()) break;
    written = out;
    position = end + 1;
    rows++;
  }
  setRegister(Register.Stop, position);
  setRegister(Register.Lines, rows);
  return written;
}

function findCells(start: i32, keys: i32): i32 {
  if (byteAt(start) !== Byte.OpenBrace) return 0;
  if (byteAt(start + 1) === Byte.CloseBrace) return start + 2;
  let position = start;
  let key = keys;
  do {
    key = findKey(position + 1, keys, key);
    if (key === 0) return 0;
    const value = position + 1 + load<i32>(key, RowKey.Length);
    const inner = load<i32>(key, RowKey.Inner);
    position = inner !== 0 && opens(value) ? findCells(value, inner) : endOfValue(value);
    if (position === 0) return 0;
    const column = load<i32>(key, RowKey.Column);
    if (column >= 0) {
      store<i32>(cells + 8 * column, byteAt(value) === Byte.LowerN ? 0 : value);
      store<i32>(cells + 8 * column, position, 4);
    }
  } while (byteAt(position) === Byte.Comma);
  return position + 1;
}

/** Searches the whole list, starting at the previous key, since keys mostly come in the list's order. */
function findKey(position: i32, keys: i32, previous: i32): i32 {
  let key = previous;
  do {
    const length = load<i32>(key, RowKey.Length);
    if (length !== 0 && startsWith(position, load<i32>(key, RowKey.Text), length)) return key;
    key = length === 0 ? keys : key + RowKey.Size;
  } while (key !== previous);
  return 0;
}

/** @inline */
function startsWith(position: i32, text: i32, length: i32): bool {
  let done = 0;
  let same: i32;
  do {
    same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(position + done), v128.load(text + done))));
    done += same;
  } while (same === 16 && done < length);
  return done >= length;
}

/** The value is a member of an object. */
function endOfValue(start: i32): i32 {
  let depth = 0;
  let position = start;
  while (position !== 0) {
    const byte = byteAt(position);
    const isCloser = (byte | Byte.CaseBit) === Byte.CloseBrace;
    if (depth === 0 && (isCloser || byte === Byte.Comma)) break;
    depth += <i32>opens(position) - <i32>isCloser;
    position = byte === Byte.Quote ? skipString(position) : position + 1;
  }
  return position;
}

function writeCells(): bool {
  for (let cell = cells; cell < cellsEnd; cell += 8) {
    const start = load<i32>(cell);
    const end = start === 0 ? 0 : load<i32>(cell, 4);
    if (out + 2 * (end - start) + CELL_SLACK > outEnd) return false;
    if (cell > cells) store<u8>(out++, delimiter);
    if (start === 0) {
      // Most readers pass over a blank line, so a lone empty cell gets quotes.
      if (cellsEnd - cells === 8) writeQuoted(0, 0);
    } else if (opens(start)) writeQuoted(start, end);
    else if (byteAt(start) !== Byte.Quote) {
      copyBytes(out, start, end - start);
      out += end - start;
    } else if (!writeString(start + 1, end - 1)) return false;
  }
  if (delimiter === Byte.Comma) store<u8>(out++, Byte.Return);
  store<u8>(out++, Byte.LineFeed);
  return true;
}

/** Writes JSON text in quotes, with its own quotes doubled. */
function writeQuoted(start: i32, end: i32): void {
  store<u8>(out++, Byte.Quote);
  for (let position = start; position < end; position++) {
    if (byteAt(position) === Byte.Quote) store<u8>(out++, Byte.Quote);
    store<u8>(out++, byteAt(position));
  }
  store<u8>(out++, Byte.Quote);
}

/** Takes the text between a string's quotes. It bails out at half of a surrogate pair, which needs a warning. */
function writeString(start: i32, end: i32): bool {
  const opening = out++;
  const first = byteAt(start) === Byte.Backslash ? readSpecial(start) >> 3 : byteAt(start);
  if (guardsFormulas && startsFormula(first)) store<u8>(out++, APOSTROPHE);
  let needsQuotes = start === end;
  let position = start;
  while (position < end) {
    const block = v128.load(position);
    const marks = v128.or(
      i8x16.eq(block, i8x16.splat(<i8>Byte.Backslash)),
      i8x16.eq(block, i8x16.splat(<i8>delimiter)),
    );
    const plain = min(ctz(i8x16.bitmask(marks) | 0x10000), end - position);
    v128.store(out, block);
    out += plain;
    position += plain;
    if (plain === 16 || position === end) continue;

    const special = byteAt(position) === delimiter ? (delimiter << 3) | 1 : readSpecial(position);
    let code = special >> 3;
    position += special & 7;
    if (code >> 11 === 0x1b) {
      const low = byteAt(position) === Byte.Backslash ? readSpecial(position) >> 3 : 0;
      if (code >> 10 !== 0x36 || low >> 10 !== 0x37) return false;
      code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
      position += 6;
    }
    if (code === delimiter || code === Byte.Quote || code === Byte.LineFeed || code === Byte.Return) needsQuotes = true;
    if (code === Byte.Quote) store<u8>(out++, Byte.Quote);
    writeCodePoint(code);
  }
  if (needsQuotes) {
    store<u8>(opening, Byte.Quote);
    store<u8>(out++, Byte.Quote);
  } else copyBytes(opening, opening + 1, --out - opening);
  return true;
}

/** @inline */
function startsFormula(code: i32): bool {
  const isSign = code === EQUALS || code === Byte.Plus || code === Byte.Minus || code === AT_SIGN;
  return isSign || code === Byte.Tab || code === Byte.Return;
}

/** As UTF-8. */
function writeCodePoint(code: i32): void {
  const tail = <i32>(code >= 0x80) + <i32>(code >= 0x800) + <i32>(code >= 0x10000);
  store<u8>(out++, tail === 0 ? code : (0xff80 >> tail) | (code >> (6 * tail)));
  for (let shift = 6 * (tail - 1); shift >= 0; shift -= 6) store<u8>(out++, 0x80 | ((code >> shift) & 0x3f));
}
