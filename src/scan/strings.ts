import { Byte } from "./bytes.js";
import { skipPlain } from "./characters.js";
import { Address, Capacity, Register } from "./memory-map.js";
import type { Scanners } from "./scanners.js";
import { asciiText, wideText } from "./text.js";
import { decodeUnits } from "./units.js";
import { bytes, registers } from "./window.js";

/**
 * Decodes complete, valid characters, and leaves where it stopped in `Register.Stop`. Without scanners it is
 * lenient: it takes the lone surrogates of string input too.
 */
export function readCharacters(from: number, scanners: Scanners | null): string {
  const stop = skipPlain(from);
  const byte = bytes[stop];
  if (byte !== Byte.Quote && byte >= Byte.Space) {
    return wideText(Address.Units, scanners === null ? decodeUnits(from, true) : scanners.decodeUnits(from));
  }
  registers[Register.Stop] = stop;
  return asciiText(from, stop);
}

/** Decodes checked characters that were gathered from several windows. */
export function readGathered(source: Uint8Array, scanners: Scanners | null): string {
  let text = "";
  for (let from = 0; from < source.length; from += registers[Register.Stop] - Address.Spare) {
    const slice = source.subarray(from, from + Capacity.Spare);
    bytes.set(slice, Address.Spare);
    bytes[Address.Spare + slice.length] = 0;
    text += readCharacters(Address.Spare, scanners);
  }
  return text;
}
