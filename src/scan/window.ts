// All scanning happens in one buffer that input is copied into. The copy costs a few percent. In return the
// compiler sees constant arrays, a zero after the last byte stops every scanner without a bounds test, and the
// SIMD kernel can read the same memory.
import { unlessThrown } from "../objects.js";
import { requireLittleEndian } from "./byte-order.js";
import { Address, Register } from "./memory-map.js";

requireLittleEndian(new Uint8Array(Uint16Array.of(1).buffer));

const PAGES = (Address.End >> 16) + 1;

export const memory: WebAssembly.Memory | undefined = unlessThrown(
  () => new WebAssembly.Memory({ initial: PAGES, maximum: PAGES }),
);
export const buffer: ArrayBuffer = memory?.buffer ?? new ArrayBuffer(Address.Splats);
export const bytes: Uint8Array = new Uint8Array(buffer);
export const view: DataView = new DataView(buffer);
export const int32s: Int32Array = new Int32Array(buffer);
export const doubles: Float64Array = new Float64Array(buffer);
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
