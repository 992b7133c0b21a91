import { Byte } from "./bytes.js";
import { Register } from "./memory-map.js";
import { bytes, registers, view } from "./window.js";

/** Counts the line feeds in a part of the window, and the characters after the last one, into the registers. */
export function countLines(from: number, to: number): void {
  let lines = 0;
  let columns = 0;
  let allBits = 0;
  let position = from;
  while (position < to) {
    const word = view.getInt32(position, true);
    if (position + 4 <= to && ((word | ((word ^ 0x0a0a0a0a) - 0x01010101)) & 0x80808080) === 0) {
      columns += 4;
      position += 4;
      continue;
    }
    const byte = bytes[position++];
    allBits |= byte;
    if (byte === Byte.LineFeed) {
      lines++;
      columns = 0;
    } else if ((byte & 0xc0) !== 0x80) columns++;
  }
  registers[Register.Lines] = lines;
  registers[Register.Columns] = columns;
  registers[Register.NonAscii] = allBits & Byte.FirstNonAscii;
}
