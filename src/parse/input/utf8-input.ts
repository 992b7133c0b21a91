import type { Fault } from "../../errors.js";
import { limitFault } from "../../options/limit-faults.js";
import type { Input } from "../../options/types.js";
import { NO_BYTES } from "../../scan/byte-list.js";
import { Byte, isHighSurrogate } from "../../scan/bytes.js";
import {
  createReplacingDecoder,
  createTranscoder,
  detectEncoding,
  type Transcoder,
  UTF_8,
} from "../../scan/encodings.js";
import { Capacity } from "../../scan/memory-map.js";
import { encodeUtf8, isWellFormed } from "../../scan/utf8.js";
import { bytes, windowUsers } from "../../scan/window.js";
import type { Cursor } from "../cursor.js";
import type { Documents } from "../documents.js";
import { toBytes } from "./forms.js";
import { faultForSignature } from "./signatures.js";

/** How many code units of text are encoded at a time. A high surrogate left from the last slice adds one. */
const TEXT_SLICE = Capacity.Window;

/** `null` while in use, so that a decode inside a hook allocates its own. */
let idleScratch: Uint8Array | null = null;

/**
 * Brings input in any form and encoding into the window, as UTF-8, and has each window read. All cutting of input
 * into windows happens here. It keeps no reference to a chunk.
 */
export class Utf8Input {
  /** Bytes taken so far. Text counts as UTF-8. */
  bytes = 0;
  protected transcoder: Transcoder | null = null;
  /** A high surrogate that ended the last text. */
  protected pendingSurrogate = "";
  /** The end of the last window, which starts the next. */
  private carry: number[] | null = null;
  private carried = 0;

  constructor(
    protected readonly cursor: Cursor,
    private readonly documents: Documents,
  ) {}

  /** Reads an input that is all there. */
  writeWhole(input: Input): void {
    if (typeof input === "string") this.writeText(input, true);
    else {
      const whole = toBytes(input);
      this.bytes = whole.length;
      this.detect(whole);
      this.convert(whole, true);
    }
  }

  /** Fails just after the last byte that was read. */
  failAfterInput(fault: Fault): never {
    const { cursor, carry, carried } = this;
    const place = cursor.locate(0).copy();
    place.offset += carried;
    for (const byte of carry?.slice(0, carried) ?? []) if ((byte & 0xc0) !== 0x80) place.column++;
    cursor.tokenStart = -1;
    cursor.tokenPlace = place;
    return cursor.context.abort(fault, cursor.context.stack.path(cursor.isInsideValue));
  }

  /**
   * The limit in force. A decode stops at `[DONE]`, so later bytes do not count; a listener can be fed more, so there
   * they do.
   */
  private get totalBytes(): number {
    const { framing, listener, settings } = this.cursor;
    return framing.isDone && listener === null ? Infinity : settings.limits.totalBytes;
  }

  private failTotal(): never {
    return this.failAfterInput(limitFault("totalBytes", this.cursor.settings));
  }

  protected detect(head: Uint8Array): void {
    const { settings } = this.cursor;
    const fault = faultForSignature(head, settings);
    if (fault !== null) this.failAfterInput(fault);
    // Events are UTF-8 by their standard, and a comment may hold zero bytes.
    const isComment = settings.format === "sse" && head[0] === Byte.Colon;
    const encoding = detectEncoding(head, settings.encoding ?? (isComment ? UTF_8 : undefined));
    if (encoding === UTF_8) return;
    this.transcoder = createTranscoder(encoding);
    this.cursor.encoding = encoding;
  }

