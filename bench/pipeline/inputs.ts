import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type ItemFile, recordsOf, repeatsFor } from "../large-files/files.ts";
import { type FileKind, repeating } from "../large-files/rows.ts";
import { KEPT_TYPE } from "./task.ts";

const ONE_IN = 10;

/** Lists the events ten times, and gives each the kept type once. So those kept are of the usual size. */
export const filteredEventLines = repeating("ndjson", ({ events }) =>
  Array.from({ length: ONE_IN }, (_, copy) =>
    recordsOf([events]).map((text, index) =>
      index % ONE_IN === copy ? JSON.stringify({ ...JSON.parse(text), type: KEPT_TYPE }) : text,
    ),
  ).flat(),
);

/** The items to write, and how often. */
export type Plan = Pick<ItemFile, "items" | "repeats">;

/** A writer needs no large input, so this file only holds a `Plan`. Its size is that of the text to write. */
export const eventsToWrite: FileKind =
  ({ events }) =>
  (path, size) => {
    const items = recordsOf([events]);
    const repeats = repeatsFor(items, size);
    writeFileSync(path, JSON.stringify({ items, repeats } satisfies Plan));
    const bytes = (Buffer.byteLength(items.join("\n")) + 1) * repeats;
    return { path, items, repeats, count: items.length * repeats, bytes };
  };

export const NOMINAL_FILE_BYTES = 2000;
const MIN_FILES = 3;

/** A folder of gzip files with one event each. Its size is that of their text. */
export const smallGzipFiles: FileKind =
  ({ events }) =>
  (path, size) => {
    const items = recordsOf([events]);
    const compressed = items.map((text) => gzipSync(`${text}\n`));
    const count = Math.max(MIN_FILES, Math.round(size / NOMINAL_FILE_BYTES));
    let bytes = 0;
    mkdirSync(path);
    for (let index = 0; index < count; index++) {
      writeFileSync(join(path, `${String(index).padStart(6, "0")}.json.gz`), compressed[index % items.length]);
      bytes += Buffer.byteLength(items[index % items.length]) + 1;
    }
    return { path, items, repeats: count / items.length, count, bytes };
  };

export const filesIn = (folder: string): string[] =>
  readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
