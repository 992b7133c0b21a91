import type { Input } from "../../options/types.js";
import { NO_BYTES } from "../../scan/byte-list.js";
import { Byte } from "../../scan/bytes.js";
import { isTooShortToTell } from "../../scan/encodings.js";
import type { Documents } from "../documents.js";
import { toBytes } from "./forms.js";
import { isSignatureCut } from "./signatures.js";
import { Utf8Input } from "./utf8-input.js";

/** Sees the input as UTF-8, whatever its encoding was. */
export interface Utf8Tap {
  /** These bytes are about to be read, and stay valid until `leave`. After a fault `leave` is not called. */
  enter(utf8: Uint8Array): void;
  leave(): void;
}

/** Where to end a slice so that it cuts no line, since the kernel reads only whole ones. */
function endOfLastLine(chunk: Uint8Array, from: number, to: number): number {
  const last = to < chunk.length ? chunk.subarray(from, to).lastIndexOf(Byte.LineFeed) : -1;
  return last < 0 ? to : from + last + 1;
}

/** Input that comes in chunks, which may be cut anywhere, and may be text and bytes in turn. */
export class ChunkedInput extends Utf8Input {
  /** The first bytes, until they tell the kind of file and its encoding; then `null`. */
  private head: Uint8Array | null = NO_BYTES;

  constructor(
    documents: Documents,
    private readonly tap: Utf8Tap | undefined,
  ) {
    super(documents.cursor, documents);
  }

  /** Writes a slice of a chunk, from an index on. Returns the index to go on from, or -1 after the last part. */
  writeSlice(input: Input, from: number, maxLength: number): number {
    const chunk = typeof input === "string" ? input : toBytes(input);
    const isLines = typeof chunk !== "string" && this.cursor.settings.format === "ndjson";
    const to = isLines ? endOfLastLine(chunk, from, from + maxLength) : from + maxLength;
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
    if (this.head?.length) this.writeHead(this.head, true, false);
    if (input !== "") this.head = null;
    if (input !== "" && this.transcoder !== null && this.cursor.encoding === undefined) {
      // A string chunk needs no replacing decoder. Flush it, which ends any character that the earlier bytes left
      // incomplete.
      this.writeText(this.transcoder(NO_BYTES, true), false);
      this.transcoder = null;
    }
    this.writeText(input, isLast);
  }

  private writeBytes(chunk: Uint8Array, isLast: boolean): void {
    const { head } = this;
    this.bytes += chunk.length;
    if (head === null) this.convert(chunk, isLast);
    else if (head.length === 0) this.writeHead(chunk, isLast, isLast);
    else {
      const joined = new Uint8Array(head.length + chunk.length);
      joined.set(head);
      joined.set(chunk, head.length);
      this.writeHead(joined, isLast, isLast);
    }
  }

  private writeHead(head: Uint8Array, isAll: boolean, isLast: boolean): void {
    if (!isAll && (isTooShortToTell(head) || isSignatureCut(head, this.cursor.settings))) {
      this.head = Uint8Array.from(head);
      return;
    }
    this.head = null;
    this.detect(head);
    this.convert(head, isLast);
  }

  protected override convert(chunk: Uint8Array, isLast: boolean): void {
    if (this.transcoder === null && this.pendingSurrogate !== "") {
      this.encodeText(this.pendingSurrogate, false);
      this.pendingSurrogate = "";
    }
    super.convert(chunk, isLast);
  }

  protected override writeUtf8(utf8: Uint8Array, isLast: boolean): void {
    this.tap?.enter(utf8);
    super.writeUtf8(utf8, isLast);
    this.tap?.leave();
  }
}
