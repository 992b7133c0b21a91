import type { DecodeError, Fault } from "../errors.js";
import { limitFault } from "../limits.js";
import { Kind, type Plan } from "../plan/model.js";
import type { CallOptions } from "../plan/options.js";
import { Byte } from "../scan/bytes.js";
import { skipSpace } from "../scan/space.js";
import { borrowWindow, bytes, Layout, returnWindow, view } from "../scan/window.js";
import { kindOfByte } from "./detours.js";
import type { Envelopes } from "./envelopes.js";
import { runLoop } from "./loop.js";
import { Reader, State, Token } from "./reader.js";
import { failInToken, failTruncated, failUnexpected } from "./syntax-faults.js";
import { checkLiteral, isCutCharacter, resumeToken, startToken } from "./tokens.js";

const BYTE_ORDER_MARK = 0xbfbbef;

/** Drives a reader through UTF-8: window by window, document by document, and past whatever stops the loop. */
export class Run extends Reader {
  /** The offset past which input is refused. */
  lastOffset: number = this.settings.limits.totalBytes;
  envelopes: Envelopes | null = null;
  /** The end of the last window, which starts the next. */
  private carry: number[] | null = null;
  private carried = 0;
  /** How many of the results belong to finished lines, where `holdsLines`. */
  settled = 0;
  /** A record separator stands before the next document. */
  private isAtRecord = false;
  /** The record is a number, `true`, `false` or `null`: only white space after it shows that it is whole. */
  private isBare = false;

