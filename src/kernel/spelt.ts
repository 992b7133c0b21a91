/**
 * A WebAssembly module of `length` bytes, as text. Each character from "#" to "z" stands for one of its `common` bytes.
 * After "{", "|" or "}" it is any byte instead, counted from 0, 88 or 176.
 *
 * Each byte that follows a `local.get`, `local.set` or `local.tee` stands apart, from `split` on. Inlined copies of a
 * function differ mostly in those, so the rest repeats. Base 64 would hide all repeats from gzip.
 */
export type Spelt = [common: number[], length: number, split: number, text: string];

const enum Opcode {
  LocalGet = 0x20,
  LocalTee = 0x22,
}

export function readBinary([common, length, split, text]: Spelt): Uint8Array<ArrayBuffer> {
  const binary = new Uint8Array(length);
  const next = [0, split];
  for (let index = 0, byte = 0; index < length; index++) {
    const part = byte >= Opcode.LocalGet && byte <= Opcode.LocalTee ? 1 : 0;
    const code = text.charCodeAt(next[part]++);
    byte = code > 122 ? 88 * (code - 123) + text.charCodeAt(next[part]++) - 35 : common[code - 35];
    binary[index] = byte;
  }
  return binary;
}
