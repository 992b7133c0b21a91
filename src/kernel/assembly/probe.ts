// Tests the values that the command's conditions look at, while the copier passes them. Each condition is one bit.
import { Byte } from "../../scan/bytes.js";
import { CopyField, CopyFlag, Interned } from "../abi.js";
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
  let interned = findValue(descriptor, start, end);
  // A token that is too long to intern gets a stand-in.
  if (interned === 0) interned = -internValue(descriptor, start, end - start);
  met |= load<i32>(interned, Interned.Flags);
}