  // The implicit constructor spreads its arguments, which a small input feels.
  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean) {
    super(plan, onError, isStream);
  }

  /** Reads more bytes. With `isLast` it also checks that the input may end there. */
  feed(source: Uint8Array, isLast: boolean): void {
    let from = 0;
    do {
      const reached = this.base + this.carried;
      if (reached >= this.lastOffset && from < source.length) this.failTotal();
      const size = Math.min(source.length - from, this.room(reached));
      const piece = size === source.length ? source : source.subarray(from, from + size);
      from += size;
      this.readWindow(piece, isLast && from === source.length);
      const { replay } = this;
      this.replay = null;
      if (replay !== null) this.feed(replay, isLast && from === source.length);
    } while (from < source.length);
  }

  /** Takes the matches that are ready. */
  take(): unknown[] {
    if (this.holdsLines) {
      const ready = this.results.splice(0, this.settled);
      this.settled = 0;
      return ready;
    }
    const ready = this.results;
    this.results = [];
    this.settled = 0;
    return ready;
  }

  override endMatch(value: unknown): unknown {
    if (this.settings.format !== "json") this.envelopes?.countItem();
    return super.endMatch(value);
  }

  failTotal(): never {
    return this.failAfterInput(limitFault("totalBytes", this.settings.limits));
  }

  /** Fails just after the last byte that was read. */
  failAfterInput(fault: Fault): never {
    this.at = -1;
    this.tokenPlace = this.carriedPlace();
    return this.fail(fault, this.path(this.isInsideValue));
  }

  /** The place just after the last byte read. */
  private carriedPlace(): NonNullable<Reader["tokenPlace"]> {
    const place = this.locator.copy();
    place.offset += this.carried;
    for (const byte of this.carry?.slice(0, this.carried) ?? []) if ((byte & 0xc0) !== 0x80) place.column++;
    return place;
  }

  private room(reached: number): number {
    const spanEnd = (this.spanStart < 0 ? reached : this.spanStart) + this.settings.limits.valueBytes + 1;
    return Math.min(Layout.WindowBytes, spanEnd - reached, this.lastOffset - reached);
  }

  private readWindow(piece: Uint8Array, isLast: boolean): void {
    const { carry, carried } = this;
    const end = carried + piece.length;
    const saved = borrowWindow(end + 1);
    try {
      for (let index = 0; index < carried; index++) bytes[index] = (carry as number[])[index];
      bytes.set(piece, carried);
      bytes[end] = 0;
      this.carried = 0;
      this.position = 0;
      this.end = end;
      this.isLast = isLast;
      if (this.onError === undefined) this.scan();
      else this.scanLines();
      if (this.replay === null) this.leaveWindow();
    } finally {
      returnWindow(saved);
    }
  }

  private scan(): void {
    for (;;) {
      if (this.token !== Token.None && !resumeToken(this)) break;
      if (this.state < State.DocumentDone) runLoop(this);
      if (this.isRewound) {
        this.isRewound = false;
        if (this.replay !== null) return;
      } else if (!this.step()) break;
    }
    this.checkSpan(this.end);
    if (this.isLast) this.checkEnd();
  }

  private scanLines(): void {
    for (;;) {
      try {
        this.scan();
        return;
      } catch (error) {
        if (error !== this.raised || !this.holdsLines) throw error;
        this.dropLine(error as DecodeError);
      }
    }
  }

  private dropLine(error: DecodeError): void {
    this.listener?.dropLine();
    this.envelopes?.dropDocument();
    this.matches -= this.results.length - this.settled;
    this.results.length = this.settled;
    this.abandonMatch();
    this.spanStart = -1;
    this.pieces = null;
    this.gathered = null;
    this.frame = this.root;
    this.root.child = null;
    this.documents++;
    this.state = State.BeforeDocument;
    this.token = Token.BadLine;
    this.position = Math.max(this.at, 0);
    this.onError?.(error);
  }

  private leaveWindow(): void {
    const { position, end, capture } = this;
    this.listener?.leaveWindow();
    if (this.isLast) return;
    if (capture !== null) {
      capture.place ??= this.place(capture.offset - this.base);
      this.gatherCapture(capture, position);
    }
    if (this.token !== Token.None && this.token <= Token.Number) this.tokenPlace = this.place();
    this.at = -1;
    this.locator.advance(this.kernel, this.base, position);
    this.base += position;
    this.position = 0;
    this.carried = end - position;
    this.carry ??= [];
    for (let index = position; index < end; index++) this.carry[index - position] = bytes[index];
    // A frame that has grown old makes every store into it slow, and holds on to its last value.
    if (this.base % Layout.WindowBytes < position) this.frame.child = null;
  }

  /** Handles the byte that the loop stopped at. Returns `false` when it needs more input. */
  private step(): boolean {
    if (this.state === State.DocumentDone) this.finishDocument();
    const { state, settings } = this;
    if (state === State.AfterDocument && settings.format === "concat") return this.endBareRecord();
    const isBetween = state >= State.BeforeDocument;
    if (isBetween)
      this.position = skipSpace(this.position, state === State.BeforeDocument ? Byte.LineFeed : this.lineFeed);
    const { position } = this;
    if (position === this.end) return false;
    const byte = bytes[position];
    const kind = kindOfByte(byte);

    if (state === State.BeforeDocument) {
      if (kind !== Kind.Other) return this.startDocument(kind);
      // Before each document, since files that were joined keep their marks.
      const mayBeMarked = settings.format !== "json" || this.base + position === 0;
      if (mayBeMarked && (view.getInt32(position, true) & 0xffffff) === BYTE_ORDER_MARK) return this.passMark();
      if (byte === Byte.RecordSeparator && settings.format === "concat") {
        this.position++;
        this.isSequence = this.isAtRecord = true;
        this.holdsLines = this.onError !== undefined;
        return true;
      }
    } else if (state === State.AfterDocument) {
      if (byte === Byte.LineFeed) return this.settleDocument();
    } else if (state === State.Value) {
      if (kind === Kind.String) return startToken(this, Token.String);
      if (kind === Kind.Number) return startToken(this, Token.Number);
      if (kind !== Kind.Other) return checkLiteral(this);
    } else if (state <= State.Key && kind === Kind.String) return startToken(this, Token.Key);

    if (settings.jsonc) {
      if (byte === Byte.Slash) return this.startComment();
      const wantsItem = this.isInArray && (state === State.Value || state === State.Item);
      if (wantsItem ? byte === Byte.CloseBracket : state === State.Key && byte === Byte.CloseBrace) {
        this.state = State.Close;
        return true;
      }
    }
    return isCutCharacter(this, position) ? false : failUnexpected(this, position);
  }

  private endBareRecord(): boolean {
    const { position } = this;
    if (position === this.end) return false;
    const isEnded =
      skipSpace(position, Byte.LineFeed) > position || (this.settings.jsonc && bytes[position] === Byte.Slash);
    if (!isEnded) return isCutCharacter(this, position) ? false : failUnexpected(this, position);
    this.settleDocument();
    this.holdsLines = this.onError !== undefined;
    return true;
  }

  private passMark(): true {
    this.locator.advance(this.kernel, this.base, this.position);
    this.locator.offset += 3;
    this.locator.hasNonAscii = true;
    this.position += 3;
    return true;
  }

  private startComment(): boolean {
    const second = bytes[this.position + 1];
    if (this.position + 1 === this.end) return false;
    if (second !== Byte.Slash && second !== Byte.Star) failInToken(this, this.position + 1, '"/" or "*"');
    this.token = second === Byte.Star ? Token.BlockComment : Token.LineComment;
    this.position += 2;
    return true;
  }

  private startDocument(kind: Kind): true {
    this.isBare = this.isAtRecord && kind !== Kind.String && kind < Kind.Object;
    this.isAtRecord = false;
    this.holdsLines ||= this.isBare;
    if (this.holdsLines) this.beginSpan();
    this.state = State.Value;
    const { root } = this.plan;
    const detour = root.branches[kind]?.detour;
    // The loop would take this detour too, at a cost that small documents feel.
    if (detour?.kind === "match") this.beginMatch();
    this.node = detour?.kind === "match" ? detour.inner : root;
    return true;
  }

  private finishDocument(): void {
    if (this.holdsLines) this.endSpan();
    if (!this.holdsLines) this.envelopes?.endDocument(this.value);
    this.state = State.AfterDocument;
    if (!this.holdsLines) this.listener?.endDocument();
    if (this.settings.format === "concat" && !this.isBare) this.settleDocument();
  }

  /** The document and the rest of its line are sound. */
  private settleDocument(): true {
    this.state = State.BeforeDocument;
    this.documents++;
    if (this.holdsLines) this.envelopes?.endDocument(this.value);
    this.settled = this.results.length;
    if (this.holdsLines) this.listener?.endDocument();
    return true;
  }

  private checkEnd(): void {
    const { state } = this;
    const mayEnd =
      state === State.AfterDocument ? !this.isBare : state === State.BeforeDocument && this.settings.format !== "json";
    if (!mayEnd || this.token !== Token.None || this.position < this.end) failTruncated(this);
    if (state === State.AfterDocument) this.settleDocument();
    if (this.misspelling) throw this.misspelling;
  }
}
