// All scanning happens in one buffer that input is copied into. The copy costs a few percent. In return the
// compiler sees constant arrays, a zero after the last byte stops every scanner without a bounds test, and the
// SIMD kernel can read the same memory.
import { requireLittleEndian } from "./byte-order.js";

requireLittleEndian(new Uint8Array(Uint16Array.of(1).buffer));

/** How much the parts of the buffer hold. */
export const enum Capacity {
  /** Fresh input in one window. The window starts at 0, and scanners may read a little past its end. */
  Window = 0x10000,
  /** The longest unfinished token that is copied to the front of the next window. */
  Carry = 256,
  Spare = 0x8000,
  SkipLevels = 1024,
  Pages = 4,
}

/** Where the parts after the window start. kernel.wat repeats these addresses. */
export const enum Address {
  /** Room to decode a token that spanned windows, a slice at a time. */
  Spare = 0x10400,
  /** UTF-16 code units of the string being decoded. */
  Units = 0x18800,
  /** The skipper's stack. */
  Levels = 0x39000,
  Registers = 0x3e000,
}

/** Second results of the scanners, which would otherwise have to allocate a pair. */
export const enum Register {
  /** Where the scanner stopped. */
  Stop,
  /** How many containers the skipper left open. */
  Levels,
  /** 1 if the skipper stopped after a value, 0 if before one. */
  AfterValue,
  /** Line feeds counted. */
  Lines,
  /** Characters after the last of them. */
  Columns,
  /** Not 0 if any of the bytes counted is outside ASCII. */
  NonAscii,
  Count,
}

function allocateMemory(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: Capacity.Pages, maximum: Capacity.Pages });
  } catch {
    return undefined;
  }
}

export const memory: WebAssembly.Memory | undefined = allocateMemory();
export const buffer: ArrayBuffer = memory?.buffer ?? new ArrayBuffer(Capacity.Pages << 16);
export const bytes: Uint8Array = new Uint8Array(buffer);
export const view: DataView = new DataView(buffer);
export const registers: Int32Array = new Int32Array(buffer, Address.Registers, Register.Count);

let users = 0;

/** Claims the first bytes of the window. A hook may decode in the middle of a scan, whose bytes are then saved. */
export function borrowWindow(length: number): Uint8Array | null {
  return users++ === 0 ? null : bytes.slice(0, length);
}

export function returnWindow(saved: Uint8Array | null): void {
  users--;
  if (saved !== null) bytes.set(saved);
}
