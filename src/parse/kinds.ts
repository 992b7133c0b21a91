import { Kind } from "../model/model.js";
import { Byte, isDigit } from "../scan/bytes.js";

/** The kind of value that a byte starts; `Other` if none. `NaN` and `Infinity` count, and the slow path checks whether they are allowed. */
export function kindOfByte(byte: number): Kind {
  if (byte === Byte.OpenBrace) return Kind.Object;
  if (byte === Byte.Quote) return Kind.String;
  if (byte === Byte.OpenBracket) return Kind.Array;
  if (isDigit(byte) || byte === Byte.Minus) return Kind.Number;
  if (byte === Byte.LowerT || byte === Byte.LowerF) return Kind.Boolean;
  if (byte === Byte.LowerN) return Kind.Null;
  return byte === Byte.UpperN || byte === Byte.UpperI ? Kind.Number : Kind.Other;
}
