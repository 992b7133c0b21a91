import { Byte, Literal } from "../../scan/bytes.js";
import { byteAt } from "./memory.js";

/** @inline */
export function isDigit(byte: i32): bool {
  return <u32>(byte - Byte.Zero) < 10;
}

/** @inline */
export function skipDigits(from: i32): i32 {
  let position = from;
  // Eight bytes at a time (SWAR). A non-digit sets the top bit of one of the two sums; its carry affects only later bytes.
  while (true) {
    const word = load<u64>(position);
    const others = ((word + 0x46464646_46464646) | (word - 0x30303030_30303030)) & 0x80808080_80808080;
    if (others !== 0) return position + (<i32>ctz(others) >> 3);
    position += 8;
  }
}

/** The end of a number, or 0 if it is malformed or the window may have cut it. */
export function skipNumber(start: i32): i32 {
  let first = start + <i32>(byteAt(start) === Byte.Minus);
  let position = skipDigits(first);
  if (position === first || (byteAt(first) === Byte.Zero && position > first + 1)) return 0;
  if (byteAt(position) === Byte.Dot) {
    first = position + 1;
    position = skipDigits(first);
    if (position === first) return 0;
  }
  if ((byteAt(position) | Byte.CaseBit) === Byte.LowerE) {
    const sign = byteAt(position + 1);
    first = position + 1 + <i32>(sign === Byte.Minus || sign === Byte.Plus);
    position = first;
    while (isDigit(byteAt(position))) position++;
    if (position === first) return 0;
  }
  return byteAt(position) === 0 ? 0 : position;
}

/** @inline The end of `true`, `false` or `null`, or 0. */
export function skipLiteral(start: i32): i32 {
  const word = load<i32>(start);
  if (word === Literal.Null || word === Literal.True) return start + 4;
  return (word & 0xff) === Byte.LowerF && load<i32>(start, 1) === Literal.Alse ? start + 5 : 0;
}

/** @inline Whether a container starts here. */
export function opens(position: i32): bool {
  return (byteAt(position) | Byte.CaseBit) === Byte.OpenBrace;
}
