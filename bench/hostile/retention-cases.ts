import { type Decoder, decoder, type Options, s } from "../../dist/index.js";
import { bytesOf } from "../documents/text.ts";
import { checkEqual } from "../harness/agreement.ts";

interface RetentionCase {
  label: string;
  count: number;
  /** Does the work, and gives the decoders that a program would still hold. Each must accept `{"id":1}`. */
  work(count: number): Decoder<Options>[];
  mostMib: { inAll: number } | { outsideHeap: number };
}

function seeKeys(keys: number, keysEach: number, as?: Options["as"]): Decoder<Options>[] {
  const reused = decoder<Options>({ keys: "camel", as });
  const count = Math.min(keysEach, keys);
  for (let first = 0; first < keys; first += count) {
    const members = Array.from({ length: count }, (_, index) => `"some_key_${first + index}":0`);
    const result = reused.decode(bytesOf(`{"id":1,${members.join(",")}}`));
    checkEqual(Object.keys(result as object).length, as ? 1 : count + 1);
  }
  return [reused];
}

/** Makes a decoder with fields that no other has, and gives it enough work to compile all that it ever will. */
function useNewDecoder(index: number): Decoder<Options> {
  const [name, size] = [`name${index}`, `size${index}`];
  const item = s.object({ [name]: s.string(), [size]: s.number() });
  const made = decoder<Options>({ as: s.object({ id: s.number(), items: s.optional(s.array(item)) }) });
  const value = {
    id: index,
    items: Array.from({ length: 40 }, (_, place) => ({ [name]: "some text", [size]: place })),
  };
  const bytes = bytesOf(JSON.stringify(value));
  made.decode(bytes);
  checkEqual(made.decode(bytes), value);
  return made;
}

const millionKeys = { count: 1_000_000, mostMib: { inAll: 10 } };

export const RETENTION_CASES: Record<string, RetentionCase> = {
  "held-plain": {
    label: "a million distinct keys, 100 to a document",
    ...millionKeys,
    work: (keys) => seeKeys(keys, 100),
  },
  "held-one-object": {
    label: "a million distinct keys in one object",
    ...millionKeys,
    work: (keys) => seeKeys(keys, keys),
  },
  "held-shape": {
    label: "a million distinct keys that a shape drops",
    ...millionKeys,
    work: (keys) => seeKeys(keys, 100, s.object({ id: s.number() })),
  },
  "decoders-dropped": {
    label: "10,000 decoders, used and dropped",
    count: 10_000,
    mostMib: { inAll: 32 },
    work(count) {
      for (let index = 0; index < count; index++) useNewDecoder(index);
      return [];
    },
  },
  // Each decoder needs its own share of the heap, but the kernel's memory must not grow with their number.
  "decoders-kept": {
    label: "10,000 decoders, used and kept",
    count: 10_000,
    mostMib: { outsideHeap: 32 },
    work: (count) => Array.from({ length: count }, (_, index) => useNewDecoder(index)),
  },
};
