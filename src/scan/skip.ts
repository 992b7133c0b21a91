import { Byte, Literal } from "./bytes.js";
import { skipCharacters } from "./characters.js";
import { Address, Capacity, Level, Register } from "./memory-map.js";
import { skipNumber } from "./numbers.js";
import { skipSpace } from "./space.js";
import { buffer, bytes, registers, view } from "./window.js";

export const levels: Int32Array = new Int32Array(buffer, Address.Levels, (Capacity.SkipLevels + 1) * Level.Size);

/**
 * Checks the rest of a container, from just after its opening bracket or a comma, and builds nothing. It stops at
 * the closing bracket, or before the first thing it cannot accept: the window's end, a fault, a limit, a comment.
 * It never reports a fault itself. The registers and `levels` say where in the document it stopped.
 */
export function skipContents(
  from: number,
  outerCloser: number,
  room: number,
  lineFeed: number,
  keyBytes: number,
  numberBytes: number,
): number {
  let position = from;
  let closer = outerCloser;
  let top = 0;
  let count = 0;
  let resume: number;
  let isAfterValue = 0;
  elements: for (;;) {
    if (bytes[position] <= Byte.Space) position = skipSpace(position, lineFeed);
    resume = position;
    if (closer === Byte.CloseBrace) {
      if (bytes[position] !== Byte.Quote) break;
      position = skipCharacters(position + 1, false);
      if (bytes[position] !== Byte.Quote || position - resume - 1 > keyBytes) break;
      if (bytes[++position] !== Byte.Colon) position = skipSpace(position, lineFeed);
      if (bytes[position] !== Byte.Colon) break;
      if (bytes[++position] <= Byte.Space) position = skipSpace(position, lineFeed);
    }

    const byte = bytes[position];
    if (byte === Byte.Quote) {
      position = skipCharacters(position + 1, false);
      if (bytes[position++] !== Byte.Quote) break;
    } else if (byte <= Byte.Nine) {
      const stop = skipNumber(position);
      if (stop < 0 || bytes[stop] === 0 || stop - position > numberBytes) break;
      position = stop;
    } else if (byte === Byte.OpenBrace || byte === Byte.OpenBracket) {
      if (top === room * Level.Size) break;
      // In ASCII each closing bracket is two past its opening one.
      if (bytes[++position] <= Byte.Space) position = skipSpace(position, lineFeed);
      if (bytes[position] !== byte + 2) {
        levels[top + Level.Closer] = closer;
        levels[top + Level.Count] = count;
        levels[top + Level.Key] = resume;
        top += Level.Size;
        closer = byte + 2;
        count = 0;
        continue;
      }
      position++;
    } else {
      const word = view.getInt32(position, true);
      if (word === Literal.Null || word === Literal.True) position += 4;
      else if (byte === Byte.LowerF && view.getInt32(position + 1, true) === Literal.Alse) position += 5;
      else break;
    }

    for (;;) {
      count++;
      if (bytes[position] <= Byte.Space) position = skipSpace(position, lineFeed);
      const next = bytes[position++];
      if (next === Byte.Comma) continue elements;
      if (next !== closer || top === 0) {
        resume = position - 1;
        isAfterValue = 1;
        break elements;
      }
      top -= Level.Size;
      closer = levels[top + Level.Closer];
      count = levels[top + Level.Count];
    }
  }
  levels[top + Level.Closer] = closer;
  levels[top + Level.Count] = count;
  registers[Register.Levels] = top / Level.Size;
  registers[Register.AfterValue] = isAfterValue;
  return resume;
}
