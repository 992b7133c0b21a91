import { ByteList } from "../../scan/byte-list.js";
import { Byte, isLineEnd, Literal } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { asciiText } from "../../scan/text.js";
import { utf8Text } from "../../scan/utf8.js";
import { bytes, view } from "../../scan/window.js";
import { type Cursor, State } from "../cursor.js";
import { passCharacter } from "../slow-path.js";
import { failTruncated, failUnexpected } from "../syntax-faults.js";
import { type Format, FrameResult, findValue } from "./format.js";

const FIELD = /^(data|event|id)(: ?|(?=[\r\n]))/;

/** All that stands between the value of one data line and that of the next. */
const BETWEEN_DATA = /[\r\n](?:.*?[\r\n])??data(?:: ?|(?=[\r\n]))/gs;

/** Enough to tell "event: " or "[DONE]". */
const AHEAD = 7;

/** Server-Sent Events, by the HTML standard. The data is read where it stands, so every place is one in the input. */
export class SseFormat implements Format {
  readonly isMany = true;
  readonly lineFeed: number = Byte.Tab;
  readonly documentEnd = "the end of the event";
  readonly canSkipBad = true;
  readonly needsConfirming = true;
  readonly entryDetails = { event: "message", id: "" };
  isDone = false;
  spanStart = 0;
  /** The field whose value the cursor is in: "" in a line that is passed over, and `null` at a line's start. */
  private field: string | null = null;
  private readonly value = new ByteList();
  /** The event has had a field. Until then each comment stands alone, as one that keeps a connection alive does. */
  private isOpen = false;
  private isAfterReturn = false;

  get isInOwnBytes(): boolean {
    return this.field !== "data";
  }

  findStart(cursor: Cursor): FrameResult {
    const { windowEnd } = cursor;
    if (this.isDone) {
      cursor.position = windowEnd;
      return FrameResult.NeedMore;
    }
    if (cursor.offset === 0 && windowEnd > 0) {
      if ((view.getInt32(0, true) & 0xffffff) === Literal.ByteOrderMark) return FrameResult.Unexpected;
      // The standard would find no events in an error's body, and say nothing.
      if (/[[{<]/.test(asciiText(0, 1))) failUnexpected(cursor, 0);
    }
    const found = this.pass(cursor);
    if (found === FrameResult.Boundary) return this.endEvent(cursor);
    if (found !== FrameResult.Unexpected) return found;
    const ahead = textAhead(cursor);
    if (ahead.length < AHEAD && !cursor.isLast && "[DONE]".startsWith(ahead)) return FrameResult.NeedMore;
    if (!/^\[DONE]\s?$/.test(ahead)) return findValue(cursor);
    this.isDone = true;
    this.spanStart = -1;
    return FrameResult.Framing;
  }

  findInside(cursor: Cursor): FrameResult {
    const found = this.pass(cursor);
    return found === FrameResult.Boundary ? failTruncated(cursor, cursor.position) : found;
  }

  /** The blank line is left to `findStart`, so that the details are still this event's. */
  findEnd(cursor: Cursor): FrameResult {
    return this.pass(cursor);
  }

  skipBad(cursor: Cursor): boolean {
    this.spanStart = -1;
    for (;;) {
      if (!this.isInOwnBytes) this.field = "";
      const found = this.pass(cursor);
      if (found === FrameResult.NeedMore) return false;
      if (found === FrameResult.Boundary) return true;
    }
  }

  breakLine(byte: number): boolean {
    if (isLineEnd(byte)) this.field = "";
    return this.isInOwnBytes;
  }

  unfold(text: string): string {
    return text.replace(BETWEEN_DATA, "\n");
  }

  mayEnd(state: State): boolean {
    return state === State.BeforeDocument && (this.isDone || this.isInOwnBytes);
  }

  private endEvent(cursor: Cursor): FrameResult {
    this.isOpen = false;
    this.entryDetails.event = "message";
    this.spanStart = 0;
    return this.endLine(cursor);
  }

  private endLine(cursor: Cursor): FrameResult {
    this.isAfterReturn = bytes[cursor.position++] === Byte.Return;
    this.field = null;
    if (!this.isOpen && this.spanStart >= 0) this.spanStart = cursor.offset;
    return FrameResult.Framing;
  }

  /** Passes one part of a line. `FrameResult.Boundary` is a blank line, and `FrameResult.Unexpected` a byte of data; neither is passed. */
  private pass(cursor: Cursor): FrameResult {
    const { field } = this;
    const { position, windowEnd } = cursor;
    const byte = bytes[position];
    if (position === windowEnd) return FrameResult.NeedMore;
    if (field === "data") {
      cursor.position = skipSpace(position, Byte.Tab);
      return cursor.position > position || this.breakLine(byte) ? FrameResult.Framing : FrameResult.Unexpected;
    }
    if (field !== null) return this.passRest(cursor, field);
    if (this.isAfterReturn && byte === Byte.LineFeed) this.endLine(cursor);
    else if (isLineEnd(byte)) return cursor.unfinished ? failTruncated(cursor, position) : FrameResult.Boundary;
    else {
      const ahead = textAhead(cursor);
      if (ahead.length < AHEAD && !cursor.isLast && !/[\r\n]/.test(ahead)) return FrameResult.NeedMore;
      const [head = "", name = ""] = FIELD.exec(ahead) ?? [];
      this.field = name;
      this.isOpen ||= byte !== Byte.Colon;
      cursor.position += head.length;
      this.value.length = 0;
    }
    return FrameResult.Framing;
  }

  /** Passes the rest of a line that holds no data, and keeps it if it is the event's type or id. */
  private passRest(cursor: Cursor, field: string): FrameResult {
    const { value } = this;
    const { position, windowEnd, context } = cursor;
    const most = position + cursor.settings.limits.stringBytes - value.length;
    // After a fault here, the rest of the line is passed over.
    this.field = "";
    while (cursor.position < windowEnd && !isLineEnd(bytes[cursor.position])) {
      const start = cursor.position;
      if (field === "") cursor.position++;
      else if (!passCharacter(cursor)) break;
      else if (cursor.position > most) {
        cursor.tokenStart = start;
        context.exceed("stringBytes");
      }
    }
    if (!cursor.isLast) this.field = field;
    if (field !== "") value.addRange(position, cursor.position);
    if (!isLineEnd(bytes[cursor.position])) return FrameResult.NeedMore;
    const text = field && utf8Text(value.store.subarray(0, value.length));
    if (field === "event") this.entryDetails.event = text || "message";
    if (field === "id" && !text.includes("\0")) this.entryDetails.id = text;
    return this.endLine(cursor);
  }
}

const textAhead = ({ position, windowEnd }: Cursor): string =>
  asciiText(position, Math.min(position + AHEAD, windowEnd));
