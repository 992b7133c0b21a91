import type { Transform } from "node:stream";
import * as zlib from "node:zlib";
import { quote } from "../errors.js";

/** Each output chunk costs a trip to the thread pool, so the default of 16 KiB is too small. */
const CHUNK_BYTES = 128 * 1024;

/** What newer versions of Node add to `node:zlib`. */
interface Zstd {
  createZstdCompress?(options: { chunkSize: number; params: Record<number, number> }): Transform;
  constants: { ZSTD_c_checksumFlag: number };
}

/** The compressor that the ending of a file's name asks for, if any. It writes one gzip member or one zstd frame. */
export function compressorFor(name: string): Transform | undefined {
  if (/\.gz$/i.test(name)) return zlib.createGzip({ chunkSize: CHUNK_BYTES });
  if (!/\.zst$/i.test(name)) return undefined;
  const { createZstdCompress, constants } = zlib as unknown as Zstd;
  if (createZstdCompress === undefined) {
    throw new TypeError(`Writing ${quote(name)} needs zstd, which Node has from version 22.15. Use ".gz" here.`);
  }
  return createZstdCompress({ chunkSize: CHUNK_BYTES, params: { [constants.ZSTD_c_checksumFlag]: 1 } });
}
