import { Byte } from "../../scan/bytes.js";
import { byteAt } from "./memory.js";
import { Splat, splat } from "./vectors.js";

export function skipSpaceRun(from: i32): i32 {
  let position = from;
  let length: i32;
  do {
    const block = v128.load(position);
    const common = v128.or(i8x16.eq(block, splat(Splat.Space)), i8x16.eq(block, splat(Splat.LineFeed)));
    const rare = v128.or(i8x16.eq(block, splat(Splat.Tab)), i8x16.eq(block, splat(Splat.Return)));
    length = ctz(~i8x16.bitmask(v128.or(common, rare)));
    position += length;
  } while (length === 16);
  return position;
}

/** @inline */
export function skipSpace(position: i32): i32 {
  return byteAt(position) > Byte.Space ? position : skipSpaceRun(position);
}

/** @inline After a colon or a comma there is mostly no space, or one. */
export function findValueStart(position: i32): i32 {
  const byte = byteAt(position);
  if (byte > Byte.Space) return position;
  return byte === Byte.Space && byteAt(position + 1) > Byte.Space ? position + 1 : skipSpaceRun(position);
}
