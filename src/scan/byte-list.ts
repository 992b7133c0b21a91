import { bytes } from "./window.js";

export const NO_BYTES: Uint8Array<ArrayBuffer> = new Uint8Array(0);

/** Below this a loop beats making a view to copy from. */
const SHORT_COPY = 48;

/** Bytes that outlive their window. They stay off the JavaScript heap, however small the chunks were. */
export class ByteList {
  store: Uint8Array<ArrayBuffer> = NO_BYTES;
  length = 0;

  /** Makes room for more bytes after the present ones. */
  reserve(more: number): void {
    const needed = this.length + more;
    if (needed <= this.store.length) return;
    // A power of two, as limits tend to be, so that the last byte allowed does not double the store.
    const larger = new Uint8Array(2 ** Math.max(Math.ceil(Math.log2(needed)), 10));
    larger.set(this.store.subarray(0, this.length));
    this.store = larger;
  }

  /** Appends a part of the window, or of other bytes. */
  addRange(from: number, to: number, source: Uint8Array = bytes): void {
    this.reserve(to - from);
    const { store } = this;
    if (to - from > SHORT_COPY) store.set(source.subarray(from, to), this.length);
    else for (let read = from, write = this.length; read < to; ) store[write++] = source[read++];
    this.length += to - from;
  }

  /** Returns the bytes, and empties the list. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.store.subarray(0, this.length);
    this.store = NO_BYTES;
    this.length = 0;
    return taken;
  }
}
