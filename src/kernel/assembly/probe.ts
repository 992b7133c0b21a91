// Tests the values that the command's conditions look at, while the copier passes them. Each condition is one bit.
import { Byte } from "../../scan/bytes.js";
import { Bloom, CopyField, CopyFlag, Interned } from "../abi.js";
import { internValue } from "./host.js";
import { findValue } from "./interning.js";
import { byteAt } from "./memory.js";
import { opens } from "./scalars.js";

/** The conditions that the current value has met so far. */
let met = 0;

/** Gives the bits, and starts afresh for the next value. */
export function takeMetConditions(): i32 {
  const bits = met;
  met = 0;
  return bits;
}

/** Takes a value that has been checked. */
export function probeValue(descriptor: i32, start: i32, end: i32): void {
  if (byteAt(start) !== Byte.LowerN) met |= load<i32>(descriptor, CopyField.PresenceBits);
  if ((load<u8>(descriptor, CopyField.Flags) & CopyFlag.Compared) === 0 || opens(start)) return;
  if (!mayBeListed(descriptor, start, end)) return;
  let interned = findValue(descriptor, start, end);
  // A token that is too long to intern gets a stand-in.
  if (interned === 0) interned = -internValue(descriptor, start, end - start);
  met |= load<i32>(interned, Interned.Flags);
}

/** Asks the Bloom filter about a string's characters, or another scalar's text. */
function mayBeListed(descriptor: i32, start: i32, end: i32): bool {
  const quote = <i32>(byteAt(start) === Byte.Quote);
  const stop = min(end - quote, start + quote + Bloom.HashedBytes);
  let hash: i32 = Bloom.Basis;
  for (let position = start + quote; position < stop; position++) {
    if (byteAt(position) === Byte.Backslash) return true;
    hash = (hash ^ byteAt(position)) * Bloom.Prime;
  }
  const bit = (hash ^ (hash >>> 16)) & load<i32>(descriptor, CopyField.BloomMask);
  return ((byteAt(load<i32>(descriptor, CopyField.BloomBits) + (bit >> 3)) >> (bit & 7)) & 1) !== 0;
}
