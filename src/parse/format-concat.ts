import { Separator } from "../kernel/format.js";
import { Kind } from "../model/model.js";
import { Byte } from "../scan/bytes.js";
import { skipSpace } from "../scan/space.js";
import { bytes } from "../scan/window.js";
import { type Cursor, State } from "./cursor.js";
import { type Format, findValue, Met, seekByte } from "./format.js";
import { kindOfByte } from "./kinds.js";

/** Documents in a row. One that follows a separator is a record of RFC 7464. */
export class ConcatFormat implements Format {
  readonly isMany = true;
  readonly lineFeed: number = Byte.LineFeed;
  readonly documentEnd = "white space after the record's value";
  readonly separator: Separator = Separator.Any;
  readonly readsRefused = true;
  /** A separator has been met, so there will be others to go on from. */
  canSkipBad = false;
  /** The record is a number, `true`, `false` or `null`: only white space after it shows that it is whole. */
  needsConfirming = false;
  private isAfterSeparator = false;

  findStart(cursor: Cursor): Met {
    const found = findValue(cursor);
    const byte = bytes[cursor.position];
    if (found === Met.Boundary) {
      const kind = kindOfByte(byte);
      this.needsConfirming = this.isAfterSeparator && kind !== Kind.String && kind < Kind.Object;
      this.isAfterSeparator = false;
    }
    if (byte !== Byte.RecordSeparator) return found;
    cursor.position++;
    this.canSkipBad = this.isAfterSeparator = true;
    return Met.Framing;
  }

  findEnd({ position, windowEnd, settings }: Cursor): Met {
    if (!this.needsConfirming || skipSpace(position, Byte.LineFeed) > position) return Met.Boundary;
    if (position === windowEnd) return Met.NeedMore;
    return settings.jsonc && bytes[position] === Byte.Slash ? Met.Boundary : Met.Stray;
  }

  endsRecord(byte: number): boolean {
    return this.canSkipBad && byte === Byte.RecordSeparator;
  }

  skipBad(cursor: Cursor): boolean {
    return seekByte(cursor, Byte.RecordSeparator);
  }

  mayEnd(state: State): boolean {
    return state === State.BeforeDocument;
  }
}
