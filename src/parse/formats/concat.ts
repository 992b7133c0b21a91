import { Separator } from "../../kernel/abi.js";
import { Kind } from "../../model/model.js";
import { Byte } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { bytes } from "../../scan/window.js";
import { type Cursor, State } from "../cursor.js";
import { kindOfByte } from "../kinds.js";
import { Format, FrameResult, findValue, seekByte } from "./format.js";

/** Documents in a row. One that follows a separator is a record of RFC 7464. */
export class ConcatFormat extends Format {
  readonly lineFeed: number = Byte.LineFeed;
  readonly documentEnd = "white space after the record's value";
  override readonly separator: Separator = Separator.Any;
  override readonly readsInvalid = true;
  /** True once a record separator has been seen, since reading can then resume at the next one. */
  override canSkipBad = false;
  /** The record is a number, `true`, `false` or `null`: only white space after it shows that it is whole. */
  override needsConfirming = false;
  private isAfterSeparator = false;

  findStart(cursor: Cursor): FrameResult {
    const found = findValue(cursor);
    const byte = bytes[cursor.position];
    if (found === FrameResult.Boundary) {
      const kind = kindOfByte(byte);
      this.needsConfirming = this.isAfterSeparator && kind !== Kind.String && kind < Kind.Object;
      this.isAfterSeparator = false;
    }
    if (byte !== Byte.RecordSeparator) return found;
    cursor.position++;
    this.canSkipBad = this.isAfterSeparator = true;
    return FrameResult.Framing;
  }

  findEnd({ position, windowEnd, settings }: Cursor): FrameResult {
    if (!this.needsConfirming || skipSpace(position, Byte.LineFeed) > position) return FrameResult.Boundary;
    if (position === windowEnd) return FrameResult.NeedMore;
    return settings.jsonc && bytes[position] === Byte.Slash ? FrameResult.Boundary : FrameResult.Unexpected;
  }

  override endsRecord(byte: number): boolean {
    return this.canSkipBad && byte === Byte.RecordSeparator;
  }

  override skipBad(cursor: Cursor): boolean {
    return seekByte(cursor, Byte.RecordSeparator);
  }

  mayEnd(state: State): boolean {
    return state === State.BeforeDocument;
  }
}
