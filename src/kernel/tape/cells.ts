// The tape that the builders are reading, and the scalars on it.
import type { Context, Frame, Node } from "../../model/model.js";
import { Address } from "../../scan/memory-map.js";
import { asciiText, wideText } from "../../scan/text.js";
import { utf8Text } from "../../scan/utf8.js";
import { bytes, int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import type { Build, KeyLayout } from "../key-layouts.js";

/** What the builders that all plans share need of the current one. */
export interface TapePlan {
  readonly layouts: readonly KeyLayout[];
  /** Keys that went through a handler, in objects just like the one before, for which a constructor would have served. */
  missedKeys: number;
  builderFor(node: Node): Build;
  /** Makes a constructor for a sequence, if the plan may have one more. */
  constructorFor(layout: KeyLayout): Build | null;
  /** Reads a number of plain data from its text. */
  readNumeral(text: never, context: Context): unknown;
}

interface Tape {
  plan: TapePlan;
  context: Context;
  /** The two runs of strings. */
  ascii: string;
  wide: string;
  /** A string this long or longer would be a slice of its run, and is copied instead. */
  shortestCopy: number;
  /** The value that a fault would be in; negated, if the fault would be in its key. */
  cell: number;
  /** The top of a stack for the objects that go through their handlers. */
  frame: Frame | null;
}

export const tape: Tape = {
  plan: null as never,
  context: null as never,
  ascii: "",
  wide: "",
  shortestCopy: 0,
  cell: 0,
  frame: null,
};

function isV8(): boolean {
  try {
    return (null as never as { x: boolean }).x;
  } catch (error) {
    return /^Cannot read propert/.test((error as Error).message);
  }
}

const IS_V8 = /* @__PURE__ */ isV8();

/** V8 copies a shorter substring. Other engines may let any of them share the memory of its source. */
export const MIN_SLICE: number = IS_V8 ? 13 : 0;

/** Notes which value a hook is about to get, and gives the hook's context. */
export function at(cell: number): Context {
  tape.cell = cell;
  return tape.context;
}

export const typeOf = (cell: number): CellType => int32s[cell] & Cell.TypeMask;

/** Where strings are cut from runs. Elsewhere each is made from the kernel's memory, and the runs stay empty. */
export const usesRuns = (): boolean => tape.shortestCopy > 0;

/** A string that may share the memory of its run. */
export function sliceOf(cell: number): string {
  return textOf(cell, usesRuns() ? Address.End : 0);
}

/** A string that keeps no other alive, unless it is shorter than `shortestCopy`. */
export function textOf(cell: number, shortestCopy: number = tape.shortestCopy): string {
  const from = int32s[cell + Cell.A];
  const to = int32s[cell + Cell.B];
  const run = typeOf(cell) === CellType.Ascii ? tape.ascii : tape.wide;
  if (to - from < shortestCopy) return run.substring(from, to);
  if (!IS_V8) {
    return typeOf(cell) === CellType.Ascii
      ? asciiText(Address.Ascii + from, Address.Ascii + to)
      : wideText(Address.Wide + 2 * from, to - from);
  }
  // To trim a joined string V8 copies its parts into one, in half the time of a call into Node. The store keeps the call.
  const text = run.substring(from, to - 1) + run[to - 1];
  int32s[Address.Spare >> 2] = text.trimEnd().length;
  return text;
}

export const numeralOf = (cell: number): string => asciiText(int32s[cell + Cell.A], int32s[cell + Cell.B]);

/** A value's own JSON text. */
export function spanOf(cell: number): string {
  const type = typeOf(cell);
  if (type >= CellType.False && type <= CellType.Null) return ["false", "true", "null"][type - CellType.False];
  return utf8Text(bytes.subarray(int32s[cell + Cell.A], int32s[cell + Cell.B]));
}
