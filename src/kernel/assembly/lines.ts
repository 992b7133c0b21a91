import { Byte } from "../../scan/bytes.js";
import { Register } from "../../scan/memory-map.js";
import { byteAt, setRegister } from "./memory.js";

/** A lane counts to 255. */
const BATCH_BYTES = 255 * 16;

/** Not 0 once a byte outside ASCII has been counted. */
let nonAscii = 0;

/** Counts the bytes that are, as signed numbers, below `bound` once `shift` is added. */
function countBelow(from: i32, to: i32, shift: i32, bound: i32): i32 {
  const shifts = i8x16.splat(<i8>shift);
  const bounds = i8x16.splat(<i8>bound);
  let count = 0;
  let seen = i8x16.splat(0);
  let position = from;
  while (position + 32 <= to) {
    const last = min(to - 32, position + BATCH_BYTES - 64);
    let lanes = i8x16.splat(0);
    for (; position <= last; position += 32) {
      const first = v128.load(position);
      const second = v128.load(position, 16);
      lanes = i8x16.sub(lanes, i8x16.lt_s(i8x16.add(first, shifts), bounds));
      lanes = i8x16.sub(lanes, i8x16.lt_s(i8x16.add(second, shifts), bounds));
      seen = v128.or(seen, v128.or(first, second));
    }
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(lanes));
    const halves = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
    count += <i32>(halves + (halves >> 32));
  }
  nonAscii |= i8x16.bitmask(seen);
  for (; position < to; position++) {
    count += <i32>(<i8>(byteAt(position) + shift) < bound);
    nonAscii |= byteAt(position) & Byte.FirstNonAscii;
  }
  return count;
}

/** The SIMD version of `countLines` in scan/lines.ts. */
export function countLines(from: i32, to: i32): void {
  nonAscii = 0;
  // The shift makes a line feed the lowest of all bytes.
  const lines = countBelow(from, to, 0x80 - Byte.LineFeed, -127);
  let start = lines === 0 ? from : to;
  if (lines !== 0) while (byteAt(start - 1) !== Byte.LineFeed) start--;
  setRegister(Register.Lines, lines);
  // The continuation bytes of UTF-8 are those below -64.
  setRegister(Register.Columns, to - start - (nonAscii === 0 ? 0 : countBelow(start, to, 0, -64)));
  setRegister(Register.NonAscii, nonAscii);
}