  protected convert(chunk: Uint8Array, isLast: boolean): void {
    if (this.cursor.settings.allow.includes("badUtf8")) this.transcoder ??= createReplacingDecoder();
    const { transcoder } = this;
    if (transcoder === null) {
      this.writeUtf8(chunk, isLast);
      return;
    }
    // The limit counts the bytes as they came, not as they are converted.
    const excess = Math.max(this.bytes - this.totalBytes, 0);
    const allowed = chunk.subarray(0, chunk.length - excess);
    for (let from = 0; from < allowed.length; from += TEXT_SLICE) {
      // A copy, since a browser's `TextDecoder` refuses a shared or resizable buffer.
      this.writeText(transcoder(new Uint8Array(allowed.subarray(from, from + TEXT_SLICE)), false), false);
    }
    if (this.bytes > this.totalBytes) this.failTotal();
    if (isLast) this.writeText(transcoder(NO_BYTES, true), true);
  }

  protected writeText(input: string, isLast: boolean): void {
    let from = 0;
    do {
      let text = this.pendingSurrogate + input.slice(from, from + TEXT_SLICE);
      from += TEXT_SLICE;
      const endsInput = isLast && from >= input.length;
      this.pendingSurrogate = !endsInput && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
      if (this.pendingSurrogate !== "") text = text.slice(0, -1);
      this.encodeText(text, endsInput);
    } while (from < input.length);
  }

  protected encodeText(text: string, isLast: boolean): void {
    const scratch = idleScratch ?? new Uint8Array(3 * (TEXT_SLICE + 1));
    idleScratch = null;
    try {
      const encoded = encodeUtf8(text, scratch);
      if (this.transcoder === null) {
        this.bytes += encoded.length;
        this.cursor.hasLoneSurrogate ||= encoded.length !== text.length && !isWellFormed(text);
      }
      this.writeUtf8(encoded, isLast);
    } finally {
      idleScratch = scratch;
    }
  }

  protected writeUtf8(utf8: Uint8Array, isLast: boolean): void {
    this.fillWindows(utf8, isLast);
  }

  private fillWindows(utf8: Uint8Array, isLast: boolean): void {
    const { cursor } = this;
    let from = 0;
    do {
      const lastOffset = this.transcoder === null ? this.totalBytes : Infinity;
      const reached = cursor.base + this.carried;
      if (reached >= lastOffset && from < utf8.length) this.failTotal();
      const capacity = Math.min(Capacity.Window, this.documents.capacityAfter(reached), lastOffset - reached);
      const size = Math.min(utf8.length - from, capacity);
      const piece = size === utf8.length ? utf8 : utf8.subarray(from, from + size);
      from += size;
      const endsInput = isLast && from === utf8.length;
      this.fillWindow(piece, endsInput);
      if (cursor.lookAhead?.hasReplay) this.fillWindows(cursor.lookAhead.takeReplay(), endsInput);
    } while (from < utf8.length);
  }

  private fillWindow(piece: Uint8Array, isLast: boolean): void {
    const { cursor, carry, carried } = this;
    const end = carried + piece.length;
    const saved = windowUsers.count === 0 ? null : bytes.slice(0, end + 1);
    windowUsers.count++;
    try {
      for (let index = 0; index < carried; index++) bytes[index] = (carry as number[])[index];
      bytes.set(piece, carried);
      bytes[end] = 0;
      this.carried = 0;
      cursor.position = 0;
      cursor.windowEnd = end;
      cursor.isLast = isLast;
      cursor.activeDriver = saved === null && end > 0 ? cursor.kernelDriver : null;
      cursor.activeDriver?.enter(cursor);
      this.documents.readWindow();
      if (cursor.lookAhead?.hasReplay) return;
      cursor.listener?.leaveWindow?.();
      if (!isLast) this.carryRest();
    } finally {
      windowUsers.count--;
      if (saved !== null) bytes.set(saved);
      cursor.activeDriver?.leave(cursor);
    }
  }

  private carryRest(): void {
    const { position, windowEnd } = this.cursor;
    this.cursor.leaveWindow();
    this.carried = windowEnd - position;
    if (position === windowEnd) return;
    this.carry ??= [];
    for (let index = position; index < windowEnd; index++) this.carry[index - position] = bytes[index];
  }
}
