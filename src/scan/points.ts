import { Byte } from "./bytes.js";
import { Register } from "./memory-map.js";
import { readNumber } from "./numbers.js";
import { bytes, registers } from "./window.js";

/**
 * Reads an array of up to three finite numbers with no white space, such as a point, straight into unboxed doubles, and
 * leaves its closing bracket's position in `Register.Stop`. Gives `null` for any other array.
 */
export function readPoint(bracket: number, numberBytes: number): number[] | null {
  let x = 0;
  let y = 0;
  for (let count = 1, start = bracket + 1; count <= 3; count++) {
    const number = readNumber(start);
    const stop = registers[Register.Stop];
    if (stop < 0 || stop - start > numberBytes || !Number.isFinite(number)) break;
    const byte = bytes[stop];
    if (byte === Byte.CloseBracket) return count === 1 ? [number] : count === 2 ? [y, number] : [x, y, number];
    if (byte !== Byte.Comma) break;
    x = y;
    y = number;
    start = stop + 1;
  }
  return null;
}
