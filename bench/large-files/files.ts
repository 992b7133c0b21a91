import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import type { Document } from "../documents/generated.ts";
import { inferType } from "../shapes/infer.ts";
import { findRecords } from "../shapes/records.ts";

// One huge record would measure the size of that record, and not streaming.
const MAX_RECORD_LENGTH = 65_536;

const LAYOUTS = {
  json: { prefix: '{"source":"benchmark","data":[', separator: ",", suffix: "]}\n" },
  array: { prefix: "[", separator: ",", suffix: "]" },
  ndjson: { prefix: "", separator: "\n", suffix: "\n" },
  /** The items alone, as a reader's digest has them. */
  bare: { prefix: "", separator: "", suffix: "" },
};

export type Layout = keyof typeof LAYOUTS;

/** A file that holds the same `items` over and over. */
export interface ItemFile {
  path: string;
  items: string[];
  repeats: number;
  count: number;
  bytes: number;
}

/** The text of every record in the documents. */
export const recordsOf = (documents: Document[]): string[] =>
  documents
    .map(({ text }): unknown => JSON.parse(text))
    .flatMap((value) => findRecords(inferType([value]), value)?.records ?? [])
    .map((record) => JSON.stringify(record))
    .filter((text) => text.length <= MAX_RECORD_LENGTH);

/** The bytes of a file in which the items come `repeats` times. */
export function* piecesOf(items: string[], repeats: number, layout: Layout): Generator<Uint8Array> {
  const { prefix, separator, suffix } = LAYOUTS[layout];
  const block = Buffer.from(separator + items.join(separator));
  yield Buffer.from(prefix);
  for (let repeat = 0; repeat < repeats; repeat++) yield block.subarray(repeat === 0 ? separator.length : 0);
  yield Buffer.from(suffix);
}

/** Gives the size of the file. */
function writePieces(path: string, pieces: Iterable<Uint8Array | string>): number {
  const file = openSync(path, "w");
  for (const piece of pieces) writeFileSync(file, piece);
  closeSync(file);
  return statSync(path).size;
}

/** How often the items must come to fill about this many bytes. */
export const repeatsFor = (items: string[], size: number): number =>
  Math.max(1, Math.round(size / Buffer.byteLength(items.join(","))));

/** Writes the items over and over, until the file has about the given size. */
export function writeItems(path: string, items: string[], layout: Layout, size: number): ItemFile {
  const repeats = repeatsFor(items, size);
  const bytes = writePieces(path, piecesOf(items, repeats, layout));
  return { path, items, repeats, count: items.length * repeats, bytes };
}

const KEYS_IN_PIECE = 1000;
const BYTES_PER_KEY = 20;

/** Writes `data` as one object of about the given size, in which no key comes twice. */
export function writeDistinctKeys(path: string, size: number): ItemFile {
  const count = Math.ceil(size / BYTES_PER_KEY / KEYS_IN_PIECE) * KEYS_IN_PIECE;
  const member = (index: number) => `${index > 0 ? "," : ""}"key_${String(index).padStart(11, "0")}":0`;
  function* pieces(): Generator<string> {
    yield '{"data":{';
    for (let first = 0; first < count; first += KEYS_IN_PIECE) {
      yield Array.from({ length: KEYS_IN_PIECE }, (_, index) => member(first + index)).join("");
    }
    yield "}}\n";
  }
  return { path, items: ["0"], repeats: count, count, bytes: writePieces(path, pieces()) };
}
