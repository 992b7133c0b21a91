import { Byte } from "./bytes.js";
import { bytes, view } from "./window.js";

const FOUR_SPACES = 0x20202020;

/**
 * Passes white space. `lineFeed` is `Byte.LineFeed`, or `Byte.Space` where a line feed must stop the scan, or `Byte.Tab`
 * where a carriage return must too.
 */
export function skipSpace(from: number, lineFeed: number): number {
  let position = from;
  for (;;) {
    const byte = bytes[position];
    if (byte === lineFeed) {
      position++;
      while (view.getInt32(position, true) === FOUR_SPACES) position += 4;
    } else if (byte === Byte.Space || byte === Byte.Tab || (byte === Byte.Return && lineFeed !== Byte.Tab)) position++;
    else return position;
  }
}
