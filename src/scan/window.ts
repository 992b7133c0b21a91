// All scanning happens in one buffer that input is copied into. The copy costs a few percent. In return the
// compiler sees constant arrays, a zero after the last byte stops every scanner without a bounds test, and the
// SIMD kernel can read the same memory.
import { requireLittleEndian } from "./byte-order.js";
import { memory } from "./memory.js";
import { Address, Register } from "./memory-map.js";

requireLittleEndian(new Uint8Array(Uint16Array.of(1).buffer));

export const buffer: ArrayBuffer = memory?.buffer ?? new ArrayBuffer(Address.Splats);
export const bytes: Uint8Array = new Uint8Array(buffer);
export const view: DataView = new DataView(buffer);
export const int32s: Int32Array = new Int32Array(buffer);
export const doubles: Float64Array = new Float64Array(buffer);
export const registers: Int32Array = new Int32Array(buffer, Address.Registers, Register.Count);

/**
 * How many decodes are using the window. It passes 1 when a hook decodes, and that decode must restore the bytes.
 * Users count themselves out in a `finally` with no call before it, which a stack overflow could prevent.
 */
export const windowUsers = { count: 0 };
