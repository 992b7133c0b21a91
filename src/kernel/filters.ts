// Lays the paths of `where` out in the kernel's memory, and answers what the kernel cannot decide from bytes alone.
import { bitsOfScalar } from "../handlers/where-values.js";
import { type FilterPath, Kind } from "../model/model.js";
import { getOrCreate } from "../objects.js";
import type { PathTrie } from "../path/trie.js";
import { Byte } from "../scan/bytes.js";
import { asciiText } from "../scan/text.js";
import { encodeUtf8 } from "../scan/utf8.js";
import { bytes, int32s } from "../scan/window.js";
import { Filter, FilterStep, Fnv } from "./abi.js";
import { allocate, stringAt } from "./arena.js";

type Trie = PathTrie<FilterPath>;

/** The Bloom filter's size. About one unwanted scalar in this many is a false positive, which JavaScript must check. */
const BITS_PER_VALUE = 64;
const MAX_HASH_BITS = 1 << 20;

function setWord(address: number, value: number): void {
  int32s[address >> 2] = value;
}

const utf8Of = (text: string): Uint8Array => encodeUtf8(text, new Uint8Array(3 * text.length));

/** Must match the hash in assembly/filter.ts. */
function hashOf(text: string): number {
  const hash = utf8Of(text).reduce((sum, byte) => Math.imul(sum ^ byte, Fnv.Prime), Fnv.Basis as number);
  return hash ^ (hash >>> 16);
}

/** The filters of one plan, in one generation of the arena. */
export class Filters {
  /** By id. */
  private readonly tries: Trie[] = [];
  private readonly addresses = new Map<Trie, number>();

  /** Gives 0 if there is no room. */
  addressOf(trie: Trie): number {
    return getOrCreate(this.addresses, trie, () => this.layOut(trie));
  }

  private layOut(trie: Trie): number {
    const filter = allocate(Filter.Steps + FilterStep.Size * trie.named.size);
    if (filter === 0 || !addHashes(filter, trie.ending)) return 0;
    setWord(filter + Filter.Id, this.tries.push(trie) - 1);
    setWord(filter + Filter.StepCount, trie.named.size);
    if (trie.others !== null) {
      const others = this.layOut(trie.others);
      if (others === 0) return 0;
      setWord(filter + Filter.Others, others);
    }
    let step = filter + Filter.Steps;
    for (const [name, below] of trie.named) {
      const key = utf8Of(name);
      const keyAddress = allocate(key.length + 1);
      const inner = this.layOut(below);
      if (keyAddress === 0 || inner === 0) return 0;
      bytes.set(key, keyAddress);
      setWord(step + FilterStep.Filter, inner);
      setWord(step + FilterStep.Index, /^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : -1);
      setWord(step + FilterStep.Key, keyAddress);
      setWord(step + FilterStep.Length, key.length);
      step += FilterStep.Size;
    }
    return filter;
  }

  testScalar(id: number, start: number, end: number): number {
    const { ending } = this.tries[id];
    const first = bytes[start];
    if (first === Byte.Quote) return bitsOfScalar(ending, Kind.String, stringAt(start));
    const text = asciiText(start, end);
    if (first <= Byte.Nine) return bitsOfScalar(ending, Kind.Number, text);
    return text === "null"
      ? bitsOfScalar(ending, Kind.Null, null)
      : bitsOfScalar(ending, Kind.Boolean, text === "true");
  }

  findStep(id: number, start: number): number {
    return [...this.tries[id].named.keys()].indexOf(stringAt(start));
  }
}

/** Returns `false` if there is no room. */
function addHashes(filter: number, paths: readonly FilterPath[]): boolean {
  const count = paths.reduce((sum, { values }) => sum + values.size, 0);
  if (count === 0) return true;
  const size = Math.min(2 ** Math.ceil(Math.log2(BITS_PER_VALUE * count)), MAX_HASH_BITS);
  const hashes = allocate(size >> 3);
  if (hashes === 0) return false;
  for (const { values } of paths) {
    for (const value of values) {
      const bit = hashOf(String(value)) & (size - 1);
      bytes[hashes + (bit >> 3)] |= 1 << (bit & 7);
    }
  }
  setWord(filter + Filter.Hashes, hashes);
  setWord(filter + Filter.HashMask, size - 1);
  return true;
}
