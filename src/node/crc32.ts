import zlib from "node:zlib";

const POLYNOMIAL = 0xedb88320;

let table: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
}

/** Continues gzip's checksum over more bytes. */
export function crc32(bytes: Uint8Array, before: number): number {
  if (bytes.length === 0) return before;
  // Node has had its own since 20.15.
  if (zlib.crc32) return zlib.crc32(bytes, before);
  table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte));
  let remainder = ~before;
  for (let index = 0; index < bytes.length; index++) {
    remainder = table[(remainder ^ bytes[index]) & 0xff] ^ (remainder >>> 8);
  }
  return ~remainder >>> 0;
}
