import { encodeUtf8 } from "../scan/utf8.js";
import { Bloom } from "./abi.js";

const BITS_PER_VALUE = 32;
const MIN_BITS = 1 << 10;
const MAX_BITS = 1 << 20;

/** The bits that `mayBeListed` in assembly/probe.ts looks at. Their number is a power of two. */
export function bloomFilterOf(values: readonly string[]): Uint8Array {
  const wanted = 2 ** Math.ceil(Math.log2(BITS_PER_VALUE * values.length));
  const size = Math.min(Math.max(wanted, MIN_BITS), MAX_BITS);
  const bits = new Uint8Array(size / 8);
  // One more character than is hashed, so that the cut splits no pair of surrogates that counts.
  const length = Bloom.HashedBytes + 1;
  const scratch = new Uint8Array(3 * length);
  for (const value of values) {
    const text = encodeUtf8(value.slice(0, length), scratch);
    let hash: number = Bloom.Basis;
    for (let index = 0; index < Math.min(text.length, Bloom.HashedBytes); index++) {
      hash = Math.imul(hash ^ text[index], Bloom.Prime);
    }
    const bit = (hash ^ (hash >>> 16)) & (size - 1);
    bits[bit >> 3] |= 1 << (bit & 7);
  }
  return bits;
}
