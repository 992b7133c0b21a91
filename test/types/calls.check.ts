// Compiled by types.test.js and never run.

import { expectTypeOf } from "vitest";
import {
  createParser,
  DecodeStream,
  decode,
  decodeAsync,
  decodeEach,
  decodePartial,
  decoder,
  type Entry,
  type EventEntry,
  type Options,
  reshape,
  s,
  type Template,
} from "../../src/index.js";
import { decodeFile, decodeTransform } from "../../src/node/index.js";

declare function itemOf<Item>(items: AsyncIterable<Item>): Item;
declare const text: string;
declare const response: Response;

class Point {
  x = 0;
}
const as = s.struct(Point);

// Without `as`, unknown
expectTypeOf(decode(text)).toBeUnknown();
expectTypeOf(decode(text, { keys: "camel" })).toBeUnknown();
expectTypeOf(decode(text, { at: "a[*]" })).toEqualTypeOf<unknown[]>();
expectTypeOf(reshape(JSON.parse(text))).toBeUnknown();
expectTypeOf(decodeAsync(response)).toEqualTypeOf<Promise<unknown>>();
expectTypeOf(itemOf(decodeEach(response))).toBeUnknown();
expectTypeOf(itemOf(decodePartial(response))).toBeUnknown();
expectTypeOf(decoder().decode(text)).toBeUnknown();
expectTypeOf(decode(text, {} as Options)).toBeUnknown();
expectTypeOf(decode(text, { as: as as Template })).toBeUnknown();
expectTypeOf(decode(text, JSON.parse(text))).toBeUnknown();

// An array for a wildcard, or for many documents
expectTypeOf(decode(text, { as })).toEqualTypeOf<Point>();
expectTypeOf(decode(text, { as: [Point], at: "a.b[0]" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: "*" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: "$.a.*.b" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: "a[*].b[*]" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: 'a["*"]' })).toEqualTypeOf<Point>();
expectTypeOf(decode(text, { as, at: 'a["tags[*]"].b' })).toEqualTypeOf<Point>();
expectTypeOf(decode(text, { as, at: 'a["x.y"][*]' })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: ["a", "*"] })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: ["a", 0] })).toEqualTypeOf<Point>();
expectTypeOf(decode(text, { as, at: `pages[${text.length}].rows[*]` })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: text })).toEqualTypeOf<Point | Point[]>();
expectTypeOf(decode(text, { as, at: [text, "*"] })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: [text, 0] })).toEqualTypeOf<Point | Point[]>();
expectTypeOf(decode(text, { as, format: "ndjson" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, format: "concat", at: "[*]" })).toEqualTypeOf<Point[]>();
expectTypeOf(reshape(null, { as, at: "[*]" })).toEqualTypeOf<Point[]>();
expectTypeOf(reshape(null, { as, format: "ndjson" })).toEqualTypeOf<Point>();
expectTypeOf(decodeAsync(response, { as, at: "[*]" })).toEqualTypeOf<Promise<Point[]>>();

// Callbacks among the options neither need annotations nor spoil the result
expectTypeOf(decode(text, { as, keys: (key) => key.trim(), onError: (error) => error.pointer })).toEqualTypeOf<Point>();
expectTypeOf(
  decode(text, { as: s.transform(s.int(), (n) => n > 0), onProgress: ({ bytes }) => bytes }),
).toEqualTypeOf<boolean>();
decodeFile("a.json", { onError: (error) => error.line });
decoder({ numbers: (digits) => digits.length, limits: { depth: 8 } });

// Streams
const rows = decodeEach(response, { as, at: "rows[*]", envelope: s.object({ total: s.int() }) });
expectTypeOf(itemOf(rows)).toEqualTypeOf<Point>();
expectTypeOf(itemOf(rows.batches())).toEqualTypeOf<Point[]>();
expectTypeOf(rows.envelope?.total).toExtend<number | undefined>();
expectTypeOf(rows.envelope).not.toBeAny();
expectTypeOf(decodeEach(response, { envelope: true }).envelope).toBeUnknown();
expectTypeOf(decodeEach(response).envelope).toBeUndefined();
expectTypeOf(itemOf(decodeEach(response, { as, entries: true }))).toEqualTypeOf<Entry<Point>>();
expectTypeOf(itemOf(decodePartial(response, { as: s.object({ at: [Point] }) }))).toEqualTypeOf<{
  at?: { x?: number }[];
}>();
expectTypeOf(new DecodeStream({ as }).readable).toEqualTypeOf<ReadableStream<Point>>();
expectTypeOf(itemOf(decodeFile("a.ndjson", { as, format: "ndjson", shard: [0, 2] }))).toEqualTypeOf<Point>();
expectTypeOf(itemOf(decodeTransform({ as }))).toEqualTypeOf<Entry<Point>>();

const reused = decoder({ as, at: "[*]" });
expectTypeOf(reused.decode(text)).toEqualTypeOf<Point[]>();
expectTypeOf(reused.reshape([])).toEqualTypeOf<Point[]>();
expectTypeOf(reused.decodeAsync(response, { signal: AbortSignal.abort() })).toEqualTypeOf<Promise<Point[]>>();
expectTypeOf(itemOf(reused.decodeEach(response))).toEqualTypeOf<Point>();

createParser({ value: (scalar) => void expectTypeOf(scalar).toEqualTypeOf<string | number | boolean | null>() });
createParser(
  { value: (scalar) => void expectTypeOf(scalar).toEqualTypeOf<string | number | bigint | boolean | null>() },
  { numbers: "bigint" },
);

// Mistakes
// @ts-expect-error: a misspelt option
decode(text, { as, key: "camel" });
// @ts-expect-error: no such style
decodeEach(response, { keys: "camelCase" });
// @ts-expect-error: a misspelt limit
decoder({ limits: { depth: 8, deep: 8 } });
// @ts-expect-error: a response needs decodeAsync
decode(response);
// @ts-expect-error: the shape is fixed by decoder()
reused.decode(text, { as });
// @ts-expect-error: a result cannot be claimed without a shape
decode<Point>(text);

// Server-Sent Events, and the paths of jq
expectTypeOf(decode(text, { as, format: "sse" })).toEqualTypeOf<Point[]>();
expectTypeOf(itemOf(decodeEach(response, { as, format: "sse", entries: true }))).toEqualTypeOf<EventEntry<Point>>();
expectTypeOf(itemOf(decodeTransform({ as, format: "sse" })).event).toBeString();
expectTypeOf(decode(text, { as, at: ".a[].b", ifAbsent: "empty" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: "a.b", ifAbsent: "empty" })).toEqualTypeOf<Point | undefined>();
expectTypeOf(reshape(text, { as, at: "a.b", ifAbsent: "empty" })).toEqualTypeOf<Point | undefined>();
expectTypeOf(decode(text, { as, at: "a.b", ifAbsent: "empty", format: "sse" })).toEqualTypeOf<Point[]>();
expectTypeOf(reshape(text, { as, at: "..b" })).toEqualTypeOf<Point[]>();
expectTypeOf(decode(text, { as, at: ".a", allow: ["nan"] })).toEqualTypeOf<Point>();
expectTypeOf(decode(text, { as, at: 'a["b..c"]["d[]"]' })).toEqualTypeOf<Point>();
expectTypeOf(decode(text, { as, at: "a['b..c']" })).toEqualTypeOf<Point>();
// @ts-expect-error: there is no such entry
decode(text, { allow: ["NaN"] });
