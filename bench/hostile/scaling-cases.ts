// Inputs that would make a careless parser quadratic, or make the kernel bail out again and again.
import { type Options, type Shape, s } from "../../dist/index.js";
import { Random } from "../documents/random.ts";
import { collidingKeys } from "./collisions.ts";
import type { ScalingInput } from "./scaling-input.ts";

interface ScalingCase {
  label: string;
  /** For the larger input. */
  count: number;
  make(count: number): ScalingInput;
  /** Whether the manual says that its time grows with the square of its size. */
  isQuadratic?: true;
}

const each = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));
const objectText = (keys: string[]) => `{${keys.map((key) => `"${key}":0`).join(",")}}`;
const arrayText = (count: number, make: (index: number) => string) => `[${each(count, make).join(",")}]`;

const FIELDS = each(24, (index) => `field${index}`);
const ALL_FIELDS = s.object(Object.fromEntries(FIELDS.map((key) => [key, s.number()])));
const RECORD = objectText(FIELDS);

/** Objects that never repeat a key order, so that a decoder cannot predict a key and has to look each one up. */
function shuffledObjects(count: number, keys = FIELDS): string {
  const random = new Random(1);
  return arrayText(count, () => objectText(random.shuffled(keys)));
}

// The trouble comes last, when the most work has been spent on the object.
const lateDuplicates = (count: number) => arrayText(count, () => objectText([...FIELDS, FIELDS[0]]));
const keyFlood = (count: number) =>
  arrayText(count, (index) => objectText([...FIELDS, ...each(12, (position) => `new${index}x${position}`)]));

const DEPTH = 1000;
const deepObjects = (count: number) =>
  arrayText(count, () => `${'{"id":0,"next":'.repeat(DEPTH)}null${"}".repeat(DEPTH)}`);
const LINK: Shape = s.object({ id: s.number(), next: s.nullable(s.lazy(() => LINK)) });

// Each level fails only after all that is inside it has been read.
const FAILING_LINK: Shape = s.fallback(s.object({ next: s.lazy(() => FAILING_LINK), id: s.number() }), "fallback");
const failingDeepObject = (depth: number) => `${'{"next":'.repeat(depth)}null${',"id":"0"}'.repeat(depth)}`;

// A JSON Pointer escapes each ~, and the pointer of every item starts with this key.
const tildes = (items: number) => "~".repeat(items * 4);
const badItemsUnderLongKey = (count: number) => `{"${tildes(count)}":${arrayText(count, () => '""')}}`;

const snapshotsOfLongArray = (snapshots: Options["snapshots"]) => (count: number) => ({
  text: arrayText(count, String),
  options: { snapshots },
  chunkBytes: 64,
  isPartial: true as const,
});

/** Where `errors: "all"` stops. */
export const MAX_ISSUES = 100;

const BAD_LINES = ['{"id":}', '{"id":1', "not json", '{"id":"\\x"}', "[1,]"];

