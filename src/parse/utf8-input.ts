import type { Fault } from "../errors.js";
import { limitFault } from "../options/limit-faults.js";
import type { Input } from "../options/types.js";
import { NO_BYTES } from "../scan/byte-list.js";
import { isHighSurrogate } from "../scan/bytes.js";
import { createMender, createTranscoder, detectEncoding, type Transcoder, UTF_8 } from "../scan/encodings.js";
import { Capacity } from "../scan/memory-map.js";
import { encodeUtf8, isWellFormed } from "../scan/utf8.js";
import { borrowWindow, bytes, isWindowInUse, returnWindow } from "../scan/window.js";
import type { Cursor } from "./cursor.js";
import type { Documents } from "./documents.js";
import { toBytes } from "./input-forms.js";

/** Text is encoded so many code units at a time, and one more if the last slice left half a pair. */
const TEXT_SLICE = Capacity.Window;

/** Up to here the way to the kernel costs a good part of the work, and trying twice costs little. */
const SMALL_INPUT = 2048;

/** Lent out while in use, since a hook may decode text too. */
let idleScratch: Uint8Array | null = null;

/** Sees the input as UTF-8, whatever its encoding was. */
export interface Utf8Tap {
  /** These bytes are about to be read. They stay as they are until `leave`, which a fault prevents. */
  enter(utf8: Uint8Array): void;
  leave(): void;
}

/**
 * Brings input in any form and encoding into the window, as UTF-8, and has each window read. All cutting of input
 * happens here. It keeps no reference to a chunk.
 */
