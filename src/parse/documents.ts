import type { DecodeError, Place } from "../errors.js";
import { DetourKind, type Frame, type Node, type Plan } from "../model/model.js";
import { FastPath } from "../options/fast-paths.js";
import { hasManyDocuments } from "../options/formats.js";
import type { CallOptions } from "../options/types.js";
import { Literal } from "../scan/bytes.js";
import { bytes, view } from "../scan/window.js";
import { DecodeState, type TextHooks } from "../state/decode-state.js";
import { Cursor, type LineCounter, State, Unfinished } from "./cursor.js";
import { type Format, FrameResult } from "./formats/format.js";
import { formatFor } from "./formats/select.js";
import { SurroundingText } from "./formats/surrounding-text.js";
import { driversFor } from "./kernel/drivers.js";
import { kindOfByte } from "./kinds.js";
import { runLoop } from "./loop.js";
import { passUnexpected, resumeToken, stepInDocument } from "./slow-path.js";
import { failTruncated } from "./syntax-faults.js";

/** Is told what becomes of each document. */
export interface DocumentWatcher {
  /** `count` is negative for matches that are dropped again. */
  countMatches(count: number): void;
  /** `remainder` is the document without its matches, or no value if it had an issue. */
  endDocument(remainder: unknown): void;
  dropDocument(): void;
}

/**
 * Reads a window document by document. It asks the format where each starts and ends, runs the loop in between, and
 * goes on after a bad one where `onError` and the format allow it.
 */
