import { Byte } from "./bytes.js";
import { ESCAPES, hexDigit, measureSequence } from "./characters.js";
import { Address, Register } from "./memory-map.js";
import { buffer, bytes, registers } from "./window.js";

const units = new Uint16Array(buffer, Address.Units, (Address.Levels - Address.Units) / 2);

/** Decodes characters into `units`, returns how many it wrote, and leaves where it stopped in `Register.Stop`. */
export function decodeUnits(from: number, lenient = false): number {
  let position = from;
  let count = 0;
  for (;;) {
    let unit = bytes[position];
    let length = 1;
    if (unit >= Byte.FirstNonAscii) {
      length = measureSequence(position, lenient);
      if (length <= 0) break;
      unit = ((unit & (0x7f >> length)) << 6) | (bytes[position + 1] & 0x3f);
      if (length > 2) unit = (unit << 6) | (bytes[position + 2] & 0x3f);
      if (length > 3) {
        units[count++] = 0xd7c0 + (unit >> 4);
        unit = 0xdc00 | ((unit & 0xf) << 6) | (bytes[position + 3] & 0x3f);
      }
    } else if (unit === Byte.Backslash) {
      const letter = bytes[position + 1];
      length = letter === Byte.LowerU ? 6 : 2;
      unit = letter === Byte.LowerU ? readHex(position + 2) : ESCAPES[letter] || -1;
      if (unit < 0) break;
    } else if (unit === Byte.Quote || unit < Byte.Space) break;
    units[count++] = unit;
    position += length;
  }
  registers[Register.Stop] = position;
  return count;
}

/** Negative unless all four bytes are hexadecimal digits. */
function readHex(position: number): number {
  let unit = 0;
  for (let index = 0; index < 4; index++) unit = (unit << 4) | hexDigit(bytes[position + index]);
  return unit;
}
