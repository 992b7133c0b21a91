// Unescapes the wanted strings into two buffers, one ASCII and one UTF-16, from which JavaScript cuts them.
import { Byte } from "../../scan/bytes.js";
import { Address, Register } from "../../scan/memory-map.js";
import { CellType } from "../abi.js";
import { A, B, setHead } from "./cells.js";
import { readSpecial, stopsIn, widen } from "./characters.js";
import { byteAt, getRegister, setRegister } from "./memory.js";

/** In characters. */
let asciiLength = 0;
let wideLength = 0;

export function clearStrings(): void {
  asciiLength = 0;
  wideLength = 0;
}

/** The strings so far belong to finished values. */
export function keepStrings(): void {
  setRegister(Register.AsciiLength, asciiLength);
  setRegister(Register.WideLength, wideLength);
}

/** @inline */
export function readString(quote: i32, cell: i32): i32 {
  const first = asciiLength;
  let position = quote + 1;
  let out = first;
  let stops: i32;
  while (true) {
    const block = v128.load(position);
    v128.store(out, block, Address.Ascii);
    stops = stopsIn(block);
    if (stops !== 0) break;
    position += 16;
    out += 16;
  }
  position += ctz(stops);
  out += ctz(stops);
  if (byteAt(position) !== Byte.Quote) return readEscaped(quote, position, out, cell);
  endAscii(quote, first, out, cell);
  return position + 1;
}

/** @inline */
function endAscii(quote: i32, first: i32, end: i32, cell: i32): void {
  setHead(cell, CellType.Ascii, quote);
  store<i32>(cell, first, A);
  store<i32>(cell, end, B);
  asciiLength = end;
}

function readEscaped(quote: i32, from: i32, to: i32, cell: i32): i32 {
  let position = from;
  let out = to;
  while (byteAt(position) !== Byte.Quote) {
    const special = readSpecial(position);
    if (special === 0) return 0;
    if (special >> 3 >= Byte.FirstNonAscii) return readWide(quote, cell);
    store<u8>(out++, special >> 3, Address.Ascii);
    position += special & 7;
    let plain: i32;
    do {
      const block = v128.load(position);
      v128.store(out, block, Address.Ascii);
      plain = ctz(stopsIn(block) | 0x10000);
      position += plain;
      out += plain;
    } while (plain === 16);
  }
  endAscii(quote, asciiLength, out, cell);
  return position + 1;
}

function readWide(quote: i32, cell: i32): i32 {
  setHead(cell, CellType.Wide, quote);
  store<i32>(cell, wideLength, A);
  wideLength = (widen(quote + 1, Address.Wide + 2 * wideLength) - Address.Wide) >> 1;
  store<i32>(cell, wideLength, B);
  const stop = getRegister(Register.Stop);
  return byteAt(stop) === Byte.Quote ? stop + 1 : 0;
}
