import { DecodeError, type Decoder, decoder, type Options, s } from "../../dist/index.js";
import { Random } from "../documents/random.ts";
import { bytesOf } from "../documents/text.ts";
import { checkEqual } from "../harness/equality.ts";

interface Kept {
  /** Each must accept `{"id":1}`. */
  decoders: Decoder<Options>[];
  values?: unknown[];
}

interface RetentionCase {
  label: string;
  count: number;
  /** Does the work, and gives what a program would still hold. */
  work(count: number): Kept;
  maxMib: { inAll: number } | { outsideHeap: number };
}

function seeKeys(keys: number, keysEach: number, as?: Options["as"]): Kept {
  const reused = decoder<Options>({ keys: "camel", as });
  const count = Math.min(keysEach, keys);
  for (let first = 0; first < keys; first += count) {
    const members = Array.from({ length: count }, (_, index) => `"some_key_${first + index}":0`);
    const result = reused.decode(bytesOf(`{"id":1,${members.join(",")}}`));
    checkEqual(Object.keys(result as object).length, as ? 1 : count + 1);
  }
  return { decoders: [reused] };
}

/** Makes a decoder with fields that no other has, and gives it enough work to compile all that it ever will. */
function useNewDecoder(index: number): Decoder<Options> {
  const [name, size] = [`name${index}`, `size${index}`];
  const item = s.object({ [name]: s.string(), [size]: s.number() });
  const made = decoder<Options>({ as: s.object({ id: s.number(), items: s.optional(s.array(item)) }) });
  const value = {
    id: index,
    items: Array.from({ length: 40 }, (_, position) => ({ [name]: "some text", [size]: position })),
  };
  const bytes = bytesOf(JSON.stringify(value));
  made.decode(bytes);
  checkEqual(made.decode(bytes), value);
  return made;
}

const KEYS_IN_LAYOUT = 122;

/** Shows one decoder each order of the same keys often enough that it would compile a constructor for it. */
function seeLayouts(layouts: number): Kept {
  const reused = decoder<Options>({ keys: "camel" });
  const random = new Random(1);
  const members = Array.from({ length: KEYS_IN_LAYOUT }, (_, index) => `"some_key_${index}":0`);
  for (let layout = 0; layout < layouts; layout++) {
    const bytes = bytesOf(`[${Array(40).fill(`{${random.shuffled(members).join()}}`)}]`);
    for (let call = 0; call < 3; call++) {
      checkEqual(Object.keys((reused.decode(bytes) as object[])[0]).length, KEYS_IN_LAYOUT);
    }
  }
  return { decoders: [reused] };
}

/** Keeps part of the error of each body. A message that quotes a sliced string would keep the whole body alive. */
function keepErrors(count: number, keep: (error: DecodeError) => unknown): Kept {
  const as = s.object({ id: s.number(), notes: s.optional(s.array(s.string())), due: s.optional(s.date()) });
  const reused = decoder<Options>({ as });
  const notes = Array(9000).fill("n".repeat(97));
  const values = Array.from({ length: count }, (_, id) => {
    const text = JSON.stringify({ id, notes, due: `the day after day number ${id}` });
    try {
      reused.decode(id % 2 === 0 ? text : bytesOf(text));
    } catch (error) {
      if (error instanceof DecodeError && error.pointer === "/due") return keep(error);
      throw error;
    }
    throw new Error("accepted a bad date");
  });
  return { decoders: [reused], values };
}

const millionKeys = { count: 1_000_000, maxMib: { inAll: 10 } };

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
  "held-layouts": { label: "520 orders of 122 keys", count: 520, maxMib: { inAll: 10 }, work: seeLayouts },
  "held-errors": {
    label: "100 errors from bodies of 900 KB, kept",
    count: 100,
    maxMib: { inAll: 10 },
    work: (count) => keepErrors(count, (error) => error),
  },
  "held-messages": {
    label: "the messages of those errors, kept",
    count: 100,
    maxMib: { inAll: 10 },
    work: (count) => keepErrors(count, (error) => error.message),
  },
  "decoders-dropped": {
    label: "10,000 decoders, used and dropped",
    count: 10_000,
    maxMib: { inAll: 32 },
    work(count) {
      for (let index = 0; index < count; index++) useNewDecoder(index);
      return { decoders: [] };
    },
  },
  // Each decoder needs its own share of the heap, but the kernel's memory must not grow with their number.
  "decoders-kept": {
    label: "10,000 decoders, used and kept",
    count: 10_000,
    maxMib: { outsideHeap: 32 },
    work: (count) => ({ decoders: Array.from({ length: count }, (_, index) => useNewDecoder(index)) }),
  },
};
