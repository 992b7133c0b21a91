import { Byte } from "../../scan/bytes.js";
import { Address, Capacity, Level, Register } from "../../scan/memory-map.js";
import { skipString } from "./characters.js";
import { byteAt, getRegister, setRegister } from "./memory.js";
import { skipLiteral, skipNumber } from "./scalars.js";
import { skipSpace } from "./space.js";
import { setLineFeed } from "./vectors.js";

const LEVEL_BYTES = 4 * Level.Size;

/** The SIMD version of `skipContents` in scan/skip.ts. */
export function skipContents(
  from: i32,
  closer: i32,
  depthLeft: i32,
  lineFeed: i32,
  keyBytes: i32,
  numberBytes: i32,
): i32 {
  setLineFeed(lineFeed);
  return skipRest(from, closer, depthLeft, keyBytes, numberBytes);
}

export function skipRest(from: i32, outerCloser: i32, depthLeft: i32, keyBytes: i32, numberBytes: i32): i32 {
  const deepest = min(depthLeft, Capacity.SkipLevels) * LEVEL_BYTES;
  let position = from;
  let closer = outerCloser;
  let top = 0;
  let count = 0;
  let resume: i32;
  let isAfterValue = false;
  do {
    position = skipSpace(position);
    resume = position;
    if (closer === Byte.CloseBrace) {
      if (byteAt(position) !== Byte.Quote) break;
      position = skipString(position);
      if (position === 0 || position - resume - 2 > keyBytes) break;
      if (byteAt(position) !== Byte.Colon) {
        position = skipSpace(position);
        if (byteAt(position) !== Byte.Colon) break;
      }
      if (byteAt(++position) === Byte.Space) position++;
      position = skipSpace(position);
    }

    const start = position;
    const byte = byteAt(start);
    if (byte === Byte.Quote) position = skipString(start);
    else if (byte <= Byte.Nine) {
      position = skipNumber(start);
      if (position - start > numberBytes) break;
    } else if ((byte | Byte.CaseBit) === Byte.OpenBrace) {
      if (top === deepest) break;
      position = skipSpace(start + 1);
      // In ASCII each closing bracket is two past its opening one.
      if (byteAt(position) !== byte + 2) {
        store<i32>(top, closer, Address.Levels + 4 * Level.Closer);
        store<i32>(top, count, Address.Levels + 4 * Level.Count);
        store<i32>(top, resume, Address.Levels + 4 * Level.Key);
        top += LEVEL_BYTES;
        closer = byte + 2;
        count = 0;
        continue;
      }
      position++;
    } else position = skipLiteral(start);
    if (position === 0) break;

    while (true) {
      count++;
      position = skipSpace(position);
      const next = byteAt(position++);
      if (next === Byte.Comma) break;
      if (next !== closer || top === 0) {
        resume = position - 1;
        isAfterValue = true;
        break;
      }
      top -= LEVEL_BYTES;
      closer = load<i32>(top, Address.Levels + 4 * Level.Closer);
      count = load<i32>(top, Address.Levels + 4 * Level.Count);
    }
  } while (!isAfterValue);
  store<i32>(top, closer, Address.Levels + 4 * Level.Closer);
  store<i32>(top, count, Address.Levels + 4 * Level.Count);
  setRegister(Register.Levels, top >> 4);
  setRegister(Register.AfterValue, <i32>isAfterValue);
  return resume;
}

/** Whether `skipRest` stopped at the end of its own container. */
export function skippedAll(stop: i32, closer: i32): bool {
  return getRegister(Register.Levels) === 0 && getRegister(Register.AfterValue) === 1 && byteAt(stop) === closer;
}
