// Scans the characters of strings. A function that reads a token returns its end, or 0 to bail out.
import { Byte } from "../../scan/bytes.js";
import { Address, Register } from "../../scan/memory-map.js";
import { byteAt, setRegister } from "./memory.js";
import { Splat, splat } from "./vectors.js";

/** @inline A bit for each quote, backslash, control byte and, as those are negative, each byte outside ASCII. */
export function stopsIn(block: v128): i32 {
  const marks = v128.or(i8x16.eq(block, splat(Splat.Quote)), i8x16.eq(block, splat(Splat.Backslash)));
  return i8x16.bitmask(v128.or(marks, i8x16.lt_s(block, splat(Splat.Space))));
}

/** The character at an escape or a multi-byte sequence, as its code point times 8 plus its length; else 0. */
export function readSpecial(position: i32): i32 {
  const word = load<i32>(position);
  if ((word & 0xff) === Byte.Backslash) {
    const letter = (word >> 8) & 0xff;
    if (letter === Byte.LowerU) return readHexEscape(load<i32>(position, 2));
    // The letters "\/bfnrt, and in the same order what they stand for.
    const index = ctz(i8x16.bitmask(i8x16.eq(i8x16.splat(<i8>letter), i64x2.splat(0x74726e66_622f5c22))));
    const meanings: u64 = ((<u64>0x090d0a0c) << 32) | 0x082f5c22;
    return index < 8 ? ((<i32>(meanings >> <u64>(index << 3)) & 0xff) << 3) | 2 : 0;
  }
  let code = ((word & 0x1f) << 6) | ((word >> 8) & 0x3f);
  if ((word & 0xc0e0) === 0x80c0) return code >= 0x80 ? (code << 3) | 2 : 0;
  code = ((code & 0x3ff) << 6) | ((word >> 16) & 0x3f);
  if ((word & 0xc0c0f0) === 0x8080e0) return code >= 0x800 && code >> 11 !== 0x1b ? (code << 3) | 3 : 0;
  code = (code << 6) | ((word >> 24) & 0x3f);
  return (word & 0xc0c0c0f8) === <i32>0x808080f0 && <u32>(code - 0x10000) < 0x100000 ? (code << 3) | 4 : 0;
}

function readHexEscape(word: i32): i32 {
  const digits = i32x4.splat(word);
  const isDigit = i8x16.lt_u(i8x16.sub(digits, i8x16.splat(<i8>Byte.Zero)), i8x16.splat(10));
  const letters = i8x16.sub(v128.or(digits, splat(Splat.Space)), i8x16.splat(<i8>Byte.LowerA));
  if (!i8x16.all_true(v128.or(isDigit, i8x16.lt_u(letters, i8x16.splat(6))))) return 0;
  // A letter has bit 6 set, and is worth nine more than its low bits. Digits join into pairs, and then into one.
  const values = (word & 0x0f0f0f0f) + ((word >> 6) & 0x01010101) * 9;
  const pairs = ((values * 0x1001) >>> 8) & 0x00ff00ff;
  return (((pairs * 0x1000001) >>> 16) << 3) | 6;
}

/** @inline Three bytes that start with E1 to EC need no test of their range, and are most of Asian text. */
function isPlainTriple(word: i32): bool {
  return <u32>((word & 0xc0c0ff) - 0x8080e1) < 12;
}

/** Checks a string from any character in it. */
function skipCharacters(from: i32): i32 {
  let position = from;
  while (true) {
    const stops = stopsIn(v128.load(position));
    if (stops === 0) {
      position += 16;
      continue;
    }
    position += ctz(stops);
    if (byteAt(position) === Byte.Quote) return position + 1;
    do {
      if (isPlainTriple(load<i32>(position))) position += 3;
      else {
        const special = readSpecial(position);
        if (special === 0) return 0;
        position += special & 7;
      }
    } while (byteAt(position) >= Byte.FirstNonAscii || byteAt(position) === Byte.Backslash);
  }
}

/** @inline Checks a string from its opening quote. Most are plain, and need no call. */
export function skipString(quote: i32): i32 {
  let position = quote + 1;
  let stops = stopsIn(v128.load(position));
  while (stops === 0) {
    position += 16;
    stops = stopsIn(v128.load(position));
  }
  position += ctz(stops);
  return byteAt(position) === Byte.Quote ? position + 1 : skipCharacters(position);
}

/** Writes complete, valid characters as UTF-16. Returns the end of that, and leaves where it stopped in a register. */
export function widen(from: i32, to: i32): i32 {
  let position = from;
  let out = to;
  while (true) {
    const word = load<i32>(position);
    if (isPlainTriple(word)) {
      store<u16>(out, (word << 12) | ((word >> 2) & 0xfc0) | ((word >> 16) & 0x3f));
      out += 2;
      position += 3;
      continue;
    }
    if ((word & 0x80) === 0 && (word & 0xff) !== Byte.Backslash) {
      const block = v128.load(position);
      v128.store(out, i16x8.extend_low_i8x16_u(block));
      v128.store(out, i16x8.extend_high_i8x16_u(block), 16);
      const plain = ctz(stopsIn(block) | 0x10000);
      if (plain === 0) break;
      position += plain;
      out += plain << 1;
      continue;
    }
    const special = readSpecial(position);
    if (special === 0) break;
    let code = special >> 3;
    if (code > 0xffff) {
      store<u16>(out, 0xd7c0 + (code >> 10));
      out += 2;
      code = 0xdc00 | (code & 0x3ff);
    }
    store<u16>(out, code);
    out += 2;
    position += special & 7;
  }
  setRegister(Register.Stop, position);
  return out;
}

/** The SIMD version of `decodeUnits` in scan/units.ts. */
export function decodeUnits(from: i32): i32 {
  return (widen(from, Address.Units) - Address.Units) >> 1;
}
