// For a small file, synchronous I/O and inflation are ten times as fast as the thread pool.
import { closeSync, openSync, type PathLike, readSync, statSync } from "node:fs";
import { isCompressed } from "./decompress.js";
import { gunzipWhole, isGzip } from "./gzip.js";

const MAX_FILE_BYTES = 256 * 1024;
const MAX_CONTENT_BYTES = 2 * 1024 * 1024;

export interface SmallFile {
  /** The bytes on disk. */
  readonly size: number;
  readonly content: Uint8Array;
}

/** Reads a small regular file synchronously, plain or gzipped. Any other file, and any fault in one, is left to a stream. */
export function readSmallFile(path: PathLike): SmallFile | undefined {
  // The path is looked at before it is opened, since opening a pipe would block.
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0 || stats.size > MAX_FILE_BYTES) return undefined;
  const { size } = stats;
  // One more byte shows whether the file has grown.
  const buffer = Buffer.allocUnsafe(size + 1);
  const descriptor = openSync(path, "r");
  try {
    if (readSync(descriptor, buffer, 0, buffer.length, null) !== size) return undefined;
  } finally {
    closeSync(descriptor);
  }
  const file = buffer.subarray(0, size);
  if (!isCompressed(file)) return { size, content: file };
  const content = isGzip(file) ? gunzipWhole(file, MAX_CONTENT_BYTES) : undefined;
  return content && { size, content };
}