export class Documents implements TextHooks, LineCounter {
  watcher: DocumentWatcher | null = null;
  readonly cursor: Cursor;
  readonly context: DecodeState;
  private readonly format: Format;
  private readonly root: Node;
  private readonly readEmpty: Plan["readEmpty"];
  private readonly text: SurroundingText | null;
  /** The offset from which `valueBytes` counts, or -1: the start of the match, of a held document, or of text around one. */
  private spanStart = -1;
  /** The top frame at `spanStart`, for the error's path. */
  private spanFrame: Frame;
  /** The cursor is in the rest of a document that `onError` has been told about. */
  private isSkippingBad = false;

  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean) {
    this.format = formatFor(plan.settings);
    this.context = new DecodeState(plan, onError, isStream, hasManyDocuments(plan.settings));
    this.cursor = new Cursor(this.context, this.format, this, plan.root);
    this.root = plan.root;
    this.readEmpty = plan.readEmpty;
    const allowsText = plan.settings.allow.includes("surroundingText");
    this.text = allowsText ? new SurroundingText(this.cursor, this.format, plan.root) : null;
    this.spanFrame = this.context.stack.root;
    this.context.text = this;
    this.cursor.kernelDriver = driversFor(plan)?.values ?? null;
  }

  /**
   * How many bytes the next window may have, if the input has been read up to an offset. It reaches at most one byte
   * past `valueBytes`, so that fault is the same wherever the input was cut.
   */
  capacityAfter(offset: number): number {
    const spanStart = this.format.spanStart ?? this.spanStart;
    const from = Math.min(spanStart < 0 ? offset : spanStart, this.context.ancestors?.wait?.offset ?? Infinity);
    return from - offset + this.cursor.settings.limits.valueBytes + 1;
  }

  /** Reads as much of the window as it can, or until a look-ahead wants an earlier window again. */
  readWindow(): void {
    for (;;) {
      try {
        this.scan();
        return;
      } catch (error) {
        if (!this.recovers || !this.context.hasRaised(error)) throw error;
        this.dropDocument(error);
      }
    }
  }

  get recovers(): boolean {
    return this.context.onError !== undefined && this.format.canSkipBad;
  }

  private scan(): void {
    const { cursor } = this;
    if (this.isSkippingBad) this.isSkippingBad = !this.format.skipBad(cursor);
    while (!this.isSkippingBad) {
      if (!this.format.isInOwnBytes) {
        if (cursor.unfinished !== Unfinished.None) {
          if (resumeToken(cursor)) continue;
          break;
        }
        if (cursor.state < State.DocumentDone) runLoop(cursor);
      }
      if (cursor.isRewound) {
        cursor.isRewound = false;
        if (cursor.lookAhead?.hasReplay) return;
      } else if (!this.step()) break;
    }
    this.checkSpan(cursor.windowEnd);
    this.checkWait();
    if (cursor.isLast) this.endInput();
  }

  /** Handles the byte that the loop stopped at. Returns `false` when it needs more input. */
  private step(): boolean {
    const { cursor, format } = this;
    if (cursor.state === State.DocumentDone) this.finishValue();
    if (this.text?.passOtherValue()) return true;
    const { state } = cursor;
    let found: FrameResult;
    if (state === State.BeforeDocument) found = format.findStart(cursor);
    else if (state === State.AfterDocument) found = format.findEnd(cursor);
    else found = format.findInside(cursor);

    if (found === FrameResult.Framing || found === FrameResult.NeedMore) return found === FrameResult.Framing;
    if (state < State.DocumentDone) return stepInDocument(cursor);
    const isBefore = state === State.BeforeDocument;
    if (this.text !== null && (isBefore || found === FrameResult.Unexpected)) {
      if (cursor.offset === 0 && this.passByteOrderMark()) return true;
      if (this.spanStart < 0) this.beginSpan();
      found = this.text.pass();
      if (found !== FrameResult.Boundary) return found === FrameResult.Framing;
    }
    if (found === FrameResult.Unexpected) return (isBefore && this.passByteOrderMark()) || passUnexpected(cursor);
    this.spanStart = -1;
    if (isBefore) this.startDocument();
    else this.confirmDocument();
    return true;
  }

  /** A byte order mark may stand before each document, since files that were joined keep theirs. */
  private passByteOrderMark(): boolean {
    const { cursor } = this;
    const isMark = (view.getInt32(cursor.position, true) & 0xffffff) === Literal.ByteOrderMark;
    if (!isMark || !(hasManyDocuments(cursor.settings) || cursor.offset === 0)) return false;
    cursor.locate(cursor.position).passByteOrderMark();
    cursor.position += 3;
    return true;
  }

  private startDocument(): void {
    const { cursor, context, root } = this;
    // The text after a line's value may show that it was the wrong one.
    const awaitsText = this.text !== null && this.format.canSkipBad;
    if (this.recovers || this.format.needsConfirming || awaitsText) {
      context.results.hold();
      this.beginSpan();
    }
    cursor.state = State.Value;
    const detour = root.detours[kindOfByte(bytes[cursor.position])];
    // The loop would take this detour too, but doing it here is faster for small documents.
    if (detour?.kind === DetourKind.Match) context.beginMatch(detour.annotation);
    cursor.node = detour?.kind === DetourKind.Match ? detour.innerNode : root;
  }

  /** The document's value is whole. What follows it has yet to be seen. */
  private finishValue(): void {
    const dropped = this.context.ancestors?.endDocument();
    if (dropped) this.watcher?.countMatches(-dropped);
    if (this.context.results.isHolding) this.endSpan();
    this.cursor.state = State.AfterDocument;
    this.text?.endValue();
    if (!this.context.results.isHolding) this.announceDocument();
  }

  private confirmDocument(): void {
    const { context } = this;
    this.text?.confirmDocument();
    this.cursor.state = State.BeforeDocument;
    context.document.advance(1);
    if (context.results.isHolding) this.announceDocument();
    if (this.format.entryDetails) context.entries?.describeHeld(this.format.entryDetails);
    context.results.release();
  }

  private announceDocument(): void {
    this.watcher?.endDocument(this.cursor.value);
    this.cursor.listener?.endDocument?.();
  }

  private dropDocument(error: DecodeError): void {
    const { cursor, context } = this;
    cursor.listener?.dropDocument?.();
    this.watcher?.dropDocument();
    this.text?.forgetDocument();
    context.dropDocument();
    context.document.advance(1);
    cursor.state = State.BeforeDocument;
    cursor.dropToken();
    if (!this.format.isInOwnBytes && !cursor.isPastFault) cursor.position = Math.max(cursor.tokenStart, 0);
    cursor.isPastFault = false;
    this.isSkippingBad = true;
    context.onError?.(error);
  }

  private endInput(): void {
    const { cursor } = this;
    const { state } = cursor;
    const isBetween =
      state > State.DocumentDone && cursor.unfinished === Unfinished.None && cursor.position === cursor.windowEnd;
    if (isBetween && state === State.BeforeDocument) this.text?.endInput();
    const isEmpty = isBetween && state === State.BeforeDocument && this.spanStart < 0;
    if (isEmpty && this.readEmpty !== null) {
      cursor.tokenStart = cursor.windowEnd;
      this.context.addResult(this.readEmpty(this.context));
    } else if (!isBetween || !this.format.mayEnd(state)) failTruncated(cursor);
    if (state === State.AfterDocument) this.confirmDocument();
    this.format.endInput(cursor);
    this.context.checkEnd();
  }

  canAcceptLines(length: number): boolean {
    const { settings, stack, results } = this.context;
    return (
      (settings.fastPaths & FastPath.LineBatch) !== 0 &&
      stack.top.depth === 0 &&
      !results.isHolding &&
      length <= settings.limits.valueBytes
    );
  }

  acceptLine(value: unknown): void {
    this.context.addResult(value);
    this.context.document.advance(1);
  }

  acceptCopiedLines(count: number): void {
    this.context.results.total += count;
    this.context.document.advance(count);
  }

  place(): Place {
    return this.cursor.place();
  }

  recoveryFrame(): Frame | null {
    const { matchFrame, root } = this.context.stack;
    if (this.format.readsInvalid) return matchFrame ?? root;
    // When a held document's one value fails, the document is dropped as a whole.
    return this.context.results.isHolding && matchFrame?.parent === root ? null : matchFrame;
  }

  matchBegins(): void {
    if (!this.context.results.isHolding) this.beginSpan();
  }

  matchEnds(isResult: boolean): void {
    if (!this.context.results.isHolding) this.endSpan();
    if (!isResult) return;
    if (this.context.ancestors) this.context.ancestors.matchEnd = this.cursor.offset;
    this.watcher?.countMatches(1);
  }

  matchIsAbandoned(): void {
    this.cursor.lookAhead?.abandonAll();
    if (!this.context.results.isHolding) this.spanStart = -1;
  }

  private beginSpan(): void {
    this.spanStart = this.cursor.offset;
    this.spanFrame = this.context.stack.top;
  }

  private endSpan(): void {
    this.checkSpan(this.cursor.position);
    this.spanStart = -1;
  }

  /**
   * Applies `valueBytes` to the input read while items wait for `with`. `capacityAfter` ends the window one byte past
   * it.
   */
  private checkWait(): void {
    const { cursor, context } = this;
    const { ancestors } = context;
    if (!ancestors?.wait) return;
    if (cursor.base + cursor.windowEnd - ancestors.wait.offset <= cursor.settings.limits.valueBytes) return;
    cursor.tokenStart = cursor.windowEnd - 1;
    context.fail(ancestors.limitFault, ancestors.wait.path);
  }

  private checkSpan(position: number): void {
    const { cursor, context } = this;
    const spanStart = this.format.spanStart ?? this.spanStart;
    if (spanStart < 0 || cursor.base + position - spanStart <= cursor.settings.limits.valueBytes) return;
    cursor.tokenStart = position - 1;
    context.exceed("valueBytes", context.stack.path(true, this.spanFrame));
  }
}
