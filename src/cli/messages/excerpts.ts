import type { Utf8Tap } from "../../parse/input/chunked-input.js";
import { NO_BYTES } from "../../scan/byte-list.js";
import { Byte } from "../../scan/bytes.js";

/** How far back a fault may lie and still be quoted. */
const HISTORY_BYTES = 16_384;

/** Bytes quoted on each side of a fault: more than any excerpt shows. */
const REACH = 256;

const decoder = new TextDecoder();

/** Keeps the latest text, to quote what stands around a fault. */
export class Excerpts implements Utf8Tap {
  private readonly history = Buffer.alloc(HISTORY_BYTES);
  /** The bytes being read, which stay here after a fault, and their offset. */
  private current: Uint8Array = NO_BYTES;
  private currentOffset = 0;

  /** Starts on another input. */
  reset(): void {
    this.current = NO_BYTES;
    this.currentOffset = 0;
  }

  enter(utf8: Uint8Array): void {
    this.current = utf8;
  }

  leave(): void {
    if (this.current.length === 0) return;
    const latest = this.current.length > HISTORY_BYTES ? this.current.subarray(-HISTORY_BYTES) : this.current;
    if (this.currentOffset > 0) this.history.copyWithin(0, latest.length);
    this.history.set(latest, HISTORY_BYTES - latest.length);
    this.currentOffset += this.current.length;
    this.current = NO_BYTES;
  }

  /** The text of a line just before an offset and from it on, if that is still at hand. */
  textAround(offset: number): [before: string, after: string] | undefined {
    const oldest = Math.max(this.currentOffset - HISTORY_BYTES, 0);
    if (offset < oldest) return undefined;
    const before = this.between(Math.max(offset - REACH, oldest), offset);
    const after = this.between(offset, offset + REACH);
    return [
      decoder.decode(before.subarray(before.lastIndexOf(Byte.LineFeed) + 1)),
      // As a stream, so that a character which the chunk's end has cut is left out.
      new TextDecoder("utf-8", { ignoreBOM: true }).decode(after, { stream: true }).split(/\r?\n|\r$/)[0],
    ];
  }

  private between(start: number, end: number): Buffer {
    const from = start - this.currentOffset;
    const to = end - this.currentOffset;
    return Buffer.concat([
      this.history.subarray(HISTORY_BYTES + from, HISTORY_BYTES + to),
      this.current.subarray(Math.max(from, 0), Math.max(to, 0)),
    ]);
  }
}
