import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import { camel } from "../shapes/build.js";
import { expectedResult } from "../shapes/expected.js";
import { inferType } from "../shapes/infer.js";
import { findRecords } from "../shapes/records.js";
import { Digest } from "./digest.js";

// One huge record would measure the size of that record, and not streaming.
const LARGEST_RECORD = 65_536;

const LAYOUTS = {
  json: { opening: '{"source":"benchmark","data":[', separator: ",", closing: "]}\n" },
  ndjson: { opening: "", separator: "\n", closing: "\n" },
};

/** The text of every record in the documents. */
export const recordsOf = (documents) =>
  documents
    .map(({ text }) => JSON.parse(text))
    .flatMap((value) => findRecords(inferType([value]), value)?.records ?? [])
    .map((record) => JSON.stringify(record))
    .filter((text) => text.length <= LARGEST_RECORD);

/** Writes the items over and over, as `data` or as lines, until the file has about the given size. */
export function writeItems(path, items, format, size) {
  const { opening, separator, closing } = LAYOUTS[format];
  const block = Buffer.from(separator + items.join(separator));
  const repeats = Math.max(1, Math.round(size / block.length));
  const file = openSync(path, "w");
  writeFileSync(file, opening);
  for (let repeat = 0; repeat < repeats; repeat++) writeFileSync(file, block.subarray(repeat === 0 ? 1 : 0));
  writeFileSync(file, closing);
  closeSync(file);
  return { path, items, repeats, count: items.length * repeats, bytes: statSync(path).size };
}

/** The digest that a reader of the file should arrive at. */
export function expectedDigest({ items, repeats }, { convertsKeys }) {
  const converted = (value) => expectedResult(inferType([value]), value, { dataKey: camel });
  const texts = items.map((text) => JSON.stringify(convertsKeys ? converted(JSON.parse(text)) : JSON.parse(text)));
  const digest = new Digest();
  for (let repeat = 0; repeat < repeats; repeat++) for (const text of texts) digest.add(text);
  return digest.finish();
}
