import type { Settings } from "../../options/settings.js";
import { ByteList } from "../../scan/byte-list.js";
import { Byte, isLineEnd, Literal } from "../../scan/bytes.js";
import { skipSpace } from "../../scan/space.js";
import { lossyText, utf8Text } from "../../scan/utf8.js";
import { bytes, view } from "../../scan/window.js";
import { type Cursor, State } from "../cursor.js";
import { passCharacter } from "../slow-path.js";
import { failAtPlace, failTruncated, textAhead } from "../syntax-faults.js";
import { LookAhead } from "../unions/look-ahead.js";
import { Format, FrameResult, findValue } from "./format.js";
import { decidingPaths, MAX_ERROR_BYTES, serverErrorIn } from "./sse-server-errors.js";
import { StrayLines } from "./sse-stray-lines.js";

const FIELD = /^(data|event|id|retry)(?:: ?|(?=[\r\n]))/;

/** A line that starts like the body of an error. */
const ERROR_LINE = /^(?:[[{<]|error:)/i;

/** All that stands between the value of one data line and that of the next. */
const BETWEEN_DATA = /[\r\n](?:.*?[\r\n])??data(?:: ?|(?=[\r\n]))/gs;

/** Enough to tell "event: " or "[DONE]". */
const AHEAD = 7;

/** `data` as a little-endian word, and the end of `"error"` as a big-endian one. */
const DATA_WORD = 0x61746164;
const END_OF_ERROR = 0x726f7222;

/** The kind of line that the cursor is in. */
const enum Line {
  Start,
  Data,
  Type,
  Id,
  Stray,
  Skipped,
}

/** How far the current event has got. */
const enum Phase {
  /** It has had no field. Each comment stands alone, as one that keeps a connection alive does. */
  Idle,
  /** It has had only lines, such as `retry`, after which the input may end without a blank line. */
  Open,
  BeforeData,
  /** Its data is being passed over unread, to learn its type, which may come last, and whether it is an error. */
  LookingAhead,
  InData,
  /** It had a fault, which `onError` has been told about. */
  Bad,
}

/** Server-Sent Events, by the HTML standard. The data is read where it stands, so every place is one in the input. */
export class SseFormat extends Format {
  readonly lineFeed: number = Byte.Tab;
  readonly documentEnd = "the end of the event";
  override readonly canSkipBad = true;
  override readonly needsConfirming = true;
  override readonly entryDetails = { event: "message", id: "" };
  override isDone = false;
  override spanStart = 0;
  private line: Line = Line.Start;
  private phase: Phase = Phase.Idle;
  private readonly value = new ByteList();
  private isAfterReturn = false;
  /** There has been a field or a comment, so this is an event stream. */
  private hasKnownLine = false;
  private stray: StrayLines | null = null;
  /**
   * The options filter events or their contents, so each event is scanned first for its type and for a server's error.
   */
  private readonly looksAhead: boolean;
  private lookAhead: LookAhead | null = null;
  /** The last four bytes that were passed over, and whether this event has had the end of `"error"` among them. */
  private lastBytes = 0;
  private mentionsError = false;

  constructor(settings: Settings) {
    super();
    this.looksAhead = settings.events !== undefined || decidingPaths(settings).length > 0;
  }

  override get isInOwnBytes(): boolean {
    return this.line !== Line.Data;
  }

  findStart(cursor: Cursor): FrameResult {
    const { windowEnd } = cursor;
    if (this.isDone) {
      cursor.position = windowEnd;
      return FrameResult.NeedMore;
    }
    if (cursor.offset === 0 && windowEnd > 0 && (view.getInt32(0, true) & 0xffffff) === Literal.ByteOrderMark) {
      return FrameResult.Unexpected;
    }
    const found = this.pass(cursor);
    if (this.phase === Phase.LookingAhead) {
      const isOver = found === FrameResult.Boundary || (found === FrameResult.NeedMore && cursor.isLast);
      return isOver ? this.endLookAhead(cursor) : found;
    }
    if (found === FrameResult.Boundary) return this.endEvent(cursor);
    return found === FrameResult.Unexpected ? this.startData(cursor) : found;
  }

  override findInside(cursor: Cursor): FrameResult {
    const found = this.pass(cursor);
    return found === FrameResult.Boundary ? failTruncated(cursor, cursor.position) : found;
  }

  /** The blank line is left to `findStart`, so that the details are still this event's. */
  findEnd(cursor: Cursor): FrameResult {
    return this.pass(cursor);
  }

  override skipBad(cursor: Cursor): boolean {
    this.spanStart = -1;
    this.phase = Phase.Bad;
    this.stray = null;
    for (;;) {
      if (this.line === Line.Data || this.line === Line.Stray) this.line = Line.Skipped;
      const found = this.pass(cursor);
      if (found === FrameResult.NeedMore) return false;
      if (found === FrameResult.Boundary) return true;
    }
  }

  override breakLine(byte: number): boolean {
    if (isLineEnd(byte)) this.line = Line.Skipped;
    return this.isInOwnBytes;
  }

  override unfold(text: string): string {
    return text.replace(BETWEEN_DATA, "\n");
  }

  mayEnd(state: State): boolean {
    return state === State.BeforeDocument && (this.isDone || this.phase <= Phase.Open || this.phase === Phase.Bad);
  }

  override endInput(cursor: Cursor): void {
    if (this.isDone) return;
    const { stray } = this;
    if (stray !== null && stray.text !== "" && !(this.hasKnownLine && stray.areFields())) {
      const isCutName = this.line !== Line.Start && ["data", "event", "id"].some((name) => name.startsWith(stray.text));
      if (isCutName) failTruncated(cursor);
      failAtPlace(cursor, stray.place, stray.toFault());
    }
    if (!cursor.settings.requireDone) return;
    cursor.tokenStart = cursor.windowEnd;
    const problem = "Expected [DONE], found the end of the input";
    cursor.context.abort({ code: "TRUNCATED", problem, advice: "It may have been cut off." }, []);
  }

  /** The cursor is at a byte of data, outside any document. */
  private startData(cursor: Cursor): FrameResult {
    if (this.phase !== Phase.InData && bytes[cursor.position] === Byte.OpenBracket) {
      const ahead = textAhead(cursor, AHEAD);
      if (ahead.length < AHEAD && !cursor.isLast && "[DONE]".startsWith(ahead)) return FrameResult.NeedMore;
      if (/^\[DONE]\s?$/.test(ahead)) {
        this.isDone = true;
        this.spanStart = -1;
        return FrameResult.Framing;
      }
    }
    if (this.phase === Phase.InData || !this.looksAhead) {
      this.phase = Phase.InData;
      return findValue(cursor);
    }
    this.lookAhead ??= LookAhead.of(cursor);
    this.lookAhead.beginCapture();
    this.phase = Phase.LookingAhead;
    this.line = Line.Skipped;
    this.mentionsError = false;
    return FrameResult.Framing;
  }

  /** Fails at a server's error, passes over an event that is not wanted, or else goes back to read its data. */
  private endLookAhead(cursor: Cursor): FrameResult {
    const { settings } = cursor;
    const lookAhead = this.lookAhead as LookAhead;
    const type = this.entryDetails.event;
    this.phase = Phase.InData;
    if (this.mentionsError || type === "error") {
      const fault = serverErrorIn(lossyText(lookAhead.peek(MAX_ERROR_BYTES)), type, settings);
      if (fault !== null) failAtPlace(cursor, lookAhead.placeOfCapture(), fault);
    }
    if (settings.events?.includes(type) === false) lookAhead.abandon();
    else {
      lookAhead.readAgain();
      this.line = Line.Data;
    }
    return FrameResult.Framing;
  }

  private endEvent(cursor: Cursor): FrameResult {
    this.phase = Phase.Idle;
    this.entryDetails.event = "message";
    this.spanStart = 0;
    return this.endLine(cursor);
  }

  private endLine(cursor: Cursor): FrameResult {
    this.isAfterReturn = bytes[cursor.position++] === Byte.Return;
    this.line = Line.Start;
    if (this.phase === Phase.Idle && this.spanStart >= 0) this.spanStart = cursor.offset;
    return FrameResult.Framing;
  }

  /** Passes one part of a line. It stops before a blank line, with `Boundary`, and before a byte of data, with `Unexpected`. */
  private pass(cursor: Cursor): FrameResult {
    const { position } = cursor;
    const byte = bytes[position];
    if (position === cursor.windowEnd) {
      if (cursor.isLast) this.reportErrorLines(cursor);
      return FrameResult.NeedMore;
    }
    switch (this.line) {
      case Line.Data:
        cursor.position = skipSpace(position, Byte.Tab);
        return cursor.position > position || this.breakLine(byte) ? FrameResult.Framing : FrameResult.Unexpected;
      case Line.Type:
      case Line.Id:
        return this.passValue(cursor);
      case Line.Stray:
        return this.passStray(cursor);
      case Line.Skipped:
        this.skipToLineEnd(cursor);
        return cursor.position < cursor.windowEnd ? this.endLine(cursor) : FrameResult.Framing;
      case Line.Start:
        if (this.isAfterReturn && byte === Byte.LineFeed) return this.endLine(cursor);
        if (!isLineEnd(byte)) return this.startLine(cursor);
        this.reportErrorLines(cursor);
        return cursor.unfinished ? failTruncated(cursor, position) : FrameResult.Boundary;
    }
  }

  private startLine(cursor: Cursor): FrameResult {
    const { position } = cursor;
    if (this.stray?.isError) this.line = Line.Stray;
    else if (bytes[position] === Byte.Colon) this.startKnownLine(Line.Skipped, Phase.Idle);
    else if (
      view.getInt32(position, true) === DATA_WORD &&
      bytes[position + 4] === Byte.Colon &&
      cursor.windowEnd - position >= AHEAD
    ) {
      this.startField("data");
      cursor.position += bytes[position + 5] === Byte.Space ? 6 : 5;
    } else {
      const ahead = textAhead(cursor, AHEAD);
      if (ahead.length < AHEAD && !cursor.isLast && !/[\r\n]/.test(ahead)) return FrameResult.NeedMore;
      const [head, name] = FIELD.exec(ahead) ?? [];
      if (head === undefined) this.startStray(cursor, ERROR_LINE.test(ahead));
      else {
        this.startField(name as string);
        cursor.position += head.length;
      }
    }
    return FrameResult.Framing;
  }

  private startField(name: string): void {
    this.value.length = 0;
    if (name === "retry") this.startKnownLine(Line.Skipped, Phase.Open);
    else if (name !== "data") this.startKnownLine(name === "id" ? Line.Id : Line.Type, Phase.BeforeData);
    else this.startKnownLine(this.phase === Phase.LookingAhead ? Line.Skipped : Line.Data, Phase.BeforeData);
  }

  private startKnownLine(line: Line, phase: Phase): void {
    this.line = line;
    this.phase = Math.max(this.phase, phase);
    this.hasKnownLine = true;
    this.stray = null;
  }

  private startStray(cursor: Cursor, isError: boolean): void {
    this.phase = Math.max(this.phase, Phase.Open);
    // Inside an event that has a field, the end of the input is an error anyway.
    const isKept = this.phase === Phase.Open || (isError && this.phase !== Phase.Bad);
    this.line = isKept ? Line.Stray : Line.Skipped;
    if (isKept && (isError || this.stray === null)) {
      this.stray = new StrayLines(cursor.locate(cursor.position).copy(), isError);
    }
  }

  private passStray(cursor: Cursor): FrameResult {
    const stray = this.stray as StrayLines;
    const { position } = cursor;
    this.skipToLineEnd(cursor);
    const isEnded = cursor.position < cursor.windowEnd;
    if (isEnded) this.endLine(cursor);
    stray.keep(position, cursor.position);
    if (stray.isError && (stray.isFull || (isEnded && stray.endLine()))) this.reportErrorLines(cursor);
    return FrameResult.Framing;
  }

  private reportErrorLines(cursor: Cursor): void {
    if (this.stray?.isError) failAtPlace(cursor, this.stray.place, this.stray.toFault());
  }

  private skipToLineEnd(cursor: Cursor): void {
    const { windowEnd } = cursor;
    let { position } = cursor;
    let { lastBytes } = this;
    for (; position < windowEnd; position++) {
      const byte = bytes[position];
      if (byte <= Byte.Return && isLineEnd(byte)) break;
      lastBytes = (lastBytes << 8) | byte;
      if (lastBytes === END_OF_ERROR) this.mentionsError = true;
    }
    this.lastBytes = lastBytes;
    cursor.position = position;
  }

  /** Passes and keeps the event's type or id. */
  private passValue(cursor: Cursor): FrameResult {
    const { value, line } = this;
    const { position, windowEnd, context } = cursor;
    const limit = position + cursor.settings.limits.stringBytes - value.length;
    // After a fault here, the rest of the line is passed over.
    this.line = Line.Skipped;
    while (cursor.position < windowEnd && !isLineEnd(bytes[cursor.position])) {
      const start = cursor.position;
      if (!passCharacter(cursor)) break;
      if (cursor.position > limit) {
        cursor.tokenStart = start;
        context.exceed("stringBytes");
      }
    }
    if (!cursor.isLast) this.line = line;
    value.addRange(position, cursor.position);
    if (!isLineEnd(bytes[cursor.position])) return FrameResult.NeedMore;
    const text = utf8Text(value.store.subarray(0, value.length));
    if (line === Line.Type) this.entryDetails.event = text || "message";
    else if (!text.includes("\0")) this.entryDetails.id = text;
    return this.endLine(cursor);
  }
}
