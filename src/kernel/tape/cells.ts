// Reads the scalars on the tape, and notes where a fault would be.
import { type Context, Kind } from "../../model/model.js";
import { Address } from "../../scan/memory-map.js";
import { asciiText, wideText } from "../../scan/text.js";
import { utf8Text } from "../../scan/utf8.js";
import { bytes, doubles, int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import { FaultAt, kernelContext, type TapeCall, type TapePlan } from "../context.js";

function isV8(): boolean {
  try {
    return (null as never as { x: boolean }).x;
  } catch (error) {
    return /^Cannot read propert/.test((error as Error).message);
  }
}

const IS_V8 = /* @__PURE__ */ isV8();

/** V8 copies a shorter substring, and makes a sliced string of a longer one. Other engines may slice at any length. */
const MIN_SLICE = 13;

/** Tape readers run only while the kernel context has a plan and a call. */
export const activePlan = (): TapePlan => kernelContext.plan as TapePlan;
export const activeCall = (): TapeCall => kernelContext.call as TapeCall;

/** Notes which value a hook or a handler is about to get, and gives its context. */
export function contextAt(cell: number, faultAt: FaultAt = FaultAt.LastToken): Context {
  kernelContext.cell = cell;
  kernelContext.faultAt = faultAt;
  return activeCall().openContext();
}

/** It changes when `errors: "all"` reads on after an issue. No hook may then get the value that had it. */
export const issueCount = (): number => activeCall().issueCount;

export const typeOf = (cell: number): CellType => int32s[cell] & Cell.TypeMask;

export function kindOfCell(cell: number): Kind {
  const type = typeOf(cell);
  if (type <= CellType.Numeral) return type <= CellType.Interned ? Kind.String : Kind.Number;
  if (type <= CellType.Null) return type === CellType.Null ? Kind.Null : Kind.Boolean;
  return type === CellType.Array ? Kind.Array : Kind.Object;
}

/** Where a scalar, or a container's closing bracket, stands in the window. */
export const tokenOf = (cell: number): number => int32s[cell] >> Cell.TypeBits;

/** Whether strings are cut from `kernelContext.ascii` and `wide`. If not, each is made from the kernel's memory. */
export const cutsStrings = (): boolean => IS_V8 || kernelContext.sharesStrings;

const sourceOf = (cell: number): string => (typeOf(cell) === CellType.Ascii ? kernelContext.ascii : kernelContext.wide);

/** A string that may keep the batch's other strings alive. */
export function sliceOf(cell: number): string {
  return cutsStrings() ? sourceOf(cell).substring(int32s[cell + Cell.A], int32s[cell + Cell.B]) : copyOf(cell);
}

/** A string for the result: it keeps no other alive, unless the option `strings` is `"shared"`. */
export function textOf(cell: number): string {
  if (!cutsStrings()) return copyOf(cell);
  const from = int32s[cell + Cell.A];
  const to = int32s[cell + Cell.B];
  if (to - from === 1 && typeOf(cell) === CellType.Ascii) return String.fromCharCode(bytes[Address.Ascii + from]);
  const source = sourceOf(cell);
  if (kernelContext.sharesStrings || to - from < MIN_SLICE) return source.substring(from, to);
  // `trimEnd()` flattens the cons-string into a fresh copy. Storing its length prevents dead-code elimination.
  const text = source.substring(from, to - 1) + source[to - 1];
  int32s[Address.Spare >> 2] = text.trimEnd().length;
  return text;
}

/** A string that keeps no other alive, whatever the options. */
export function copyOf(cell: number): string {
  const from = int32s[cell + Cell.A];
  const to = int32s[cell + Cell.B];
  return typeOf(cell) === CellType.Ascii
    ? asciiText(Address.Ascii + from, Address.Ascii + to)
    : wideText(Address.Wide + 2 * from, to - from);
}

/** A string for a property key. V8 interns a copy of a key, so there a slice will do. */
export const keyOf = (cell: number): string => (IS_V8 ? sliceOf(cell) : copyOf(cell));

export const numberOf = (cell: number): number =>
  typeOf(cell) === CellType.Small ? int32s[cell + Cell.A] : doubles[(cell + Cell.A) >> 1];

export const numeralOf = (cell: number): string => asciiText(int32s[cell + Cell.A], int32s[cell + Cell.B]);

/** A value's own JSON text. */
export function spanOf(cell: number): string {
  const type = typeOf(cell);
  if (type >= CellType.False && type <= CellType.Null) return ["false", "true", "null"][type - CellType.False];
  return utf8Text(bytes.subarray(int32s[cell + Cell.A], int32s[cell + Cell.B]));
}