export const SCALING_CASES: Record<string, ScalingCase> = {
  "long-string": {
    label: "one string, in 64-byte chunks",
    count: 5_000_000,
    make: (count) => ({ text: `"${"a".repeat(count)}"`, chunkBytes: 64 }),
  },
  escapes: {
    label: "a string of nothing but escapes",
    count: 500_000,
    make: (count) => ({ text: `"${String.raw`\n\u00e9\"\\`.repeat(count)}"` }),
  },
  "white-space": {
    label: "white space, in 1,400-byte chunks",
    count: 5_000_000,
    make: (count) => ({ text: `[${" \t\r\n".repeat(count)}0]`, chunkBytes: 1400 }),
  },
  "distinct-keys": {
    label: "distinct keys, in one object",
    count: 200_000,
    make: (count) => ({ text: objectText(each(count, (index) => `key${index}`)), options: { keys: "camel" } }),
  },
  "key-flood": {
    label: "new keys in each object, plain",
    count: 10_000,
    make: (count) => ({ text: keyFlood(count), options: { keys: "camel" } }),
  },
  "key-flood-shape": {
    label: "new keys in each object, shape",
    count: 10_000,
    make: (count) => ({
      text: keyFlood(count),
      options: { as: s.array(ALL_FIELDS), keys: "camel" },
      expected: { value: each(count, () => JSON.parse(RECORD)) },
    }),
  },
  "colliding-keys": {
    label: "keys with one hash, in one object",
    count: 50_000,
    make: (count) => ({ text: objectText(collidingKeys(count)) }),
  },
  "colliding-records": {
    label: "200 keys with one hash, in each object",
    count: 500,
    make: (count) => ({ text: shuffledObjects(count, collidingKeys(200)) }),
  },
  "key-orders": {
    label: "a new key order in each object, plain",
    count: 10_000,
    make: (count) => ({ text: shuffledObjects(count), options: { keys: "camel" } }),
  },
  "key-orders-shape": {
    label: "a new key order in each object, shape",
    count: 10_000,
    make: (count) => ({ text: shuffledObjects(count), options: { as: s.array(ALL_FIELDS) } }),
  },
  duplicates: {
    label: "a duplicate key in each object, plain",
    count: 10_000,
    make: (count) => ({ text: lateDuplicates(count) }),
  },
  "duplicates-shape": {
    label: "a duplicate key in each object, shape",
    count: 10_000,
    make: (count) => ({ text: lateDuplicates(count), options: { as: s.array(ALL_FIELDS) } }),
  },
  "duplicates-rejected": {
    label: 'one late duplicate key, with "reject"',
    count: 200_000,
    make: (count) => ({
      text: objectText(each(count + 1, (index) => `key${index % count}`)),
      options: { duplicateKeys: "reject" },
      expected: { code: "DUPLICATE_KEY" },
    }),
  },
  nesting: { label: "objects 1,000 deep, plain", count: 200, make: (count) => ({ text: deepObjects(count) }) },
  "nesting-shape": {
    label: "objects 1,000 deep, shape, in 1,400-byte chunks",
    count: 200,
    make: (count) => ({ text: deepObjects(count), options: { as: s.array(LINK) }, chunkBytes: 1400 }),
  },
  "nested-fallbacks": {
    label: "fallbacks 1,000 deep, each of them taken",
    count: DEPTH,
    make: (depth) => ({
      text: arrayText(10, () => failingDeepObject(depth)),
      options: { as: s.array(FAILING_LINK) },
      expected: { value: each(10, () => "fallback") },
    }),
  },
  "bad-items": {
    label: "a bad value in each record, with onError",
    count: 5000,
    make: (count) => ({
      text: arrayText(count, () => RECORD.replace(/0}$/, '"0"}')),
      options: { as: ALL_FIELDS, at: "[*]" },
      expected: { value: [], skipped: count },
    }),
  },
  "long-key-fallbacks": {
    label: "bad items under a long key, each with a fallback function",
    count: 5000,
    make: (count) => ({
      text: badItemsUnderLongKey(count),
      options: { as: s.record(s.array(s.fallback(s.int(), () => 0))) },
      expected: { value: { [tildes(count)]: each(count, () => 0) } },
    }),
  },
  "long-key-skipped": {
    label: "bad items under a long key, with onError",
    count: 5000,
    make: (count) => ({
      text: badItemsUnderLongKey(count),
      options: { as: s.int(), at: "*[*]" },
      expected: { value: [], skipped: count },
    }),
  },
  "long-key-all-errors": {
    label: 'bad items under a long key, with errors: "all"',
    count: 5000,
    make: (count) => ({
      text: badItemsUnderLongKey(count),
      options: { as: s.record(s.array(s.int())), errors: "all" },
      expected: { code: "WRONG_TYPE", issues: Math.min(count, MAX_ISSUES) },
    }),
  },
  "live-snapshots": {
    label: "live snapshots of a long array, in 64-byte chunks",
    count: 100_000,
    make: snapshotsOfLongArray("live"),
  },
  "immutable-snapshots": {
    label: "immutable snapshots of a long array, in 64-byte chunks",
    count: 50_000,
    make: snapshotsOfLongArray("immutable"),
    isQuadratic: true,
  },
  "bad-lines": {
    label: "NDJSON with every line bad, with onError",
    count: 10_000,
    make: (count) => ({
      text: each(count, (index) => `${BAD_LINES[index % BAD_LINES.length]}\n`).join(""),
      options: { format: "ndjson" },
      expected: { value: [], skipped: count },
    }),
  },
};
