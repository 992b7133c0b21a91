// Inputs that would make a careless parser quadratic. `prepare(count)` gives the `bytes`, `run` to decode them, and
// `expected()`, the right result. `count` is that of the larger input.
import { decode, decodeAsync, decodeEach, s } from "../../dist/index.js";
import { inChunks } from "../documents/chunks.js";
import { Random } from "../documents/random.js";
import { collidingKeys } from "./collisions.js";

const encode = (text) => new TextEncoder().encode(text);
const each = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const objectText = (keys) => `{${keys.map((key) => `"${key}":0`).join(",")}}`;

/** A valid document, whose keys the options leave as they are. */
function whole(text, options) {
  const bytes = encode(text);
  return { bytes, run: () => decode(bytes, options), expected: () => JSON.parse(text), isValidJson: true };
}

function chunked(text, size) {
  const { bytes, ...rest } = whole(text);
  const chunks = inChunks(bytes, size);
  return { ...rest, bytes, run: () => decodeAsync(chunks), isAsync: true };
}

const FIELDS = each(24, (index) => `field${index}`);

/** Objects that never repeat a key order, so that a decoder cannot predict a key and has to look each one up. */
function shuffledObjects(count, keys = FIELDS) {
  const random = new Random(1);
  return `[${each(count, () => objectText(random.shuffled(keys))).join(",")}]`;
}

function lateDuplicate(count) {
  const bytes = encode(objectText(each(count + 1, (index) => `key${index % count}`)));
  function run() {
    try {
      return decode(bytes, { duplicateKeys: "reject" });
    } catch (error) {
      return error.code;
    }
  }
  return { bytes, run, expected: () => "DUPLICATE_KEY" };
}

function badLines(count) {
  const faults = ['{"id":}', '{"id":1', "not json", '{"id":"\\x"}', "[1,]"];
  const bytes = encode(each(count, (index) => `${faults[index % faults.length]}\n`).join(""));
  async function run() {
    const seen = { items: 0, errors: 0 };
    for await (const _ of decodeEach(bytes, { format: "ndjson", onError: () => seen.errors++ })) seen.items++;
    return seen;
  }
  return { bytes, run, isAsync: true, expected: () => ({ items: 0, errors: count }) };
}

export const SCALING_CASES = {
  "long-string": {
    label: "one string, in 64-byte chunks",
    count: 10_000_000,
    prepare: (count) => chunked(`"${"a".repeat(count)}"`, 64),
  },
  escapes: {
    label: "a string of nothing but escapes",
    count: 1_000_000,
    prepare: (count) => whole(`"${String.raw`\n\u00e9\"\\`.repeat(count)}"`),
  },
  "white-space": {
    label: "white space, in 1,400-byte chunks",
    count: 5_000_000,
    prepare: (count) => chunked(`[${" \t\r\n".repeat(count)}0]`, 1400),
  },
  "distinct-keys": {
    label: "a million distinct keys",
    count: 1_000_000,
    prepare: (count) => whole(objectText(each(count, (index) => `key${index}`)), { keys: "camel" }),
  },
  "colliding-keys": {
    label: "keys with one hash, in one object",
    count: 100_000,
    prepare: (count) => whole(objectText(collidingKeys(count))),
  },
  "colliding-records": {
    label: "200 keys with one hash, in every object",
    count: 1000,
    prepare: (count) => whole(shuffledObjects(count, collidingKeys(200))),
  },
  "duplicate-keys": { label: 'a late duplicate key, with "reject"', count: 500_000, prepare: lateDuplicate },
  "key-orders": {
    label: "a new key order in each object, plain",
    count: 20_000,
    prepare: (count) => whole(shuffledObjects(count), { keys: "camel" }),
  },
  "key-orders-shape": {
    label: "a new key order in each object, shape",
    count: 20_000,
    prepare: (count) =>
      whole(shuffledObjects(count), { as: [s.object(Object.fromEntries(FIELDS.map((key) => [key, s.number()])))] }),
  },
  "bad-lines": { label: "NDJSON with every line bad", count: 30_000, prepare: badLines },
};
