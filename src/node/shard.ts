// Splits a file of lines into parts. A line belongs to the part that holds its first byte.
import { closeSync, openSync, type PathLike, readSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { rejectOption } from "../options/checks.js";
import { Byte } from "../scan/bytes.js";

/** Part `index`, from 0, of `count` parts. */
export type Shard = readonly [index: number, count: number];

const SCAN_BYTES = 64 * 1024;

export function checkShard(shard: unknown): void {
  const [index, count] = Array.isArray(shard) && shard.length === 2 ? shard : [];
  if (Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 0 && index < count) return;
  rejectOption("shard", "[i, n], whole numbers with i from 0 to n - 1", shard);
}

export async function findShard(file: FileHandle, size: number, [index, count]: Shard): Promise<[number, number]> {
  const cut = (part: number): Promise<number> =>
    findLineStart(file, Number((BigInt(size) * BigInt(part)) / BigInt(count)), size);
  return [await cut(index), await cut(index + 1)];
}

/** The first start of a line at or after an offset. */
async function findLineStart(file: FileHandle, offset: number, size: number): Promise<number> {
  if (offset === 0) return 0;
  const buffer = Buffer.allocUnsafe(SCAN_BYTES);
  for (let from = offset - 1; from < size; ) {
    const { bytesRead } = await file.read(buffer, 0, Math.min(SCAN_BYTES, size - from), from);
    if (bytesRead === 0) break;
    const found = buffer.subarray(0, bytesRead).indexOf(Byte.LineFeed);
    if (found >= 0) return from + found + 1;
    from += bytesRead;
  }
  return size;
}

/** Counts the lines before a part. Only an error needs them, so a valid part never reads the rest of its file. */
export function countLinesBefore(path: PathLike, end: number): number {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(SCAN_BYTES);
    let lines = 0;
    for (let from = 0; from < end; ) {
      const read = buffer.subarray(0, readSync(file, buffer, 0, Math.min(SCAN_BYTES, end - from), from));
      if (read.length === 0) break;
      for (let found = read.indexOf(Byte.LineFeed); found >= 0; found = read.indexOf(Byte.LineFeed, found + 1)) lines++;
      from += read.length;
    }
    return lines;
  } finally {
    closeSync(file);
  }
}
