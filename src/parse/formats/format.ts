import type { Separator } from "../../kernel/abi.js";
import { Kind } from "../../model/model.js";
import { Byte } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { bytes } from "../../scan/window.js";
import type { Cursor, Framing, State } from "../cursor.js";
import { kindOfByte } from "../kinds.js";

/**
 * What a format found at the cursor, after moving it past any framing: the format's own bytes, such as line ends and
 * `data:`. This has nothing to do with the stack's `Frame`.
 */
export const enum FrameResult {
  /** What was asked for: a document starts at the cursor, or the last one is confirmed. */
  Boundary,
  /** It passed some framing: call it again. */
  Framing,
  /** The window is too short to tell. The bytes from the cursor on, at most `Capacity.Carry`, come again. */
  NeedMore,
  /** A byte that is not framing: a comment, or a fault. */
  Unexpected,
}

/** How documents are laid out in the input. `Documents` does all that is the same for every format. */
export abstract class Format implements Framing {
  abstract readonly lineFeed: number;
  abstract readonly documentEnd: string;
  readonly separator: Separator | undefined = undefined;
  readonly isDone: boolean = false;
  /** The document just found counts only once `findEnd` confirms it, so its results wait even with no `onError`. */
  readonly needsConfirming: boolean = false;
  /** A document that does not fit its shape is read to its end, and is not given to `skipBad`. */
  readonly readsInvalid: boolean = false;
  /** Whether `skipBad` can find the next document after a fault. */
  readonly canSkipBad: boolean = false;
  /** The offset from which `valueBytes` counts, or -1, for a format whose own bytes count too. */
  readonly spanStart: number | undefined = undefined;
  /** Properties to add to the entries of the document just confirmed, such as an event's type and id. */
  readonly entryDetails: object | undefined = undefined;

  abstract findStart(cursor: Cursor): FrameResult;
  abstract findEnd(cursor: Cursor): FrameResult;
  /** Whether the input may end in `State.BeforeDocument`, or in `State.AfterDocument`. */
  abstract mayEnd(state: State): boolean;

  /** The cursor is in framing, which may go on in the next window. Only the format reads it. */
  get isInOwnBytes(): boolean {
    return false;
  }

  /** Asked wherever the loop stops inside a document, for a format whose own bytes may stand between tokens. */
  findInside(_cursor: Cursor): FrameResult {
    return FrameResult.Unexpected;
  }

  /** Moves to where `findStart` can go on. Returns `false` if that is not in this window. */
  skipBad(_cursor: Cursor): boolean {
    return false;
  }

  /** Checks what only the end of the input can show, once `mayEnd` has allowed it. */
  endInput(_cursor: Cursor): void {}

  endsRecord(_byte: number): boolean {
    return false;
  }

  breakLine(_byte: number): boolean {
    return false;
  }

  unfold(text: string): string {
    return text;
  }
}

/** Passes white space, to a value's first byte. */
export function findValue(cursor: Cursor): FrameResult {
  const position = skipSpace(cursor.position, Byte.LineFeed);
  cursor.position = position;
  if (position === cursor.windowEnd) return FrameResult.NeedMore;
  return kindOfByte(bytes[position]) === Kind.Other ? FrameResult.Unexpected : FrameResult.Boundary;
}

/** Moves to the next such byte, or else to the window's end. Returns whether there was one. */
export function seekByte(cursor: Cursor, byte: number): boolean {
  const found = bytes.subarray(0, cursor.windowEnd).indexOf(byte, cursor.position);
  cursor.position = found < 0 ? cursor.windowEnd : found;
  return found >= 0;
}
