import { describeValue } from "../errors.js";
import type { Input } from "../plan/options.js";
import { NO_BYTES } from "../scan/byte-list.js";
import { isHighSurrogate } from "../scan/bytes.js";
import { createTranscoder, detectEncoding, type Transcoder, UTF_8 } from "../scan/encodings.js";
import { encodeUtf8, isWellFormed } from "../scan/utf8.js";
import { Layout } from "../scan/window.js";
import type { Run } from "./run.js";

/** So many code units never take more than a window's bytes. */
const TEXT_SLICE = Math.floor(Layout.WindowBytes / 3);

/** Lent out while in use, since a hook may decode text too. */
let idleScratch: Uint8Array | null = null;

/** Whether a value is a piece of JSON, from this realm or another. */
export function isInput(value: unknown): value is Input {
  if (typeof value === "string" || ArrayBuffer.isView(value)) return true;
  return Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
}

export function toBytes(input: Exclude<Input, string>): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (!isInput(input)) {
    throw new TypeError(`The input must be a string, a Uint8Array or an ArrayBuffer, not ${describeValue(input)}.`);
  }
  const part: unknown = input;
  return ArrayBuffer.isView(part)
    ? new Uint8Array(part.buffer, part.byteOffset, part.byteLength)
    : new Uint8Array(input);
}

/** Brings input in any form and encoding to a run, as UTF-8. It keeps no reference to a chunk. */
export class Intake {
  /** Bytes taken so far. Text counts as UTF-8. */
  bytes = 0;
  /** The first bytes, until they tell the encoding; then `null`. */
  private head: Uint8Array | null = NO_BYTES;
  private transcoder: Transcoder | null = null;
  /** A high surrogate that ended the last text. */
  private halfPair = "";

  constructor(readonly run: Run) {}

  write(input: Input, isLast = false): void {
    if (typeof input !== "string") {
      this.writeBytes(toBytes(input), isLast);
      return;
    }
    if (this.head?.length) this.detect(this.head, true, false);
    if (input !== "") this.head = null;
    this.writeText(input, isLast);
  }

  end(): void {
    this.writeBytes(NO_BYTES, true);
  }

  private writeBytes(chunk: Uint8Array, isLast: boolean): void {
    const { head } = this;
    this.bytes += chunk.length;
    if (head === null) this.pass(chunk, isLast);
    else if (head.length === 0) this.detect(chunk, isLast, isLast);
    else {
      const joined = new Uint8Array(head.length + chunk.length);
      joined.set(head);
      joined.set(chunk, head.length);
      this.detect(joined, isLast, isLast);
    }
  }

  private detect(head: Uint8Array, isAll: boolean, isLast: boolean): void {
    const { run } = this;
    const encoding = detectEncoding(head, run.settings.encoding, isAll);
    if (encoding === undefined) {
      this.head = Uint8Array.from(head);
      return;
    }
    this.head = null;
    if (encoding !== UTF_8) {
      this.transcoder = createTranscoder(encoding);
      run.encoding = encoding;
      run.lastOffset = Infinity;
    }
    this.pass(head, isLast);
  }

  private pass(chunk: Uint8Array, isLast: boolean): void {
    const { run, transcoder } = this;
    if (transcoder === null) {
      if (this.halfPair !== "") this.feedText(this.halfPair, false);
      this.halfPair = "";
      run.feed(chunk, isLast);
      return;
    }
    // The limit counts the bytes as they came, not as they are converted.
    const excess = Math.max(this.bytes - run.settings.limits.totalBytes, 0);
    const allowed = chunk.subarray(0, chunk.length - excess);
    for (let from = 0; from < allowed.length; from += TEXT_SLICE) {
      this.writeText(transcoder(allowed.subarray(from, from + TEXT_SLICE), false), false);
    }
    if (excess > 0) run.failTotal();
    if (isLast) this.writeText(transcoder(NO_BYTES, true), true);
  }

  private writeText(input: string, isLast: boolean): void {
    let from = 0;
    do {
      let text = this.halfPair + input.slice(from, from + TEXT_SLICE - 1);
      from += TEXT_SLICE - 1;
      const endsInput = isLast && from >= input.length;
      this.halfPair = !endsInput && isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
      if (this.halfPair !== "") text = text.slice(0, -1);
      this.feedText(text, endsInput);
    } while (from < input.length);
  }

  private feedText(text: string, isLast: boolean): void {
    const scratch = idleScratch ?? new Uint8Array(Layout.WindowBytes);
    idleScratch = null;
    try {
      const encoded = encodeUtf8(text, scratch);
      if (this.transcoder === null) {
        this.bytes += encoded.length;
        this.run.isLenient ||= encoded.length !== text.length && !isWellFormed(text);
      }
      this.run.feed(encoded, isLast);
    } finally {
      idleScratch = scratch;
    }
  }
}
