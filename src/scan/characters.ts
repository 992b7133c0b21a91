// These scanners pass complete, valid characters and stop at anything else: the closing quote, the window's end or
// a fault. `lenient` admits the lone surrogates that string input may hold, in their three-byte form.
import { Byte, isDigit } from "./bytes.js";
import { bytes, view } from "./window.js";

/** What each one-letter escape stands for, or 0. */
export const ESCAPES: Uint8Array = new Uint8Array(256);
for (const [letter, meaning] of ['""', "\\\\", "//", "b\b", "f\f", "n\n", "r\r", "t\t"]) {
  ESCAPES[letter.charCodeAt(0)] = meaning.charCodeAt(0);
}

/** The first quote, backslash, control byte or non-ASCII byte, found four bytes at a time. */
export function skipPlain(from: number): number {
  for (let position = from; ; position += 4) {
    const word = view.getInt32(position, true);
    const stops =
      (word | (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) &
      0x80808080;
    if (stops !== 0) return position + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

export function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - Byte.Zero;
  const lower = byte | Byte.CaseBit;
  return lower >= Byte.LowerA && lower <= Byte.LowerF ? lower - Byte.LowerA + 10 : -1;
}

/** The length of the escape at a position or, negated, how many of its bytes are right before one that is not. */
export function measureEscape(position: number): number {
  const letter = bytes[position + 1];
  if (letter !== Byte.LowerU) return ESCAPES[letter] === 0 ? -1 : 2;
  for (let length = 2; length < 6; length++) if (hexDigit(bytes[position + length]) < 0) return -length;
  return 6;
}

/** The same for a UTF-8 sequence: 0 if no sequence starts with this byte. */
export function measureSequence(position: number, lenient: boolean): number {
  const lead = bytes[position];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  const second = bytes[position + 1];
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === Byte.SurrogateLead && !lenient ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (second < least || second > most) return -1;
  if (lead < 0xe0) return 2;
  if ((bytes[position + 2] & 0xc0) !== 0x80) return -2;
  if (lead < 0xf0) return 3;
  return (bytes[position + 3] & 0xc0) === 0x80 ? 4 : -3;
}

/** Checks characters without building them, and returns where it stopped. */
export function skipCharacters(from: number, lenient: boolean): number {
  let position = skipPlain(from);
  for (;;) {
    const byte = bytes[position];
    let length: number;
    if (byte >= Byte.FirstNonAscii) length = measureSequence(position, lenient);
    else if (byte === Byte.Backslash) length = measureEscape(position);
    else return position;
    if (length <= 0) return position;
    position += length;
    if (bytes[position] < Byte.FirstNonAscii) position = skipPlain(position);
  }
}
