import { Byte } from "./bytes.js";
import { skipPlain } from "./characters.js";
import type { Kernel } from "./kernel.js";
import { asciiText, unitsText } from "./text.js";
import { decodeUnits } from "./units.js";
import { Address, bytes, Capacity, Register, registers } from "./window.js";

/**
 * Decodes complete, valid characters, and leaves where it stopped in `Register.Stop`. Without a kernel it is
 * lenient: it takes the lone surrogates of string input too.
 */
export function readCharacters(from: number, kernel: Kernel | null): string {
  const stop = skipPlain(from);
  const byte = bytes[stop];
  if (byte !== Byte.Quote && byte >= Byte.Space) {
    return unitsText(kernel === null ? decodeUnits(from, true) : kernel.decodeUnits(from));
  }
  registers[Register.Stop] = stop;
  return asciiText(from, stop);
}

/** Decodes checked characters that were gathered from several windows. */
export function readGathered(source: Uint8Array, kernel: Kernel | null): string {
  let text = "";
  for (let from = 0; from < source.length; from += registers[Register.Stop] - Address.Spare) {
    const slice = source.subarray(from, from + Capacity.Spare);
    bytes.set(slice, Address.Spare);
    bytes[Address.Spare + slice.length] = 0;
    text += readCharacters(Address.Spare, kernel);
  }
  return text;
}
