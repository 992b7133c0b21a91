// Makes strings from the window. Each is a fresh copy, never a slice of a larger one, so no result pins its input.
import { utf8Text, utf16Text } from "./utf8.js";
import { buffer, bytes } from "./window.js";

interface NativeSlices {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
}

function findNativeSlices(): NativeSlices | undefined {
  const slices = globalThis.Buffer?.from(buffer) as Partial<NativeSlices> | undefined;
  return slices?.latin1Slice && slices.ucs2Slice ? (slices as NativeSlices) : undefined;
}

const native = /* @__PURE__ */ findNativeSlices();

const units: Uint16Array = new Uint16Array(buffer);

/** Up to here, copying codes into an array of arguments beats a browser's `TextDecoder`. */
const MAX_COPIED = 192;

/** By length, and made on first use. */
const argumentLists: number[][] = [];

function copiedText(source: Uint8Array | Uint16Array, start: number, length: number): string {
  argumentLists[length] ??= Array.from({ length }, () => 0);
  const codes = argumentLists[length];
  for (let index = 0; index < length; index++) codes[index] = source[start + index];
  return String.fromCharCode.apply(null, codes);
}

function portableText(start: number, end: number): string {
  return end - start > MAX_COPIED ? utf8Text(bytes.subarray(start, end), true) : copiedText(bytes, start, end - start);
}

export function asciiText(start: number, end: number): string {
  const length = end - start;
  if (length > 16) return native ? native.latin1Slice(start, end) : portableText(start, end);
  if (length === 0) return "";
  const a = bytes[start];
  if (length === 1) return String.fromCharCode(a);
  const b = bytes[start + 1];
  if (length === 2) return String.fromCharCode(a, b);
  const c = bytes[start + 2];
  if (length === 3) return String.fromCharCode(a, b, c);
  const d = bytes[start + 3];
  if (length === 4) return String.fromCharCode(a, b, c, d);
  const e = bytes[start + 4];
  if (length === 5) return String.fromCharCode(a, b, c, d, e);
  const f = bytes[start + 5];
  if (length === 6) return String.fromCharCode(a, b, c, d, e, f);
  const g = bytes[start + 6];
  if (length === 7) return String.fromCharCode(a, b, c, d, e, f, g);
  const h = bytes[start + 7];
  if (length === 8) return String.fromCharCode(a, b, c, d, e, f, g, h);
  const i = bytes[start + 8];
  if (length === 9) return String.fromCharCode(a, b, c, d, e, f, g, h, i);
  const j = bytes[start + 9];
  if (length === 10) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j);
  const k = bytes[start + 10];
  if (length === 11) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k);
  const l = bytes[start + 11];
  if (length === 12) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l);
  const m = bytes[start + 12];
  if (length === 13) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m);
  const n = bytes[start + 13];
  if (length === 14) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  const o = bytes[start + 14];
  if (length === 15) return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  const p = bytes[start + 15];
  return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
}

/** Code units from any address. */
export function wideText(address: number, count: number): string {
  if (native) return native.ucs2Slice(address, address + 2 * count);
  const first = address >> 1;
  return count > MAX_COPIED ? utf16Text(units.subarray(first, first + count)) : copiedText(units, first, count);
}
