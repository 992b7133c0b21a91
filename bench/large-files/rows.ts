import type { Document } from "../documents/generated.ts";
import type { Collection } from "../documents/load.ts";
import type { FileContender } from "./contender.ts";
import { type ItemFile, type Layout, recordsOf, writeItems } from "./files.ts";

type Documents = Collection & { events: Document };

/**
 * A kind of input. Gives a way to write one of about any size at a path, as a file or a folder, unless the documents
 * have nothing to fill it.
 */
export type FileKind = (documents: Documents) => ((path: string, size: number) => ItemFile) | undefined;

export const repeating =
  (layout: Layout, itemsOf: (documents: Documents) => string[]): FileKind =>
  (documents) => {
    const items = itemsOf(documents);
    return items.length > 0 ? (path, size) => writeItems(path, items, layout, size) : undefined;
  };

export const recordArray = repeating("json", ({ documents }) => recordsOf(documents));
export const recordLines = repeating("ndjson", ({ documents }) => recordsOf(documents));
export const eventLines = repeating("ndjson", ({ events }) => recordsOf([events]));

export interface FileRow {
  id: string;
  work: string;
  file: FileKind;
  megabytes: number;
  ours: FileContender;
}

export interface SpeedRow extends FileRow {
  /** The other contenders, some with the speed ratio that decant should reach over them. */
  against: { contender: FileContender; target?: number }[];
}

/** Runs once at its size, and once at a tenth of it. */
export interface MemoryRow extends FileRow {
  /** For work whose time must not depend on the size of the file. */
  maxMs?: number;
}

/** Writes a row's kind of file at a share of its size, and removes it after the work. */
export type WithFile = <Result>(share: number, work: (file: ItemFile) => Promise<Result>) => Promise<Result>;
