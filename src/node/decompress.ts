import { GzipReader, isGzip } from "./gzip.js";
import { bytesToTellZstd, isZstd, ZstdReader } from "./zstd.js";

export const isCompressed = (head: Uint8Array): boolean => isGzip(head) || isZstd(head);

/** Passes bytes through, and decompresses them if they start as gzip or zstd does. */
export async function* decompressIfNeeded(source: AsyncGenerator<Uint8Array, void>): AsyncGenerator<Uint8Array, void> {
  try {
    let head: Uint8Array = Buffer.alloc(0);
    // A pipe may have sent one short line, so no more bytes are waited for than could matter.
    while (head.length < Math.max(2, bytesToTellZstd(head))) {
      const { done, value } = await source.next();
      if (done) break;
      head = Buffer.concat([head, value]);
    }
    if (isGzip(head)) yield* new GzipReader(head, source).members();
    else if (isZstd(head)) yield* new ZstdReader(head, source).frames();
    else {
      yield head;
      yield* source;
    }
  } finally {
    await source.return();
  }
}
