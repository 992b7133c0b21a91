import { Byte } from "../../scan/bytes.js";
import { Capacity } from "../../scan/memory-map.js";
import { bytes, view } from "../../scan/window.js";

/** By default, a result that is shorter than this is printed whole or not at all. */
const BATCH_BYTES = 4 * Capacity.Slice;

/** The first size of a buffer that is never written. There are several for each input. */
const IN_MEMORY_BYTES = 1024;

/** Up to this length, copying word by word is faster than creating a subarray. */
const SHORT_COPY = 256;

/** The same for copying by bytes. */
const SHORT_APPEND = 64;

/** Up to this length, a loop is faster than calling the encoder. */
const SHORT_TEXT = 32;

/** Copying by words may write this far past the end. */
const OVERSHOOT = 8;

const encoder = new TextEncoder();

/** Gathers output in one buffer, which it empties into `write` whenever it is full. */
export class Output {
  /** Bytes that are not settled may yet be dropped, so they stay however many they are. */
  holdsUnsettled = false;
  /** Bytes were written that had not been settled, so the current text can no longer be taken back. */
  hasSpilled = false;
  length = 0;
  private store: Uint8Array;
  private words: DataView;
  private capacity: number;
  private settled = 0;

  /**
   * `write` must be done with the bytes when it returns. Without one, they stay until `take`. A text of more than
   * `maxUnsettled` bytes is written before its end.
   */
  constructor(
    private readonly write: ((bytes: Uint8Array) => void) | null,
    private readonly maxUnsettled: number = BATCH_BYTES,
  ) {
    this.store = new Uint8Array(write === null ? IN_MEMORY_BYTES : 2 * BATCH_BYTES);
    this.words = new DataView(this.store.buffer);
    this.capacity = this.store.length - OVERSHOOT;
  }

  byte(byte: number): void {
    if (this.length >= this.capacity) this.reserve(1);
    this.store[this.length++] = byte;
  }

  repeat(byte: number, count: number): void {
    if (this.length + count > this.capacity) this.reserve(count);
    const { store, length } = this;
    for (let index = 0; index < count; index++) store[length + index] = byte;
    this.length += count;
  }

  append(source: Uint8Array, from = 0, to: number = source.length): void {
    const count = to - from;
    if (this.length + count > this.capacity) this.reserve(count);
    const { store, length } = this;
    if (count > SHORT_APPEND) store.set(source.subarray(from, to), length);
    else for (let index = 0; index < count; index++) store[length + index] = source[from + index];
    this.length += count;
  }

  /** Appends a part of the parser's window. */
  copy(from: number, to: number): void {
    const count = to - from;
    if (this.length + count > this.capacity) this.reserve(count);
    const { words, length } = this;
    if (count > SHORT_COPY) this.store.set(bytes.subarray(from, to), length);
    else {
      for (let read = from, write = length; read < to; read += 8, write += 8) {
        words.setInt32(write, view.getInt32(read, true), true);
        words.setInt32(write + 4, view.getInt32(read + 4, true), true);
      }
    }
    this.length = length + count;
  }

  text(text: string): void {
    let ascii = 0;
    if (text.length <= SHORT_TEXT) {
      while (ascii < text.length && text.charCodeAt(ascii) < Byte.FirstNonAscii) this.byte(text.charCodeAt(ascii++));
      if (ascii === text.length) return;
    }
    for (let rest = text.slice(ascii); ; this.reserve(Capacity.Slice)) {
      const { read, written } = encoder.encodeInto(rest, this.store.subarray(this.length, this.capacity));
      this.length += written;
      if (read === rest.length) return;
      rest = rest.slice(read);
    }
  }

  /** Marks all bytes so far as final. */
  settle(): void {
    this.settled = this.length;
    this.hasSpilled = false;
  }

  get unsettledBytes(): number {
    return this.length - this.settled;
  }

  dropUnsettled(bytesToKeep = 0): void {
    this.length = this.settled + bytesToKeep;
  }

  /** Removes and returns the bytes, which stay valid until more are added. */
  take(): Uint8Array {
    const taken = this.store.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  /** Writes the settled bytes. */
  flush(): void {
    const { settled, store } = this;
    if (settled === 0 || this.write === null) return;
    this.settled = 0;
    this.write(store.subarray(0, settled));
    store.copyWithin(0, settled, this.length);
    this.length -= settled;
  }

  private reserve(more: number): void {
    if (this.write !== null && !this.holdsUnsettled && this.unsettledBytes >= this.maxUnsettled) {
      this.settled = this.length;
      this.hasSpilled = true;
    }
    this.flush();
    if (this.length + more <= this.capacity) return;
    const larger = new Uint8Array(2 * (this.store.length + more));
    larger.set(this.store.subarray(0, this.length));
    this.store = larger;
    this.words = new DataView(larger.buffer);
    this.capacity = larger.length - OVERSHOOT;
  }
}