export class Utf8Input {
  /** Bytes taken so far. Text counts as UTF-8. */
  bytes = 0;
  /** The first bytes, until they tell the encoding; then `null`. */
  private head: Uint8Array | null = NO_BYTES;
  private transcoder: Transcoder | null = null;
  /** A high surrogate that ended the last text. */
  private halfPair = "";
  /** The end of the last window, which starts the next. */
  private carry: number[] | null = null;
  private carried = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly documents: Documents,
    private readonly tap: Utf8Tap | undefined,
  ) {}

  /** Writes a slice of a chunk, from an index on. Returns the index to go on from, or -1 after the last part. */
  writeSlice(input: Input, from: number): number {
    const chunk = typeof input === "string" ? input : toBytes(input);
    const to = from + Capacity.Slice;
    if (from === 0 && to >= chunk.length) this.write(chunk, false);
    else this.write(typeof chunk === "string" ? chunk.slice(from, to) : chunk.subarray(from, to), false);
    return to < chunk.length ? to : -1;
  }

  /** With `isLast` it also checks that the input may end there. */
  write(input: Input, isLast: boolean): void {
    if (typeof input !== "string") {
      this.writeBytes(toBytes(input), isLast);
      return;
    }
    if (this.head?.length) this.detect(this.head, true, false);
    if (input !== "") this.head = null;
    if (input !== "" && this.transcoder !== null && this.cursor.encoding === undefined) {
      // Text needs no mending, and ends a character that the bytes before it left open.
      this.writeText(this.transcoder(NO_BYTES, true), false);
      this.transcoder = null;
    }
    this.writeText(input, isLast);
  }

  /** Offers a small input, as a whole, straight to the kernel. If that returns `false`, nothing has been read. */
  writeSmall(input: Input): boolean {
    const { cursor } = this;
    const { kernelReader: reader, settings } = cursor;
    const isText = typeof input === "string";
    if (!(isText || input instanceof Uint8Array) || input.length > SMALL_INPUT) return false;
    if (!reader?.readDocument || this.bytes > 0 || settings.encoding !== undefined || isWindowInUse()) return false;
    const end = isText ? encodeUtf8(input, bytes).length : input.length;
    if (end > settings.limits.totalBytes || end > settings.limits.valueBytes) return false;
    if (!isText) bytes.set(input);
    bytes[end] = 0;
    cursor.end = end;
    cursor.isLast = true;
    borrowWindow(end + 1);
    try {
      reader.enter(cursor);
      if (reader.readDocument(cursor)) this.bytes = end;
    } finally {
      reader.leave(cursor);
      returnWindow(null);
    }
    return this.bytes > 0;
  }

  /** Fails just after the last byte that was read. */
  failAfterInput(fault: Fault): never {
    const { cursor, carry, carried } = this;
    const place = cursor.locate(0).copy();
    place.offset += carried;
    for (const byte of carry?.slice(0, carried) ?? []) if ((byte & 0xc0) !== 0x80) place.column++;
    cursor.tokenStart = -1;
    cursor.tokenPlace = place;
    return cursor.context.fail(fault, cursor.context.path(cursor.isInsideValue));
  }

  /** A decode stops at `[DONE]`, so what shares a chunk with it does not count. A listener may be fed on and on. */
  private get totalBytes(): number {
    const { framing, listener, settings } = this.cursor;
    return framing.isDone && listener === null ? Infinity : settings.limits.totalBytes;
  }

  private failTotal(): never {
    return this.failAfterInput(limitFault("totalBytes", this.cursor.settings));
  }

  private writeBytes(chunk: Uint8Array, isLast: boolean): void {
    const { head } = this;
    this.bytes += chunk.length;
    if (head === null) this.convert(chunk, isLast);
    else if (head.length === 0) this.detect(chunk, isLast, isLast);
    else {
      const joined = new Uint8Array(head.length + chunk.length);
      joined.set(head);
      joined.set(chunk, head.length);
      this.detect(joined, isLast, isLast);
    }
  }

  private detect(head: Uint8Array, isAll: boolean, isLast: boolean): void {
    const { cursor } = this;
    const encoding = detectEncoding(head, cursor.settings.encoding, isAll);
    if (encoding === undefined) {
      this.head = Uint8Array.from(head);
      return;
    }
    this.head = null;
    if (encoding !== UTF_8) {
      this.transcoder = createTranscoder(encoding);
      cursor.encoding = encoding;
    }
    this.convert(head, isLast);
  }

  private convert(chunk: Uint8Array, isLast: boolean): void {
    const { cursor } = this;
    if (this.transcoder === null) {
      if (this.halfPair !== "") this.encodeText(this.halfPair, false);
      this.halfPair = "";
      if (!cursor.settings.allow.includes("badUtf8")) {
        this.writeUtf8(chunk, isLast);
        return;
      }
      this.transcoder = createMender();
    }
    const { transcoder } = this;
    // The limit counts the bytes as they came, not as they are converted.
    const excess = Math.max(this.bytes - this.totalBytes, 0);
    const allowed = chunk.subarray(0, chunk.length - excess);
    for (let from = 0; from < allowed.length; from += TEXT_SLICE) {
      this.writeText(transcoder(allowed.subarray(from, from + TEXT_SLICE), false), false);
    }
    if (this.bytes > this.totalBytes) this.failTotal();
    if (isLast) this.writeText(transcoder(NO_BYTES, true), true);
  }

  private writeText(input: string, isLast: boolean): void {
    let from = 0;
    do {
      let text = this.halfPair + input.slice(from, from + TEXT_SLICE);
      from += TEXT_SLICE;
      const endsInput = isLast && from >= input.length;
      this.halfPair = !endsInput && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
      if (this.halfPair !== "") text = text.slice(0, -1);
      this.encodeText(text, endsInput);
    } while (from < input.length);
  }

  private encodeText(text: string, isLast: boolean): void {
    const scratch = idleScratch ?? new Uint8Array(3 * (TEXT_SLICE + 1));
    idleScratch = null;
    try {
      const encoded = encodeUtf8(text, scratch);
      if (this.transcoder === null) {
        this.bytes += encoded.length;
        this.cursor.isLenient ||= encoded.length !== text.length && !isWellFormed(text);
      }
      this.writeUtf8(encoded, isLast);
    } finally {
      idleScratch = scratch;
    }
  }

  private writeUtf8(utf8: Uint8Array, isLast: boolean): void {
    this.tap?.enter(utf8);
    this.fillWindows(utf8, isLast);
    this.tap?.leave();
  }

  private fillWindows(utf8: Uint8Array, isLast: boolean): void {
    const { cursor } = this;
    let from = 0;
    do {
      const lastOffset = this.transcoder === null ? this.totalBytes : Infinity;
      const reached = cursor.base + this.carried;
      if (reached >= lastOffset && from < utf8.length) this.failTotal();
      const room = Math.min(Capacity.Window, this.documents.roomAfter(reached), lastOffset - reached);
      const size = Math.min(utf8.length - from, room);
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
    const saved = borrowWindow(end + 1);
    try {
      for (let index = 0; index < carried; index++) bytes[index] = (carry as number[])[index];
      bytes.set(piece, carried);
      bytes[end] = 0;
      this.carried = 0;
      cursor.position = 0;
      cursor.end = end;
      cursor.isLast = isLast;
      cursor.activeReader = saved === null && end > 0 ? cursor.kernelReader : null;
      cursor.activeReader?.enter(cursor);
      this.documents.readWindow();
      if (cursor.lookAhead?.hasReplay) return;
      cursor.listener?.leaveWindow?.();
      if (!isLast) this.carryRest();
    } finally {
      cursor.activeReader?.leave(cursor);
      returnWindow(saved);
    }
  }

  private carryRest(): void {
    const { position, end } = this.cursor;
    this.cursor.leaveWindow();
    this.carried = end - position;
    if (position === end) return;
    this.carry ??= [];
    for (let index = position; index < end; index++) this.carry[index - position] = bytes[index];
  }
}
