// One stream-json pipeline, moved over in two steps.
import { Readable } from "node:stream";
import type { Entry } from "decant-json";
import { decodeTransform } from "decant-json/node";
import { tokenize } from "decant-json/stream-json";
import { parser } from "stream-json";
import { pick } from "stream-json/filters/pick.js";
import { streamArray } from "stream-json/streamers/stream-array.js";

const source = (): Readable => Readable.from(['{"data":[{"item_id":1},', '{"item_id":2}]}']);
const items = (tokens: Readable): Readable =>
  tokens.pipe(pick.asStream({ filter: "data" })).pipe(streamArray.asStream());

const pipelines: Record<string, AsyncIterable<Pick<Entry, "key" | "value">>> = {
  before: items(source().pipe(parser.asStream())),
  // Only the parser changes, and the keys are converted.
  "with tokenize": items(source().pipe(tokenize({ keys: "camel" }))),
  // One stream does the work of all three.
  after: source().pipe(decodeTransform({ at: "data[*]", keys: "camel" })),
};

for (const [name, entries] of Object.entries(pipelines)) {
  for await (const { key, value } of entries) console.log(name, key, value);
}
